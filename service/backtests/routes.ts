import { z } from 'zod';
import { runQuery } from '../runs/run-request.ts';
import { area, isoDay, read, validated, write } from '../server/area.ts';
import { runSweep } from './sweep.ts';

const LONGEST_TEXT = 1_000_000;

const named = z.object({ id: z.string() });
const draft = z.object({
  text: z.string().max(LONGEST_TEXT),
  from: isoDay.optional(),
  to: isoDay.optional(),
  copiedFrom: z.string().optional(),
  replaces: z.string().optional(),
});

const comparison = z.object({
  runs: z.array(runQuery.pick({ index: true, set: true })),
  from: isoDay.optional(),
  to: isoDay.optional(),
});

export const backtestRoutes = area()
  .get('/examples', async (c) => c.json(await read(c, 'listExamples', undefined)))
  .get('/example', validated('query', z.object({ file: z.string() })), async (c) =>
    c.json(await read(c, 'exampleDraft', c.req.valid('query').file)),
  )
  .get('/example-run', validated('query', z.object({ file: z.string() })), async (c) =>
    c.json(await read(c, 'runExample', c.req.valid('query').file)),
  )
  .get('/copy', validated('query', runQuery), async (c) => c.json(await read(c, 'copyDraft', c.req.valid('query'))))
  .get(
    '/superseded',
    validated('query', runQuery.pick({ index: true, set: true }).extend({ swept: z.literal('true').optional() })),
    async (c) => c.json(await read(c, 'supersededRules', c.req.valid('query'))),
  )
  .get('/choices', async (c) => c.json(await read(c, 'formChoices', undefined)))
  .post('/in-full', validated('json', draft), async (c) =>
    c.json(await read(c, 'writtenInFull', c.req.valid('json').text)),
  )
  .post('/preview', validated('json', draft), async (c) =>
    c.json(await read(c, 'previewBacktest', c.req.valid('json'))),
  )
  .post('/compare', validated('json', comparison), async (c) =>
    c.json(await read(c, 'compareRuns', c.req.valid('json'))),
  )
  .post('/compare-holdings', validated('json', comparison.extend({ day: isoDay.optional() })), async (c) =>
    c.json(await read(c, 'compareHoldings', c.req.valid('json'))),
  )
  .post('/sweep', validated('json', runQuery.extend({ vary: z.array(z.string()) })), async (c) => {
    const request = await read(c, 'requestSweep', c.req.valid('json'));
    return c.json(
      await c.var.hosted.serverJobs.run((progress, signal) => runSweep(request, progress, signal), c.req.raw.signal),
    );
  })
  .get('/', async (c) => c.json(await read(c, 'listBacktests', undefined)))
  .post('/', validated('json', draft), async (c) => c.json(await write(c, 'saveBacktest', c.req.valid('json'))))
  .post('/rename', validated('json', named.extend({ name: z.string().trim().min(1) })), async (c) =>
    c.json(await write(c, 'renameBacktest', c.req.valid('json'))),
  )
  .post('/duplicate', validated('json', named), async (c) =>
    c.json(await write(c, 'duplicateBacktest', c.req.valid('json').id)),
  )
  .delete('/', validated('query', named), async (c) =>
    c.json(await write(c, 'deleteBacktest', c.req.valid('query').id)),
  );
