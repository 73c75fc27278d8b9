import { _electron as electron, expect, test } from '@playwright/test';
import { electronBinary, hasDisplay } from '../../cli/open/window.ts';
import { builtPath } from '../../service/built-files.ts';

test.skip(!electronBinary(), "Electron's binary is not installed: npx install-electron fetches it");
test.skip(!hasDisplay(), 'There is no display');

test('a first start opens a sandboxed window on the demo', async ({}, testInfo) => {
  const application = await electron.launch({
    executablePath: electronBinary(),
    args: [builtPath('electron.js')],
    env: { ...process.env, IWB_HOME: testInfo.outputPath('home') },
  });
  try {
    const window = await application.firstWindow();
    await expect(window.getByRole('banner').getByText('Simulated data')).toBeVisible({ timeout: 120_000 });
    expect(await window.evaluate(() => [typeof globalThis.require, typeof globalThis.process])).toEqual([
      'undefined',
      'undefined',
    ]);
  } finally {
    await application.close();
  }
});
