import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { app, session } from 'electron';
import { homeFolder } from '../service/workspaces/home-folder.ts';
import { workspaceIn } from './arguments.ts';
import { keepOffline } from './confinement.ts';
import { Workbench } from './workbench.ts';

/** As in electron-builder.yml. Windows groups the window with its shortcut by it. */
const APP_ID = 'org.indexworkbench.IndexWorkbench';

/** A worker that waits for a lost network drive cannot be stopped. An unfinished write is rolled back at the next opening. */
const LONGEST_QUIT_MS = 10_000;

/** What a second instance tells the first. Its arguments would arrive reordered, and mixed with Chromium's own. */
interface Handover {
  wanted?: string;
}

export async function startDesktop(args: readonly string[]): Promise<void> {
  app.setName('Index Workbench');
  if (process.platform === 'win32') app.setAppUserModelId(APP_ID);
  const profile = join(homeFolder(), 'window');
  mkdirSync(profile, { recursive: true });
  app.setPath('userData', profile);
  let wanted = workspaceIn(args);
  if (!app.requestSingleInstanceLock({ ...(wanted && { wanted }) } satisfies Handover)) {
    app.quit();
    return;
  }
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
  app.on('second-instance', (_event, _args, _folder, handover) => request((handover as Handover | null)?.wanted));
  app.on('session-created', keepOffline);
  app.on('window-all-closed', () => app.quit());

  await app.whenReady();
  const started = new Workbench();
  workbench = started;
  app.once('will-quit', (event) => {
    event.preventDefault();
    // Cookies hold the choice of colours and of columns, and Chromium writes cookies only every 30 seconds.
    const closed = Promise.allSettled([started.close(), session.defaultSession.cookies.flushStore()]);
    void Promise.race([closed, sleep(LONGEST_QUIT_MS, null, { ref: false })]).then(() => app.exit());
  });
  await started.start(wanted);
}
