import { z } from 'zod';
import { area, isoDay, read, validated } from '../server/area.ts';

const instant = z.number().min(0).max(Date.UTC(2100, 0));

/** The page sends the file's content, so that no route reads a path. */
const tickRequest = z.object({
  index: z.string(),
  now: instant,
  on: isoDay.optional(),
  file: z
    .object({ name: z.string(), modified: z.number(), base64: z.base64() })
    .transform(({ base64, ...file }) => ({ ...file, bytes: new Uint8Array(Buffer.from(base64, 'base64')) }))
    .optional(),
  kept: z
    .object({
      day: z.string(),
      prices: z.array(z.object({ id: z.string(), price: z.number().positive(), clock: z.string() })),
    })
    .optional(),
});

export const intradayRoutes = area().post('/', validated('json', tickRequest), async (c) =>
  c.json(await read(c, 'intradayTick', c.req.valid('json'))),
);
