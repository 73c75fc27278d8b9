import { z } from 'zod';
import { area, isoDay, read, validated, write } from '../server/area.ts';

const LONGEST_TEXT = 1_000_000;

const named = z.object({ id: z.string() });
const draft = z.object({
  text: z.string().max(LONGEST_TEXT),
  from: isoDay.optional(),
  to: isoDay.optional(),
  copiedFrom: z.string().optional(),
  replaces: z.string().optional(),
});

export const backtestRoutes = area()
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
