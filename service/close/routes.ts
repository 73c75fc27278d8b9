import { z } from 'zod';
import { area, isoDay, read, validated, write } from '../server/area.ts';

const closing = z.object({
  on: isoDay,
  revision: z.int(),
  indices: z.array(z.string()).optional(),
  accept: z.string().optional(),
});

export const closeRoutes = area()
  .get('/', validated('query', z.object({ on: isoDay.optional() })), async (c) =>
    c.json(await read(c, 'todayView', c.req.valid('query'))),
  )
  .get('/correction', validated('query', z.object({ index: z.string() })), async (c) =>
    c.json(await read(c, 'correctionNote', c.req.valid('query').index)),
  )
  .get('/corrections', async (c) => c.json(await read(c, 'indicesToCorrect', undefined)))
  .get('/next-day', async (c) => c.json(await read(c, 'nextDayFiles', undefined)))
  .post('/', validated('json', closing), async (c) => c.json(await write(c, 'closeFromScreen', c.req.valid('json'))))
  .post('/accept', validated('json', z.object({ on: isoDay, key: z.string(), reason: z.string() })), async (c) =>
    c.json(await write(c, 'acceptException', c.req.valid('json'))),
  )
  .post(
    '/correct',
    validated('json', z.object({ index: z.string(), reason: z.string(), revision: z.int() })),
    async (c) => c.json(await write(c, 'correctFromScreen', c.req.valid('json'))),
  )
  .post(
    '/limits',
    validated('json', z.object({ minPricedWeight: z.number(), maxExceptionBp: z.number() })),
    async (c) => c.json(await write(c, 'setCloseLimits', c.req.valid('json'))),
  );
