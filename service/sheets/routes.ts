import { area, read, validated } from '../server/area.ts';
import { sheetRequest } from './sheet.ts';

export const sheetRoutes = area().post('/', validated('json', sheetRequest), async (c) => {
  const file = await read(c, 'writeSheet', c.req.valid('json'));
  return c.body(new Uint8Array(file), 200, { 'content-type': 'application/octet-stream' });
});
