import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { workersFor } from '../../service/backtests/sweep.ts';
import { lastWorkspace, savePreferences } from '../../service/workspaces/preferences.ts';
import { syncWarning } from '../../service/workspaces/synced-folder.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const asked = vi.hoisted(() => []);
vi.mock('node:fs/promises', async (real) => ({
  ...(await real()),
  access: (path) => {
    asked.push(path);
    return path.includes('lost')
      ? new Promise(() => undefined)
      : path.includes('gone')
        ? Promise.reject(new Error('ENOENT'))
        : Promise.resolve();
  },
}));

test('a start passes over a workspace that is gone, and asks a silent drive only once', async () => {
  vi.stubEnv('IWB_HOME', temporaryFolder());
  savePreferences({ recent: ['/gone.iwb', '/lost/a.iwb', '/lost/b.iwb', join('local', 'c.iwb')] });
  expect(await lastWorkspace()).toBe(join('local', 'c.iwb'));
  expect(asked).not.toContain('/lost/b.iwb');
});

test.each([
  ['C:\\Users\\a\\OneDrive - Bank\\Documents\\x.iwb', 'OneDrive'],
  ['/Users/a/Library/CloudStorage/OneDrive-Personal/x.iwb', 'OneDrive'],
  ['C:\\Users\\a\\Bank Dropbox\\x.iwb', 'Dropbox'],
  ['G:\\My Drive\\x.iwb', 'Google Drive'],
  ['C:\\Indices\\OneDrive.iwb', undefined],
  ['C:\\OneDriveTemplates\\x.iwb', undefined],
])('knows who syncs %s', (path, service) => {
  expect(syncWarning(path)?.match(/folder that (.*) syncs/)[1]).toBe(service);
});

test("a sweep on many cores stays well within Electron's one heap", () => {
  expect(workersFor(100, 32).limits).toBeUndefined();
  process.versions.electron = '45';
  onTestFinished(() => void delete process.versions.electron);
  const { count, limits } = workersFor(100, 32);
  expect(count * (limits.maxOldGenerationSizeMb + limits.maxYoungGenerationSizeMb)).toBeLessThan(3000);
});
