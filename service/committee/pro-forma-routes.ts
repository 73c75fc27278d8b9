import { z } from 'zod';
import { REPORT_FORMATS } from '../reports/report.ts';
import { dayQuery } from '../runs/run-request.ts';
import { area, read, validated } from '../server/area.ts';

export const proFormaRoutes = area()
  .get('/', validated('query', dayQuery), async (c) => c.json(await read(c, 'lookAhead', c.req.valid('query'))))
  .get('/file', validated('query', dayQuery.extend({ format: z.enum(REPORT_FORMATS) })), async (c) => {
    const file = await read(c, 'lookAheadFile', c.req.valid('query'));
    return c.body(new Uint8Array(file), 200, { 'content-type': 'application/octet-stream' });
  });
