import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { startService } from '../../service/host/start-service.ts';
import { demoPath, demoWorkspace } from '../../service/workspaces/demo-workspace.ts';
import { lastWorkspace, rememberWorkspace } from '../../service/workspaces/preferences.ts';
import { withProgress } from '../progress.ts';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** BROWSER may name another program, or `none`. A failure is ignored, since the address has been printed. */
function tryBrowser(address: string): void {
  const { BROWSER } = process.env;
  if (BROWSER === 'none') return;
  const [command, ...args] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? ['xdg-open']);
  spawn(command, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

function interruption(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
}

function demo(): Promise<string> {
  if (!existsSync(demoPath())) console.error('Making the simulated demo market. This happens once.');
  return withProgress(demoWorkspace);
}

/** Serves the application until the user interrupts it. */
export async function serveInBrowser(workspace: string | undefined): Promise<void> {
  const path = workspace ?? (await lastWorkspace()) ?? (await demo());
  const service = await startService(path);
  const interrupted = interruption();
  rememberWorkspace(path);
  console.log(service.launchAddress);
  console.error(`Serving ${path} at that address, to this machine only. Ctrl+C stops it.`);
  tryBrowser(service.launchAddress);
  await interrupted;
  await service.close();
}
