import { z } from 'zod';
import { CAUSES } from '../../core/rules/cause.ts';
import { runQuery } from '../runs/run-request.ts';
import { area, isoDay, read, validated } from '../server/area.ts';
import { parseAmount } from './fund-size.ts';

const amount = z.string().transform((text, context) => {
  const value = parseAmount(text);
  if (value === null) context.addIssue(`${text} is not an amount above zero, such as 250m or 1,000`);
  return value ?? z.NEVER;
});
const tolerance = z
  .string()
  .regex(/^\d+(\.\d+)?$/, 'expected basis points, such as 0.5')
  .transform(Number);

const attributionQuery = runQuery.extend({
  by: z.string().optional(),
  until: isoDay.optional(),
});
const splitQuery = runQuery.extend({ by: z.string().optional(), bands: z.string().optional() });
const reconcileQuery = runQuery.extend({ against: z.string().optional(), tolerance: tolerance.optional() });
const tradesQuery = runQuery.extend({ size: amount, lot: amount.optional(), day: isoDay.optional() });
const pairQuery = runQuery.extend({ earlier: isoDay.optional(), later: isoDay.optional() });

export const analysisRoutes = area()
  .get('/attribution', validated('query', attributionQuery), async (c) =>
    c.json(await read(c, 'attributionView', c.req.valid('query'))),
  )
  .get('/sub-indices', validated('query', splitQuery), async (c) =>
    c.json(await read(c, 'subIndicesView', c.req.valid('query'))),
  )
  .get('/split-fields', validated('query', runQuery), async (c) =>
    c.json(await read(c, 'splitChoices', c.req.valid('query'))),
  )
  .get('/official', validated('query', runQuery), async (c) =>
    c.json(await read(c, 'officialIndices', c.req.valid('query'))),
  )
  .get('/reconcile', validated('query', reconcileQuery), async (c) =>
    c.json(await read(c, 'reconcileView', c.req.valid('query'))),
  )
  .get('/gap-day', validated('query', reconcileQuery.extend({ day: isoDay })), async (c) =>
    c.json(await read(c, 'reconcileDay', c.req.valid('query'))),
  )
  .get('/readings', validated('query', reconcileQuery), async (c) =>
    c.json(await read(c, 'reconcileReadings', c.req.valid('query'))),
  )
  .get('/trades', validated('query', tradesQuery), async (c) =>
    c.json(await read(c, 'tradesView', c.req.valid('query'))),
  )
  .get('/turnover', validated('query', pairQuery), async (c) =>
    c.json(await read(c, 'turnoverView', c.req.valid('query'))),
  )
  .get('/turnover-trades', validated('query', pairQuery.extend({ cause: z.enum(CAUSES) })), async (c) =>
    c.json(await read(c, 'turnoverTrades', c.req.valid('query'))),
  )
  .get('/turnover-weights', validated('query', pairQuery), async (c) =>
    c.json(await read(c, 'turnoverWeights', c.req.valid('query'))),
  )
  .get('/factsheet', validated('query', runQuery), async (c) =>
    c.body(new Uint8Array(await read(c, 'factsheet', c.req.valid('query'))), 200, {
      'content-type': 'application/octet-stream',
    }),
  );
