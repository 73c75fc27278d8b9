import type { SheetValue } from '../../../service/sheets/sheet.ts';

export interface SortKey<Item> {
  value: (item: Item) => SheetValue;
  descending: boolean;
}

const INTEGER_DIGITS = 16;

/** Ignores case and accents, and reads numbers as numbers: 2Y comes before 10Y, and 3% before 3.25% before 3.5%. */
function comparable(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(
      /(\d+)(\.\d+)?/g,
      (_number, whole: string, part?: string) => whole.padStart(INTEGER_DIGITS, '0') + (part ?? ''),
    );
}

/** The values that are not blank, ascending. */
function inOrder(values: readonly SheetValue[]): SheetValue[] {
  const numbers = Float64Array.from(values.filter((each) => typeof each === 'number')).sort();
  const texts = values
    .filter((each) => typeof each === 'string')
    .map((text) => ({ text, key: comparable(text) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  return [...numbers, ...texts.map(({ text }) => text)];
}

/**
 * In place and stable, with blanks last in either direction. Each value is read once, and only distinct values are
 * compared: AG Grid's own sort reads two for every comparison, and is far slower.
 */
export function sortRows<Item>(items: Item[], keys: readonly SortKey<Item>[]): void {
  for (const { value, descending } of keys.toReversed()) {
    const alike = Map.groupBy(items, (item) => {
      const found = value(item);
      return typeof found === 'string' || (typeof found === 'number' && !Number.isNaN(found)) ? found : null;
    });
    const values = inOrder([...alike.keys()]);
    let at = 0;
    for (const each of [...(descending ? values.reverse() : values), null])
      for (const item of alike.get(each) ?? []) items[at++] = item;
  }
}
