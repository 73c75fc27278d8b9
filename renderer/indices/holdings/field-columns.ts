import type { Cell, ColumnFacts } from '../../../core/holdings/columns.ts';
import { type Column, type ColumnOptions, dateColumn, numberColumn, textColumn } from '../../kit/grid/columns.ts';

/** In the unit shown. Fifteen digits drop the noise of the product: 0.07 × 100 is 7.000000000000001. */
export function scaled({ scale }: ColumnFacts, value: number | null): number | null {
  return value === null || scale === 1 ? value : Number((value * scale).toPrecision(15));
}

/** A mean rating shows as the nearest grade. */
export const gradeAt = ({ grades }: ColumnFacts, notch: number): string => grades?.[Math.round(notch) - 1] ?? '';

const MEANS = {
  sum: '',
  weight: 'A total is the mean by weight.',
  face: '',
  opening: 'A total is the mean by opening weight.',
};

export function fieldColumn<Row>(
  facts: ColumnFacts,
  cell: (row: Row) => Cell,
  options?: ColumnOptions<Row>,
): Column<Row> {
  const { label, type, unit, decimals, signed, total } = facts;
  const help = [facts.help, total && MEANS[total]].filter(Boolean).join(' ') || undefined;
  const figure = (row: Row): number | null => cell(row) as number | null;
  if (type === 'number')
    return numberColumn(label, (row) => scaled(facts, figure(row)), { unit, decimals, signed, help, ...options });
  if (type !== 'rating')
    return (type === 'date' ? dateColumn : textColumn)(label, (row) => cell(row) as string | null, {
      help,
      ...options,
    });
  const grade = (row: Row): string | null => (cell(row) === null ? null : gradeAt(facts, Number(cell(row))));
  return textColumn(label, grade, { help, rank: figure, ...options });
}

/** Options for a `NativeSelect`, under the headings of their sections. */
export function fieldOptions(
  columns: readonly ColumnFacts[],
): { group: string; items: { value: string; label: string }[] }[] {
  return [...Map.groupBy(columns, ({ section }) => section)].map(([group, each]) => ({
    group,
    items: each.map(({ name, label }) => ({ value: name, label })),
  }));
}

/** As `fieldOptions`, with each field named by the groups that it makes. */
export function groupingOptions(columns: readonly ColumnFacts[]): ReturnType<typeof fieldOptions> {
  const endings = { text: '', number: ', in bands', date: ', by year', rating: ' band' };
  return fieldOptions(
    columns.flatMap((facts) => {
      if (facts.name === 'count') return [];
      const named = { ...facts, label: facts.name === 'term' ? 'Term band' : facts.label + endings[facts.type] };
      return facts.name === 'rating' ? [named, { ...facts, name: 'rating:1', label: 'Rating, by notch' }] : named;
    }),
  );
}

/** The option that a grouping is, whatever the width of its bands. */
export const optionOf = (by: string | null | undefined): string => (by === 'rating:1' ? by : (by?.split(':')[0] ?? ''));
