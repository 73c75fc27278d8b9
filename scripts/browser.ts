import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { installFromDebian } from './debian.ts';
import { runTool } from './tools.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

/** The browser for the tests: the one that IWB_CHROMIUM names, else one on the PATH, else Playwright's own. */
export function findBrowser(): string | undefined {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.IWB_CHROMIUM ?? [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

/** True once there is a browser. */
export function ensureBrowser(): boolean {
  if (!findBrowser()) runTool('playwright', ['install', '--no-shell', 'chromium']);
  if (!findBrowser()) installFromDebian('chromium');
  return findBrowser() !== undefined;
}
