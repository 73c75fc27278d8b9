import { civil, type Day } from '../../core/dates/day.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { Security } from '../../core/market/security.ts';
import { memoize } from '../../core/memoize.ts';
import { capitalised, MONTH_NAMES, someOf } from '../../core/words.ts';
import type { NumberFormat, Report, ReportColumn, ReportValue } from './report.ts';

export const NOT_OFFICIAL = 'Not an official index publication. Index Workbench is not affiliated with Solactive.';
export const SIMULATED = 'Simulated data';
export const NOTHING_UNUSUAL = 'Nothing stands out.';

const formatter = memoize((key: string) => new Intl.NumberFormat('en-US', JSON.parse(key) as Intl.NumberFormatOptions));

/** Without its unit, which a column has in its header. A `percent` is multiplied by 100. */
export function digits(value: number | null, { kind, decimals, signed }: NumberFormat): string {
  if (value === null) return '–';
  const signDisplay = signed ? 'exceptZero' : 'negative';
  const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, signDisplay };
  return formatter(JSON.stringify(options))
    .format(kind === 'percent' ? Number((100 * value).toPrecision(15)) : value)
    .replace('-', '−');
}

export function unitOf({ kind, unit }: NumberFormat): string | undefined {
  return kind === 'percent' ? '%' : unit;
}

export function withUnit(value: number | null, format: NumberFormat): string {
  const unit = value === null ? undefined : unitOf(format);
  return digits(value, format) + (unit === undefined ? '' : unit === '%' ? unit : ` ${unit}`);
}

export function isNumeric(column: ReportColumn): column is ReportColumn & NumberFormat {
  return column.kind === 'number' || column.kind === 'percent';
}

export function headed(label: string, unit: string | undefined): string {
  return unit === undefined ? label : `${label} (${unit})`;
}

export function cellText(value: ReportValue, column: ReportColumn): string {
  if (typeof value === 'string') return column.kind === 'text' && column.keyword ? capitalised(value) : value;
  return isNumeric(column) ? digits(value, column) : String(value ?? '');
}

/** With more decimals where fewer would show a small share as nothing. */
export function inPercent(fraction: number): string {
  const size = Math.abs(fraction);
  return withUnit(fraction, { kind: 'percent', decimals: size === 0 ? 0 : size < 0.0001 ? 4 : size < 0.01 ? 2 : 1 });
}

/** "0.4 basis points (0.004%)". */
export function inPoints(basisPoints: number): string {
  const size = Math.abs(basisPoints);
  const decimals = size < 0.1 ? 3 : size < 10 ? 2 : 1;
  return `${size.toFixed(decimals)} basis points (${(size / 100).toFixed(decimals + 2)}%)`;
}

/** "+0.40 bp". */
export function signedBp(basisPoints: number): string {
  return `${basisPoints.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: 'always' })} bp`;
}

export function cut(text: string, letters: number): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length <= letters ? line : `${line.slice(0, letters - 1).trimEnd()}…`;
}

/** For a sentence: 27 February 2026. */
export function longDate(day: Day): string {
  const { year, month, date } = civil(day);
  return `${date} ${MONTH_NAMES[month - 1]} ${year}`;
}

export function nounOf(definition: Definition): string {
  return formulaOf(definition).holds.name;
}

export function namesOf(items: readonly { security: Security }[], day: Day): string {
  return someOf(
    items.map(({ security }) => security.name(day)),
    2,
  );
}

/** "rises from 3.10% to 3.15%", or "stays at 3.10%" where the two read alike. */
export function movement(before: number, after: number, format: NumberFormat): string {
  const [from, to] = [withUnit(before, format), withUnit(after, format)];
  return from === to ? `stays at ${to}` : `${after > before ? 'rises' : 'falls'} from ${from} to ${to}`;
}

export function basisOf({ revision }: Report, version: string): string {
  return `Figures as of revision ${revision} of the workspace · Index Workbench ${version}`;
}

/** For an ISO time. */
export function inUtc(time: string): string {
  return `${time.slice(0, 16).replace('T', ' ')} UTC`;
}
