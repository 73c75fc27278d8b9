import { z } from 'zod';
import { REPORT_FORMATS } from '../reports/report.ts';
import { dayQuery } from '../runs/run-request.ts';
import { area, read, validated } from '../server/area.ts';

/** A query gives a name that it has once as text, and one that it repeats as a list. */
const changed = dayQuery.extend({ changes: z.union([z.array(z.string()), z.string().transform((text) => [text])]) });
const ofCandidate = dayQuery.extend({ id: z.string(), of: z.enum(['rebalance', 'pro-forma']) });

export const whatIfRoutes = area()
  .get('/', validated('query', changed), async (c) => c.json(await read(c, 'whatIf', c.req.valid('query'))))
  .get('/check', validated('query', changed), async (c) => c.json(await read(c, 'checkWhatIf', c.req.valid('query'))))
  .get('/choices', validated('query', dayQuery), async (c) =>
    c.json(await read(c, 'whatIfChoices', c.req.valid('query'))),
  )
  .get('/break-even', validated('query', ofCandidate), async (c) =>
    c.json(await read(c, 'breakEvenView', c.req.valid('query'))),
  )
  .get('/file', validated('query', changed.extend({ format: z.enum(REPORT_FORMATS) })), async (c) => {
    const file = await read(c, 'whatIfFile', c.req.valid('query'));
    return c.body(new Uint8Array(file), 200, { 'content-type': 'application/octet-stream' });
  });
