import { z } from 'zod';
import { runQuery } from '../runs/run-request.ts';
import { isoDay, wholeNumber } from '../server/area.ts';

/** PowerShell hands over an unquoted `a,b` as `a b`. */
const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));

/** Names the parent where an index is expected. */
export const PARENT = 'parent';

export const holdingsOptions = z.object({
  day: isoDay.optional(),
  columns: list.optional(),
  by: z.string().optional(),
  across: z.string().optional(),
  /** Another index, or the parent. */
  against: z.string().optional(),
});

export const holdingsQuery = runQuery.extend(holdingsOptions.shape).extend({
  /** With `against`, lists the other side's holdings. */
  side: z.literal('against').optional(),
});

export const VIEWS = ['bars', 'table', 'lines', 'areas', 'scatter', 'curves'] as const;
export const PERIODS = ['day', 'week', 'month'] as const;

/** All that makes a view of Explore. Its address, a saved view and `iwb holdings` use the same names. */
export const viewOptions = holdingsOptions.omit({ columns: true }).extend({
  view: z.enum(VIEWS),
  measure: z.string().optional(),
  x: z.string().optional(),
  /** One group of `by`. */
  only: z.string().optional(),
  top: wholeNumber.pipe(z.number().min(1, 'expected 1 or more')).optional(),
  every: z.enum(PERIODS).optional(),
  /** The other days of curves: dates, or spans before `day` such as 1w, 1m and 1y. */
  days: list.optional(),
});

export const exploreQuery = runQuery.extend(viewOptions.shape);

export type HoldingsQuery = z.input<typeof holdingsQuery>;
export type HoldingsRequest = z.output<typeof holdingsQuery>;
export type ViewSettings = z.input<typeof viewOptions>;
export type ViewRequest = z.output<typeof viewOptions>;
