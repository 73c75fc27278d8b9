import { z } from 'zod';
import { area, read, validated } from '../server/area.ts';

export const searchRoutes = area().get('/', validated('query', z.object({ text: z.string() })), async (c) =>
  c.json(await read(c, 'search', c.req.valid('query').text)),
);
