// The only tests that need Electron's binary. IWB_APP names a packed application's executable, to run that as well.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { chromium, _electron as electron, expect, test } from '@playwright/test';
import { electronBinary, hasDisplay } from '../../cli/open/window.ts';
import { builtPath } from '../../service/built-files.ts';
import { banksWorkspace } from './support/banks-workspace.ts';

const { IWB_APP } = process.env;

// Where a packed application is named, nothing may pass by being skipped.
test.skip(!IWB_APP && !electronBinary(), "Electron's binary is not installed: npx install-electron fetches it");
test.skip(!IWB_APP && !hasDisplay(), 'There is no display');

const nodeIn = (window) => window.evaluate(() => [typeof globalThis.require, typeof globalThis.process]);

test('a first start opens a sandboxed window on the demo, which can copy and save', async ({}, testInfo) => {
  const application = await electron.launch({
    executablePath: electronBinary(),
    args: [builtPath('electron.js')],
    env: { ...process.env, IWB_HOME: testInfo.outputPath('home') },
  });
  try {
    const window = await application.firstWindow();
    await expect(window.getByRole('banner').getByText('Simulated data')).toBeVisible({ timeout: 120_000 });
    expect(await nodeIn(window)).toEqual(['undefined', 'undefined']);

    await window.getByRole('banner').click();
    await window.evaluate(() => navigator.clipboard.writeText('For Excel'));
    expect(await application.evaluate(({ clipboard }) => clipboard.readText())).toBe('For Excel');

    const saved = testInfo.outputPath('saved.csv');
    await application.evaluate(({ session }, path) => {
      session.defaultSession.once('will-download', (_event, item) => item.setSavePath(path));
    }, saved);
    await window.evaluate(() => {
      const href = URL.createObjectURL(new Blob(['id']));
      Object.assign(document.createElement('a'), { href, download: 'saved.csv' }).click();
    });
    await expect.poll(() => existsSync(saved)).toBe(true);
  } finally {
    await application.close();
  }
});

test('the packed application opens the file that it is given', async ({}, testInfo) => {
  test.skip(!IWB_APP, 'IWB_APP names no packed application');
  // Its fuses refuse the inspector that Playwright's own launch needs, so only the page is driven.
  const child = spawn(IWB_APP, ['--remote-debugging-port=0', banksWorkspace(testInfo)], {
    env: { ...process.env, IWB_HOME: testInfo.outputPath('home') },
  });
  const exited = once(child, 'exit');
  try {
    const said = [];
    createInterface(child.stderr).on('line', (line) => said.push(line));
    await expect.poll(() => said.join('\n')).toContain('ws://');
    const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(said.join('\n'))[0]);
    const [context] = browser.contexts();
    await expect.poll(() => context.pages().at(0)?.url()).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/(?!\?secret)/);
    const [window] = context.pages();
    await window.goto(new URL('/indices/SOLCBEW/holdings', window.url()).href);
    await expect(window.getByText('Banque Générale').first()).toBeVisible();
    expect(await nodeIn(window)).toEqual(['undefined', 'undefined']);
  } finally {
    child.kill();
    await exited;
  }
});
