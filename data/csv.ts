/** Null, undefined and NaN are written as a blank. */
export type CsvValue = string | number | boolean | null | undefined;

const NEEDS_QUOTES = /[",\r\n]/;
const STARTS_FORMULA = /^[=+\-@\t\r]/;
const SIGNED_NUMBER = /^[+-]\d+(\.\d+)?$/;

/** Every digit of the number, without an exponent: 1e-7 is 0.0000001. */
export function plainNumber(value: number): string {
  // Gives the same digits as `String`, whose results V8 caches long-term: 600 MB of garbage over millions of rows.
  const text = Number.isFinite(value) ? JSON.stringify(value) : String(value);
  if (!text.includes('e')) return text;
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const power = Number(exponent);
  return (value < 0 ? '-' : '') + (power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, '0'));
}

/** A spreadsheet would run text such as =1+1. A leading apostrophe keeps it text. */
function inertText(text: string): string {
  return STARTS_FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

/** Removes the apostrophe that `inertText` added. */
export function withoutGuard(text: string): string {
  return text.startsWith("'") && inertText(text.slice(1)) === text ? text.slice(1) : text;
}

export function csvCell(value: CsvValue): string {
  if (typeof value === 'number') return Number.isNaN(value) ? '' : plainNumber(value);
  const text = inertText(String(value ?? ''));
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row, with its line end. */
export function csvLine(values: readonly CsvValue[]): string {
  return `${values.map(csvCell).join(',')}\n`;
}

export function csvText(header: readonly string[], rows: Iterable<readonly CsvValue[]>): string {
  let text = csvLine(header);
  for (const row of rows) text += csvLine(row);
  return text;
}

/** Without it, Excel reads UTF-8 as the system's code page. With it, a script that does not expect one misreads the first header. */
export const BYTE_ORDER_MARK = '\uFEFF';
