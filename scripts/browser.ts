import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { runTool } from './tools.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

/** The browser for the tests: the one that IWB_CHROMIUM names, else one on the PATH, else Playwright's own. */
export function findBrowser(): string | undefined {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.IWB_CHROMIUM ?? [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

function aptGet(...args: string[]): void {
  const [command, ...rest] = [...(process.getuid?.() === 0 ? [] : ['sudo', '-n']), 'apt-get', '-qq', ...args];
  spawnSync(command, rest, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

/** True once there is a browser. */
export function ensureBrowser(): boolean {
  if (!findBrowser()) runTool('playwright', ['install', '--no-shell', 'chromium']);
  if (!findBrowser() && existsSync('/etc/debian_version')) {
    console.error("Playwright's download failed, so Debian's chromium package is installed instead.");
    aptGet('update');
    aptGet('install', '-y', '--no-install-recommends', 'chromium');
  }
  return findBrowser() !== undefined;
}
