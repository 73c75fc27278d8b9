import { ReadableStream } from 'node:stream/web';
import { area, read } from '../server/area.ts';
import { piecesOf } from '../server/pieces.ts';

export const workspaceRoutes = area()
  .get('/', async (c) => c.json(await c.var.hosted.status()))
  .get('/backup', async (c) => {
    const { revision, file } = await read(c, 'backupFile', undefined);
    return c.body(ReadableStream.from(piecesOf(file)) as globalThis.ReadableStream, 200, {
      'content-type': 'application/octet-stream',
      'content-length': String(file.size),
      'x-revision': String(revision),
    });
  });
