import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createWorkspace } from '../../service/workspaces/create-workspace.ts';
import { savePreferences } from '../../service/workspaces/preferences.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { fakeElectron } from './fake-electron.ts';

const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });
let folder;

beforeEach(() => {
  folder = temporaryFolder();
  vi.stubEnv('IWB_HOME', join(folder, 'home'));
});

function workspace(name) {
  createWorkspace(join(folder, name));
  return join(folder, name);
}

async function launch(args, electron = fakeElectron()) {
  vi.resetModules();
  vi.doMock('electron', () => electron);
  const { startDesktop } = await import('../../electron/desktop.ts');
  await startDesktop(['electron', ...args]);
  const [window] = electron.windows;
  const quit = async () => {
    window?.emit('close');
    if (electron.app.emit('will-quit', { preventDefault: vi.fn() }))
      await eventually(() => expect(electron.app.exit).toHaveBeenCalled());
  };
  onTestFinished(quit);
  const menuItem = (label) =>
    electron.Menu.setApplicationMenu.mock.lastCall[0]
      .flatMap(({ submenu }) => submenu ?? [])
      .find((item) => item.label === label);
  return { ...electron, window, quit, menuItem };
}

/** Asks the real service behind the window which workspace it holds. */
async function shownIn({ address }) {
  const { origin, searchParams } = new URL(address);
  const answer = await fetch(`${origin}/api/workspace`, {
    headers: { authorization: `Bearer ${searchParams.get('secret')}` },
  });
  return answer.json();
}

test('opens the file it is given, and comes back to it in the same place', async () => {
  const first = await launch([workspace('Gilts.iwb')]);
  expect((await shownIn(first.window)).name).toBe('Gilts');
  await first.quit();
  expect(readdirSync(folder).sort()).toEqual(['Gilts.iwb', 'home']);
  const second = await launch([]);
  expect((await shownIn(second.window)).name).toBe('Gilts');
  expect(second.window.options).toMatchObject({ x: 10, y: 20, width: 1300, height: 800 });
});

test('forgets a place on a monitor that has gone', async () => {
  savePreferences({ window: { x: 3000, y: 0, width: 1300, height: 800, maximized: false } });
  expect((await launch([workspace('A.iwb')])).window.options.x).toBeUndefined();
});

test('New, Open and Open Recent change the workspace', async () => {
  const { window, dialog, menuItem } = await launch([`--workspace=${workspace('A.db')}`]);
  dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(folder, 'B') });
  menuItem('New Workspace…').click();
  await eventually(() => expect(window.title).toContain('B.iwb'));
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [workspace('C.iwb')] });
  menuItem('Open Workspace…').click();
  await eventually(() => expect(window.title).toContain('C.iwb'));
  const recent = menuItem('Open Recent').submenu;
  expect(recent.map(({ label }) => label)).toEqual(['C.iwb', 'B.iwb', 'A.db'].map((name) => join(folder, name)));
  recent[2].click();
  await eventually(() => expect(window.title).toContain('A.db'));
  expect((await shownIn(window)).name).toBe('A');
});

test('a file that is no workspace is explained, and the open one stays', async () => {
  const { window, app, dialog } = await launch([workspace('A.iwb')]);
  writeFileSync(join(folder, 'notes.iwb'), 'These are notes, not a database. '.repeat(20));
  app.emit('open-file', { preventDefault: vi.fn() }, join(folder, 'notes.iwb'));
  await eventually(() => expect(dialog.showMessageBox.mock.lastCall[1].message).toContain('notes.iwb'));
  expect((await shownIn(window)).name).toBe('A');
});

test('a second instance quits, and the first opens its file', async () => {
  const { window, app } = await launch([workspace('A.iwb')]);
  const other = fakeElectron();
  other.app.requestSingleInstanceLock.mockReturnValue(false);
  await launch([], other);
  expect(other.app.quit).toHaveBeenCalled();
  expect(other.windows).toEqual([]);
  workspace('B.iwb');
  app.emit('second-instance', {}, ['electron', 'B.iwb'], folder);
  await eventually(() => expect(window.title).toContain('B.iwb'));
  expect(window.focus).toHaveBeenCalled();
});

test('the page is sandboxed, stays on its service, and may only write to the clipboard', async () => {
  const { window } = await launch([workspace('A.iwb')]);
  const { webContents: contents, options, address } = window;
  expect(options.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  const isStopped = (url) => {
    const preventDefault = vi.fn();
    contents.emit('will-navigate', { url, preventDefault });
    return preventDefault.mock.calls.length > 0;
  };
  expect([address, 'https://other.invalid/', `file://${folder}/A.iwb`].map(isStopped)).toEqual([false, true, true]);
  expect(contents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
  const answers = [];
  const asked = [
    ['clipboard-sanitized-write'],
    ['fileSystem', { fileAccessType: 'readable', isDirectory: false }],
    ['fileSystem', { fileAccessType: 'writable', isDirectory: false }],
    ['fileSystem', { fileAccessType: 'readable', isDirectory: true }],
    ['clipboard-read'],
    ['media'],
  ];
  for (const [permission, more] of asked) {
    const details = { requestingUrl: address, ...more };
    contents.session.setPermissionRequestHandler.mock.lastCall[0](
      contents,
      permission,
      (answer) => answers.push(answer),
      details,
    );
    answers.push(contents.session.setPermissionCheckHandler.mock.lastCall[0](contents, permission, address, details));
  }
  expect(answers).toEqual([true, true, false, false, false, false].flatMap((answer) => [answer, answer]));
});

test('an export gets a save dialog for its kind of file', async () => {
  const { window } = await launch([workspace('A.iwb')]);
  const item = { getFilename: () => 'Holdings.xlsx', setSaveDialogOptions: vi.fn() };
  window.webContents.session.emit('will-download', {}, item);
  expect(item.setSaveDialogOptions).toHaveBeenCalledWith({
    defaultPath: join('documents', 'Holdings.xlsx'),
    filters: [{ name: 'XLSX', extensions: ['xlsx'] }],
  });
});

test('a first start shows progress, then the demo, and leaves no draft of it', async () => {
  const { window } = await launch([]);
  expect(window.webContents.executeJavaScript).toHaveBeenCalled();
  expect(await shownIn(window)).toMatchObject({ name: 'Demo', simulated: true });
  expect(readdirSync(join(folder, 'home')).filter((name) => name.includes('draft'))).toEqual([]);
});
