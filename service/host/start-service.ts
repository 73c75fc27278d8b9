import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { builtPath } from '../built-files.ts';
import { HostedWorkspace } from '../workspaces/hosted-workspace.ts';

export interface Service {
  origin: string;
  /** Also accepted as a bearer token. */
  secret: string;
  /** The address to open: it carries the secret. */
  launchAddress: string;
  /** Whether closing now would cancel an import or another write. */
  isWriting: () => boolean;
  close: () => Promise<void>;
}

/** Serves one workspace on a free port, to this machine only. */
export async function startService(workspacePath: string, rendererFolder = builtPath('renderer')): Promise<Service> {
  // The workers start first, so that they load while the routes do.
  const [hosted, { createApp }, { getRequestListener }] = await Promise.all([
    HostedWorkspace.open(resolve(workspacePath)),
    import('./app.ts'),
    import('@hono/node-server'),
  ]);
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const secret = randomBytes(24).toString('hex');
  const app = createApp({ origin, secret, hosted, rendererFolder });
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  server.on('request', (request, response) => void listener(request, response));
  return {
    origin: origin.origin,
    secret,
    launchAddress: `${origin.origin}/?secret=${secret}`,
    isWriting: () => hosted.writer.isBusy,
    close: async () => {
      server.close();
      server.closeAllConnections();
      await hosted.close();
    },
  };
}
