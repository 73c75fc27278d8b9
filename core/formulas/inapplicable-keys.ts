import type { Path } from '../definition/document.ts';
import { fieldName } from '../fields/lookup.ts';
import { OWN } from '../fields/own.ts';
import { builtInField, fieldsWhere } from '../fields/registry.ts';
import type { SecurityKind } from '../market/kinds.ts';
import { oneOf } from '../words.ts';

/** A definition key that is valid for another kind of index, but has no meaning in this one. */
export interface InapplicableKey {
  path: Path;
  why: string;
}

export function valueAt(data: unknown, ...path: string[]): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], data);
}

export function itemsOf(data: unknown, key: string): unknown[] {
  const items = valueAt(data, key);
  return Array.isArray(items) ? items : [];
}

/** Each entry is a dotted path, the reason that it is not allowed and, optionally, the only value to reject. */
export function unwantedKeys(
  data: unknown,
  keys: readonly [path: string, why: string, value?: string][],
): InapplicableKey[] {
  return keys.flatMap(([dotted, why, only]) => {
    const path = dotted.split('.');
    const value = valueAt(data, ...path);
    return value !== undefined && (only ?? value) === value ? { path, why } : [];
  });
}

export const NEEDS_AMOUNTS: [string, string, string] = [
  'pricing.unknown_amounts',
  'only a yield that is interpolated can do without amounts; other indices weigh or score by them',
  'large-enough',
];

export function inapplicableCaps(data: unknown, { name, termsTable }: SecurityKind): InapplicableKey[] {
  const usual = ['security', ...fieldsWhere(({ usualCap }) => usualCap, name)];
  return itemsOf(data, 'caps').flatMap((cap, position) => {
    const written = valueAt(cap, 'by');
    const by = typeof written === 'string' ? fieldName(written) : '';
    const field = builtInField(by);
    if (!field || field[name]) return [];
    return {
      path: ['caps', position, 'by'],
      why: `the ${termsTable} table has no ${by}; cap by ${oneOf([...usual, `the attribute ${OWN}${by}`])}`,
    };
  });
}

/** `whyNot` is given the names of each sleeve's selection and weighting rules. */
export function inapplicableWeightings(
  data: unknown,
  whyNot?: (selection: unknown, weighting: unknown) => string | false,
): InapplicableKey[] {
  return itemsOf(data, 'sleeves').flatMap((sleeve, position) => {
    const [selection, weighting] = ['selection', 'weighting'].map((key) => valueAt(sleeve, key, 'rule'));
    const why =
      weighting === 'interpolation' && selection !== 'bracket'
        ? '"interpolation" needs the target date of the selection rule "bracket"'
        : whyNot?.(selection, weighting);
    return why ? { path: ['sleeves', position, 'weighting'], why } : [];
  });
}
