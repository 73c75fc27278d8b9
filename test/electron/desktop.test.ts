import { EventEmitter } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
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
    window?.emit('close', { preventDefault: vi.fn() });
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

test('forgets a place on a monitor that has gone, and fits the one that is left', async () => {
  savePreferences({ window: { x: 3000, y: 0, width: 1300, height: 800, maximized: false } });
  const { x, width, height } = (await launch([workspace('A.iwb')])).window.options;
  expect([x, width, height]).toEqual([undefined, 1366, 728]);
});

test('New, Open and Open Recent change the workspace', async () => {
  const { window, dialog, menuItem } = await launch([`--workspace=${workspace('A.db')}`]);
  dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(folder, 'B') });
  menuItem('New Workspace…').click();
  await eventually(() => expect(window.title).toContain('B.iwb'));
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [workspace('C.iwb')] });
  menuItem('Open Workspace…').click();
  await eventually(() => expect(window.title).toContain('C.iwb'));
  expect(dialog.showOpenDialog.mock.lastCall[1].defaultPath).toBe(folder);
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
  await launch(['--some-switch', relative('.', workspace('B.iwb'))], other);
  expect(other.app.quit).toHaveBeenCalled();
  expect(other.windows).toEqual([]);
  app.emit('second-instance', {}, [], 'elsewhere', ...other.app.requestSingleInstanceLock.mock.lastCall);
  await eventually(() => expect(window.title).toContain('B.iwb'));
  expect(window.focus).toHaveBeenCalled();
});

test('a double-clicked file opens: as an address on Linux, and before the application is ready on macOS', async () => {
  const linux = await launch([pathToFileURL(workspace('Société 100%.IWB')).href]);
  expect((await shownIn(linux.window)).name).toBe('Société 100%');
  const mac = fakeElectron();
  mac.app.whenReady = async () => void mac.app.emit('open-file', { preventDefault: vi.fn() }, workspace('B.iwb'));
  expect((await shownIn((await launch([], mac)).window)).name).toBe('B');
});

test('opening the workspace that is open leaves its service at work', async () => {
  const path = workspace('A.iwb');
  const { window, app } = await launch([path]);
  const loadURL = vi.spyOn(window, 'loadURL');
  for (const each of [path, workspace('B.iwb')]) app.emit('open-file', { preventDefault: vi.fn() }, each);
  await eventually(() => expect(window.title).toContain('B.iwb'));
  expect(loadURL).toHaveBeenCalledOnce();
});

test('a load that is overtaken is no fault, and a page that crashes can be reloaded', async () => {
  const { window, app, dialog } = await launch([workspace('A.iwb')]);
  vi.spyOn(window, 'loadURL').mockRejectedValue(Object.assign(new Error('aborted'), { code: 'ERR_ABORTED' }));
  app.emit('open-file', { preventDefault: vi.fn() }, workspace('B.iwb'));
  await eventually(() => expect(window.title).toContain('B.iwb'));
  expect(dialog.showMessageBox).not.toHaveBeenCalled();
  dialog.showMessageBox.mockResolvedValue({ response: 0 });
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  await eventually(() => expect(window.reload).toHaveBeenCalled());
});

test('no session fetches dictionaries or looks for a proxy', async () => {
  const electron = fakeElectron();
  const session = { setSpellCheckerLanguages: vi.fn(), setSpellCheckerEnabled: vi.fn(), setProxy: vi.fn() };
  electron.app.whenReady = async () => void electron.app.emit('session-created', session);
  await launch([workspace('A.iwb')], electron);
  expect(session.setSpellCheckerLanguages).toHaveBeenCalledWith([]);
  expect(session.setProxy).toHaveBeenCalledWith({ mode: 'direct' });
});

