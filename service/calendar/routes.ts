import { z } from 'zod';
import { area, isoDay, read, validated } from '../server/area.ts';
import { ENTRY_KINDS } from './entry.ts';

const kinds = z
  .string()
  .transform((text) => text.split(',').filter(Boolean))
  .pipe(z.array(z.enum(ENTRY_KINDS)));
const calendarQuery = z.object({ from: isoDay, to: isoDay, family: z.string().optional(), kinds: kinds.optional() });

export const calendarRoutes = area()
  .get('/', validated('query', calendarQuery.extend({ holders: z.literal('none').optional() })), async (c) =>
    c.json(await read(c, 'calendarView', c.req.valid('query'))),
  )
  .get('/ics', validated('query', calendarQuery), async (c) =>
    c.body(await read(c, 'exportCalendar', c.req.valid('query')), 200, {
      'content-type': 'text/calendar; charset=utf-8',
    }),
  );
