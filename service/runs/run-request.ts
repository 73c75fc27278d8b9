import { z } from 'zod';
import { isoDay } from '../server/area.ts';

const settings = z.string().transform((text) => Object.fromEntries(new URLSearchParams(text)));

/** Names a run: an index, with the dates and parameters chosen on screen. `set` is itself a query string. */
export const runQuery = z.object({
  index: z.string(),
  /** Restarts the index on that day, whereas `since` only chooses the first day shown. */
  from: isoDay.optional(),
  since: isoDay.optional(),
  to: isoDay.optional(),
  set: settings.optional(),
});

/** A run, and one of its days. */
export const dayQuery = runQuery.extend({ day: isoDay.optional() });

export type RunQuery = z.input<typeof runQuery>;
export type RunRequest = z.output<typeof runQuery>;
