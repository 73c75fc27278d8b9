import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { Failure } from '../../core/failure.ts';
import { routes } from '../routes.ts';
import type { ServiceEnv } from '../server/area.ts';
import { boundedBodies, contentPolicy, ownOriginOnly, secretHoldersOnly } from '../server/guards.ts';
import { type Fault, faultOf } from '../workers/messages.ts';
import type { HostedWorkspace } from '../workspaces/hosted-workspace.ts';
import { headStart } from './head-start.ts';

interface AppSettings {
  origin: URL;
  secret: string;
  hosted: HostedWorkspace;
  rendererFolder: string;
}

const STATUS: Partial<Record<Fault['code'], 400 | 404 | 409 | 500>> = {
  'bad-usage': 400,
  'not-found': 404,
  'unknown-index': 404,
  'unknown-calendar': 404,
  cancelled: 409,
  internal: 500,
};

function answerError(error: Error, c: Context): Response {
  const unreadable = error instanceof HTTPException;
  const fault = faultOf(
    unreadable ? new Failure('bad-usage', error.message, 'Correct the request and try again.') : error,
  );
  if (fault.code === 'internal') console.error(error);
  return c.json(fault, STATUS[fault.code] ?? 422);
}

function notFound(c: Context): never {
  throw new Failure('not-found', `There is nothing at ${c.req.path}.`, 'Check the address, or reload the window.');
}

/** An asset's name changes with its content. Without this, the browser asks for the icon again at each change of address. */
const keptForGood: MiddlewareHandler = async (c, next) => {
  await next();
  if (c.res.ok) c.header('cache-control', 'private, max-age=31536000, immutable');
};

export function createApp({ origin, secret, hosted, rendererFolder }: AppSettings): Hono<ServiceEnv> {
  const app = new Hono<ServiceEnv>();
  app
    .onError(answerError)
    .use(contentPolicy, ownOriginOnly(origin), secretHoldersOnly(origin, secret), boundedBodies, headStart(hosted))
    .use('/api/*', async (c, next) => {
      c.set('hosted', hosted);
      c.header('cache-control', 'no-store');
      await next();
    })
    .route('/api', routes)
    .all('/api/*', notFound)
    .get('/assets/*', keptForGood, serveStatic({ root: rendererFolder }), notFound)
    // Every view has an address, which the renderer's router reads.
    .get('*', async (c) => c.html(await readFile(join(rendererFolder, 'index.html'), 'utf8')));
  return app;
}
