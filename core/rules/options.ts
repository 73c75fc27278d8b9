import { z } from 'zod';
import { parseIso } from '../dates/day.ts';
import { GRADES } from '../market/ratings.ts';

// The kinds of value that several rules take.

export const day = z.string({ error: 'Expected a date, as 2026-01-31' }).transform((text, context) => {
  const parsed = parseIso(text);
  if (parsed === null) context.addIssue({ code: 'custom', message: 'Expected a date, as 2026-01-31' });
  return parsed ?? z.NEVER;
});

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'] as const;

/** Month numbers, from 1, in order. */
export const months = z
  .array(z.enum(MONTHS))
  .min(1)
  .transform((names) => MONTHS.flatMap((name, index) => (names.includes(name) ? [index + 1] : [])));

export const years = z
  .number()
  .min(0)
  .max(200)
  .refine((count) => Math.abs(12 * count - Math.round(12 * count)) < 1e-9, 'Expected years that make whole months');
export const currency = z.string().regex(/^[A-Z]{3}$/, 'Expected an ISO currency code, as CAD');
export const grade = z.enum(GRADES);
export const money = z.number().min(0);
export const decimals = z.int().min(0).max(12);

/** YAML reads true and false as booleans, and an Excel column of them is stored as text. */
export const groupName = z
  .union([z.string(), z.number(), z.boolean()])
  .transform((value) => (typeof value === 'boolean' ? String(value) : value));
