import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app } from 'electron';
import { homeFolder } from '../service/workspaces/preferences.ts';
import { Workbench } from './workbench.ts';

const WORKSPACE_FLAG = '--workspace=';

/** The system passes a double-clicked file as it is; `iwb open` uses the flag, since its file may have any name. */
function workspaceIn(args: readonly string[], folder: string): string | undefined {
  const flagged = args.find((arg) => arg.startsWith(WORKSPACE_FLAG))?.slice(WORKSPACE_FLAG.length);
  const path = flagged ?? args.findLast((arg) => !arg.startsWith('-') && /\.iwb$/i.test(arg));
  return path && resolve(folder, path);
}

export async function startDesktop(args: readonly string[]): Promise<void> {
  app.setName('Index Workbench');
  const profile = join(homeFolder(), 'window');
  mkdirSync(profile, { recursive: true });
  app.setPath('userData', profile);
  if (!app.requestSingleInstanceLock()) {
    app.quit();
    return;
  }
  let wanted = workspaceIn(args, process.cwd());
  let workbench: Workbench | undefined = undefined;
  // macOS hands over a double-clicked file before the application is ready.
  const request = (path: string | undefined): void => {
    if (workbench) void workbench.bringForward(path);
    else wanted = path ?? wanted;
  };
  app.on('open-file', (event, path) => {
    event.preventDefault();
    request(path);
  });
  app.on('second-instance', (_event, otherArgs, folder) => request(workspaceIn(otherArgs, folder)));
  app.on('window-all-closed', () => app.quit());

  await app.whenReady();
  const started = new Workbench();
  workbench = started;
  app.once('will-quit', (event) => {
    event.preventDefault();
    void started.close().finally(() => app.exit());
  });
  await started.start(wanted);
}
