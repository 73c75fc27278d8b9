import type { MiddlewareHandler } from 'hono';
import type { IndexIdentity } from '../indices/identity.ts';
import type { HostedWorkspace } from '../workspaces/hosted-workspace.ts';

async function calculateList(hosted: HostedWorkspace, listed: Response, signal: AbortSignal): Promise<void> {
  const indices = (await listed.json()) as IndexIdentity[];
  if ((await hosted.status()).hasClosed) return;
  for (const family of new Set(indices.map((index) => index.family)))
    await hosted.reader.run('rememberedSummaries', { family }, signal);
}

/**
 * Calculates the list of indices while a page that opens on it loads its script. It starts once the page has the
 * indices' names, which would otherwise wait behind it, and stops when the page begins to ask for the figures itself.
 */
export function headStart(hosted: HostedWorkspace): MiddlewareHandler {
  let opensAtHome = false;
  let started: AbortController | undefined;
  return async (c, next) => {
    const { path } = c.req;
    if (path === '/') opensAtHome = true;
    if (path === '/api/indices/summaries') started?.abort();
    await next();
    if (path !== '/api/indices' || !opensAtHome || !c.res.ok) return;
    opensAtHome = false;
    started = new AbortController();
    // The page meets any failure again, and shows it.
    calculateList(hosted, c.res.clone(), started.signal).catch(() => undefined);
  };
}
