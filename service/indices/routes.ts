import { z } from 'zod';
import { dayQuery, runQuery } from '../runs/run-request.ts';
import { area, isoDay, read, validated, wholeNumber, write } from '../server/area.ts';

const ofRun = validated('query', runQuery);
const ofDay = validated('query', dayQuery);
const anchoring = z.object({ index: z.string(), on: isoDay, level: z.number(), reason: z.string().optional() });

export const indexRoutes = area()
  .get('/', async (c) => c.json(await read(c, 'listIndices', undefined)))
  .get(
    '/summaries',
    validated('query', z.object({ family: z.string(), amounts: z.literal('assumed').optional() })),
    async (c) => c.json(await read(c, 'rememberedSummaries', c.req.valid('query'))),
  )
  .get('/remembered', async (c) => c.json(await c.var.hosted.rememberedList()))
  .get('/overview', ofRun, async (c) => c.json(await read(c, 'runOverview', c.req.valid('query'))))
  .get('/performance', ofRun, async (c) => c.json(await read(c, 'indexPerformance', c.req.valid('query'))))
  .get('/hedge-twin', ofRun, async (c) => c.json(await read(c, 'hedgeTwin', c.req.valid('query'))))
  .get('/timeline', ofRun, async (c) => c.json(await read(c, 'rebalanceTimeline', c.req.valid('query'))))
  .get('/rebalance', ofDay, async (c) => c.json(await read(c, 'rebalanceView', c.req.valid('query'))))
  .get('/day', validated('query', dayQuery.extend({ lines: z.literal('none').optional() })), async (c) =>
    c.json(await read(c, 'dayView', c.req.valid('query'))),
  )
  .get('/journal', ofRun, async (c) => c.json(await read(c, 'indexJournal', c.req.valid('query'))))
  .get('/anchor', validated('query', runQuery.pick({ index: true })), async (c) =>
    c.json(await read(c, 'anchorOptions', c.req.valid('query'))),
  )
  .post('/anchor', validated('json', anchoring), async (c) =>
    c.json(await write(c, 'anchorIndex', c.req.valid('json'))),
  )
  .get('/rules', validated('query', runQuery.extend({ version: wholeNumber.optional() })), async (c) =>
    c.json(await read(c, 'indexRules', c.req.valid('query'))),
  );
