import { z } from 'zod';
import { runQuery } from '../runs/run-request.ts';
import { area, read, validated, write } from '../server/area.ts';
import { exploreQuery, holdingsQuery, viewOptions, type ViewSettings } from './requests.ts';

const name = z.string().trim().min(1, 'give the view a name').max(80);
const settings = z
  .record(z.string(), z.string().optional())
  .refine((given) => viewOptions.strict().safeParse(given).success, 'these are not the settings of a view')
  .transform((given) => given as ViewSettings);

export const holdingsRoutes = area()
  .get('/', validated('query', holdingsQuery), async (c) =>
    c.json(await read(c, 'holdingsTable', c.req.valid('query'))),
  )
  .get('/explore', validated('query', exploreQuery), async (c) =>
    c.json(await read(c, 'explore', c.req.valid('query'))),
  )
  .get('/choices', validated('query', runQuery), async (c) =>
    c.json(await read(c, 'exploreChoices', c.req.valid('query'))),
  )
  .post('/views', validated('json', z.object({ name, settings })), async (c) =>
    c.json(await write(c, 'saveView', c.req.valid('json'))),
  )
  .post('/views/delete', validated('json', z.object({ name })), async (c) =>
    c.json(await write(c, 'deleteView', c.req.valid('json').name)),
  );
