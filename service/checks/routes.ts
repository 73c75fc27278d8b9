import { area, read } from '../server/area.ts';

const FINDINGS_SHOWN = 2000;

export const checkRoutes = area()
  .get('/', async (c) => c.json(await read(c, 'checkData', { limit: FINDINGS_SHOWN })))
  .get('/coverage', async (c) => c.json(await read(c, 'indexCoverage', undefined)));
