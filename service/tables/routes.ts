import { z } from 'zod';
import { TABLE_NAMES } from '../../data/tables.ts';
import { area, isoDay, read, validated, wholeNumber, write } from '../server/area.ts';
import { templateOf } from './templates.ts';

const LARGEST_PAGE = 100_000;
const FILE = { 'content-type': 'application/octet-stream' };

const table = z.enum(TABLE_NAMES);
const key = z.record(z.string(), z.union([z.string(), z.number(), z.null()]));
const rowFilter = z.object({
  table,
  id: z.string().optional(),
  search: z.string().optional(),
  from: isoDay.optional(),
  to: isoDay.optional(),
  writtenIn: wholeNumber.optional(),
  sort: z.string().optional(),
  descending: z.stringbool().optional(),
});
const encoding = z.object({ bom: z.stringbool().optional() });
const rowsPage = rowFilter.extend({
  offset: wholeNumber,
  limit: wholeNumber.pipe(z.number().min(1).max(LARGEST_PAGE)),
});
const typedCell = z.object({ column: z.string(), text: z.string() });
const rowEdit = z.object({
  table,
  key,
  set: z.union([typedCell, z.array(typedCell).min(1)]).nullable(),
  reason: z.string(),
  seen: z.int().optional(),
});
const revision = z.object({ revision: wholeNumber });

export const tableRoutes = area()
  .get('/', async (c) => c.json(await read(c, 'listTables', undefined)))
  .get('/rows', validated('query', rowsPage), async (c) => c.json(await read(c, 'tableRows', c.req.valid('query'))))
  .post('/versions', validated('json', z.object({ table, key })), async (c) =>
    c.json(await read(c, 'rowVersions', c.req.valid('json'))),
  )
  .post('/edit', validated('json', rowEdit), async (c) => c.json(await write(c, 'editRow', c.req.valid('json'))))
  .post('/edit/preview', validated('json', rowEdit), async (c) =>
    c.json(await read(c, 'previewRowEdit', c.req.valid('json'))),
  )
  .get('/template', validated('query', z.object({ table })), (c) =>
    c.body(templateOf(c.req.valid('query').table), 200, FILE),
  )
  .get('/csv', validated('query', rowFilter.extend(encoding.shape)), async (c) =>
    c.body(new Uint8Array(await read(c, 'tableCsv', c.req.valid('query'))), 200, FILE),
  )
  .get('/zip', validated('query', encoding), async (c) => {
    const { revision, zip } = await read(c, 'tablesZip', c.req.valid('query'));
    return c.body(new Uint8Array(zip), 200, { ...FILE, 'x-revision': String(revision) });
  });

export const revisionRoutes = area()
  .get('/', async (c) => c.json(await read(c, 'listRevisions', undefined)))
  .get('/:revision', validated('param', revision), async (c) =>
    c.json(await read(c, 'revisionDetail', c.req.valid('param').revision)),
  )
  .post('/undo', validated('json', z.object({ revision: z.int(), reason: z.string() })), async (c) =>
    c.json(await write(c, 'undoRevision', c.req.valid('json'))),
  );
