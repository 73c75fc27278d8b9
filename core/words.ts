import { lazy } from './memoize.ts';
import { unitOf } from './numbers/amounts.ts';

// Whole numbers and lists are written out here, because loading `Intl`'s tables would delay every command.

export function withThousands(value: number): string {
  return Number.isSafeInteger(value) ? String(value).replace(/\B(?=(?:\d{3})+$)/g, ',') : value.toLocaleString('en');
}

function listed(items: readonly (string | number)[], word: string): string {
  return items.length < 2 ? items.join() : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}

export function allOf(items: readonly (string | number)[]): string {
  return listed(items, 'and');
}

export function oneOf(items: readonly (string | number)[]): string {
  return listed(items, 'or');
}

/** The first few items, and how many more there are. */
export function someOf(items: readonly string[], shown = 3): string {
  return allOf(
    items.length <= shown + 1 ? items : [...items.slice(0, shown), `${withThousands(items.length - shown)} more`],
  );
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${withThousands(count)} ${count === 1 ? one : many}`;
}

const TRUNCATED = lazy(() => new Intl.NumberFormat('en', { maximumFractionDigits: 3, roundingMode: 'trunc' }));

/** 1.5bn, 250m. Never rounds up, so that an amount just short of a limit does not read as the limit. */
export function inShort(amount: number): string {
  const [unit, size] = unitOf(amount);
  return `${TRUNCATED().format(amount / size)}${unit}`;
}

export function monthsInWords(months: number): string {
  return months % 12 === 0 ? counted(months / 12, 'year') : counted(months, 'month');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');

/** Up to six decimals, and no trailing zeros. */
export function figure(value: number): string {
  return String(Number(value.toFixed(6)));
}

/** A fraction as a percentage with two decimals. */
export const percent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`;

export const plural = (noun: string): string =>
  noun.endsWith('s') ? noun : `${noun.replace(/(?<![aeiou])y$/, 'ie')}s`;

/** A number, a lower-case key such as large-and-new, or a code such as DE or BBB-. */
const ONE_WORD = /^(?:[a-z\d._+-]+|[A-Z]{1,4}[+-]?)$/;

/**
 * Restores the commas of a list that PowerShell has passed on with spaces, as it does with one that is not quoted. Text
 * that could be a name, such as Major Banks, is left as it is.
 */
export function withCommas(list: string): string {
  const items = list.trim().split(/\s+/);
  return items.every((item) => ONE_WORD.test(item)) ? items.join(',') : list;
}
