import { z } from 'zod';
import { runQuery } from '../runs/run-request.ts';
import { area, isoDay, read, validated } from '../server/area.ts';

const figuresQuery = runQuery
  .pick({ index: true, set: true })
  .partial()
  .extend({ id: z.string(), day: isoDay.optional() });

export const securityRoutes = area()
  .get('/', validated('query', z.object({ id: z.string(), day: isoDay.optional() })), async (c) =>
    c.json(await read(c, 'securityView', c.req.valid('query'))),
  )
  .get('/figures', validated('query', figuresQuery), async (c) =>
    c.json(await read(c, 'securityFigures', c.req.valid('query'))),
  )
  .get('/figure-history', validated('query', figuresQuery), async (c) =>
    c.json(await read(c, 'securityFigureHistory', c.req.valid('query'))),
  )
  .get('/in-index', validated('query', runQuery.extend({ id: z.string() })), async (c) =>
    c.json(await read(c, 'securityInIndex', c.req.valid('query'))),
  )
  .get('/membership', validated('query', runQuery.extend({ id: z.string() })), async (c) =>
    c.json(await read(c, 'membership', c.req.valid('query'))),
  );
