import type { Security } from '../../market/security.ts';
import { median } from '../../numbers/median.ts';
import { figure } from '../../words.ts';
import type { NamedField } from '../named-field.ts';

/**
 * Warns of limits that seem to be fractions on a field in percent. A limit of 0.5% may be meant, so the data decides: the
 * usual value must be over ten times the limit, and a hundred times the limit must not be far beyond the largest.
 */
export function fractionWarning(
  { label, field, number }: NamedField,
  limits: readonly number[],
  pool: readonly Security[],
): string | null {
  if (field.unit !== '%' && field.attribute?.type !== 'number') return null;
  const limit = limits.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
  const size = Math.abs(limit);
  if (size === 0 || size >= 1) return null;
  const values = pool.map((security) => Math.abs(number(security) ?? 0)).filter((value) => value > 0);
  if (values.length === 0 || median(values) <= 10 * size || values.every((value) => 3 * value < 100 * size))
    return null;
  const [written, meant] = [figure(limit), figure(100 * limit)];
  return field.attribute
    ? `The limit of ${written} on ${label} is far smaller than its values. A percentage is stored as it reads, so for ${meant}% write ${meant}.`
    : `The ${label} is in percent, so the limit of ${written} means ${written}%. For ${meant}%, write ${meant}.`;
}
