import { basename, dirname, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { type Service, startService } from '../service/host/start-service.ts';
import { faultOf } from '../service/workers/messages.ts';
import { createWorkspace } from '../service/workspaces/create-workspace.ts';
import { demoWorkspace } from '../service/workspaces/demo-workspace.ts';
import { homeFolder } from '../service/workspaces/home-folder.ts';
import { lastWorkspace, readPreferences, rememberWorkspace } from '../service/workspaces/preferences.ts';
import { confine } from './confinement.ts';
import { handleDownloads } from './downloads.ts';
import { documentsFolder } from './folders.ts';
import { handleMouse, installMenu } from './menu.ts';
import { createWindow, progressIn } from './window.ts';

const FILTERS = [{ name: 'Index Workbench workspace', extensions: ['iwb'] }];

/** A page load is rejected if another one supersedes it, as when the user reloads. That is not an error. */
function ignoreSuperseded(error: unknown): void {
  if ((error as { code?: string }).code !== 'ERR_ABORTED') throw error;
}

/** The one window, and the service behind it. */
export class Workbench {
  private readonly window: BrowserWindow = createWindow();
  private service: Service | undefined;
  private path: string | undefined;
  private opening = Promise.resolve(false);

  constructor() {
    confine(this.window.webContents, () => this.service?.origin);
    handleDownloads(this.window);
    handleMouse(this.window);
    this.window.on('close', (event) => this.mayInterrupt('Quit') || event.preventDefault());
    this.refreshMenu();
  }

  /** Opens the requested workspace, or else the last one used, or else the demo. */
  async start(wanted: string | undefined): Promise<void> {
    const path = wanted ?? (await lastWorkspace());
    if (path && (await this.open(() => path))) return;
    if (!(await this.openDemo())) app.quit();
  }

  async bringForward(path: string | undefined): Promise<void> {
    if (this.window.isDestroyed()) return;
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    if (path) await this.open(() => path);
  }

  async close(): Promise<void> {
    await this.service?.close();
  }

  /** Where dialogs start: beside the open workspace, unless that is the demo. */
  private folder(): string {
    return this.path === undefined || dirname(this.path) === homeFolder() ? documentsFolder() : dirname(this.path);
  }

  /** Asks before a write is cut short. The dialog is synchronous, because a window's closing cannot wait for an answer. */
  private mayInterrupt(verb: string): boolean {
    if (!this.service?.isWriting()) return true;
    const choice = dialog.showMessageBoxSync(this.window, {
      type: 'question',
      message: 'An import or another change is still being saved.',
      detail: 'If you go on now it is cancelled, and the workspace stays as it was before it.',
      buttons: ['Wait', `${verb} and cancel it`],
      defaultId: 0,
      cancelId: 0,
    });
    return choice === 1;
  }

  /** Opens workspaces one at a time. On failure the user is told why, and the current workspace stays open. */
  private open(locate: () => string | Promise<string>): Promise<boolean> {
    this.opening = this.opening.then(async () => {
      try {
        await this.show(await locate());
        return true;
      } catch (error) {
        const { message, remedy } = faultOf(error);
        if (!this.window.isDestroyed())
          await dialog.showMessageBox(this.window, { type: 'error', message, detail: remedy });
        return false;
      }
    });
    return this.opening;
  }

  private async show(path: string): Promise<void> {
    // A new service would cut short an import that is under way.
    if (path === this.path || !this.mayInterrupt('Open it')) return;
    const previous = this.service;
    this.service = await startService(path);
    this.path = path;
    rememberWorkspace(path);
    this.refreshMenu();
    try {
      await this.window.loadURL(this.service.launchAddress).catch(ignoreSuperseded);
      this.window.setTitle(`${basename(path)} · Index Workbench`);
      // Back must not lead to a service that has stopped.
      this.window.webContents.navigationHistory.clear();
    } finally {
      await previous?.close();
    }
  }

  private openDemo(): Promise<boolean> {
    return this.open(() => demoWorkspace(progressIn(this.window)).finally(() => this.window.setProgressBar(-1)));
  }

  private async chooseNew(): Promise<void> {
    const choice = await dialog.showSaveDialog(this.window, {
      title: 'New workspace',
      defaultPath: join(this.folder(), 'Workspace.iwb'),
      filters: FILTERS,
    });
    if (choice.canceled) return;
    const path = /\.iwb$/i.test(choice.filePath) ? choice.filePath : `${choice.filePath}.iwb`;
    await this.open(() => {
      createWorkspace(path);
      return path;
    });
  }

  private async chooseExisting(): Promise<void> {
    const filters = [...FILTERS, { name: 'All files', extensions: ['*'] }];
    const choice = await dialog.showOpenDialog(this.window, {
      title: 'Open workspace',
      defaultPath: this.folder(),
      properties: ['openFile'],
      filters,
    });
    if (!choice.canceled) await this.open(() => choice.filePaths[0]);
  }

  private refreshMenu(): void {
    const history = this.window.webContents.navigationHistory;
    // No path is checked here, since one on a lost network drive would freeze the window.
    installMenu(readPreferences().recent, {
      create: () => void this.chooseNew(),
      choose: () => void this.chooseExisting(),
      open: (path) => void this.open(() => path),
      demo: () => void this.openDemo(),
      back: () => history.goBack(),
      forward: () => history.goForward(),
    });
  }
}