test('the mouse has a menu on text, and its back button works', async () => {
  const { window, Menu } = await launch([workspace('A.iwb')]);
  const rolesFor = (place) => {
    Menu.buildFromTemplate.mockClear();
    window.webContents.emit('context-menu', {}, { isEditable: false, selectionText: '', ...place });
    return Menu.buildFromTemplate.mock.lastCall?.[0].map(({ role }) => role);
  };
  expect([{}, { selectionText: 'GB00' }, { isEditable: true }].map(rolesFor)).toEqual([
    undefined,
    ['copy'],
    ['cut', 'copy', 'paste', 'selectAll'],
  ]);
  window.emit('app-command', {}, 'browser-backward');
  expect(window.webContents.navigationHistory.goBack).toHaveBeenCalledOnce();
});

test('the page is sandboxed, stays on its service, and may only write to the clipboard and read what it is given', async () => {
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
  expect(answers).toEqual([true, true, false, true, false, false].flatMap((answer) => [answer, answer]));
});

test('an export gets a save dialog in the last folder used, and one that fails is reported', async () => {
  const { window, dialog } = await launch([workspace('A.iwb')]);
  const saved = join(folder, 'Holdings.xlsx');
  const exported = (state) => {
    const item = Object.assign(new EventEmitter(), {
      getFilename: () => 'Holdings.xlsx',
      getSavePath: () => saved,
      setSaveDialogOptions: vi.fn(),
    });
    window.webContents.session.emit('will-download', {}, item);
    item.emit('done', {}, state);
    return item.setSaveDialogOptions.mock.lastCall[0];
  };
  expect(exported('completed')).toEqual({
    title: 'Save Holdings.xlsx',
    defaultPath: join('documents', 'Holdings.xlsx'),
    filters: [{ name: 'XLSX', extensions: ['xlsx'] }],
  });
  expect(exported('cancelled').defaultPath).toBe(saved);
  expect(dialog.showMessageBox).not.toHaveBeenCalled();
  exported('interrupted');
  expect(dialog.showMessageBox.mock.lastCall[1].message).toBe(`${saved} was not saved.`);
});

test('a first start shows progress, then the demo, and leaves no draft of it', async () => {
  const { window } = await launch([]);
  expect(window.webContents.executeJavaScript).toHaveBeenCalled();
  expect(await shownIn(window)).toMatchObject({ name: 'Demo', simulated: true });
  expect(readdirSync(join(folder, 'home')).filter((name) => name.includes('draft'))).toEqual([]);
});

test('an export still gets its dialog where Windows has no Documents folder', async () => {
  const { window, app } = await launch([workspace('A.iwb')]);
  app.getPath = () => {
    throw new Error("Failed to get 'documents' path");
  };
  const item = Object.assign(new EventEmitter(), { getFilename: () => 'a.csv', setSaveDialogOptions: vi.fn() });
  window.webContents.session.emit('will-download', {}, item);
  expect(item.setSaveDialogOptions.mock.lastCall[0].defaultPath).toBe(join(homedir(), 'a.csv'));
});

test('closing the window asks first only while a write is under way', async () => {
  const path = workspace('A.iwb');
  const { window, dialog } = await launch([path]);
  const isStopped = () => {
    const preventDefault = vi.fn();
    window.emit('close', { preventDefault });
    return preventDefault.mock.calls.length > 0;
  };
  expect(isStopped()).toBe(false);
  // Another program holds the file, so the write waits.
  const other = new Database(path);
  other.exec('BEGIN IMMEDIATE');
  const { origin, searchParams } = new URL(window.address);
  const saving = fetch(`${origin}/api/holdings/views`, {
    method: 'POST',
    headers: { authorization: `Bearer ${searchParams.get('secret')}`, 'content-type': 'application/json' },
    body: JSON.stringify({ name: 'Bars', settings: { view: 'bars' } }),
  });
  dialog.showMessageBoxSync.mockReturnValue(0);
  await eventually(() => expect(isStopped()).toBe(true));
  dialog.showMessageBoxSync.mockReturnValue(1);
  expect(isStopped()).toBe(false);
  other.close();
  expect((await saving).status).toBe(200);
});
