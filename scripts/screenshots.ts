// Makes the pictures of docs/images from a new demo.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, expect, type Page } from '@playwright/test';
import { silent } from '../core/progress.ts';
import { packagePath } from '../data/package-root.ts';
import { saveBacktest } from '../service/backtests/saved.ts';
import { createDemo } from '../service/demo/create-demo.ts';
import { startService } from '../service/host/start-service.ts';
import { withSession } from '../service/session.ts';
import { findBrowser } from './browser.ts';

interface Shot {
  name: string;
  view: string;
  /** A text that shows once the view has its figures. */
  shows: RegExp;
  size?: { width: number; height: number };
  /** What to press there first, as the guide does. */
  presses?: string[];
}

const SMALL = { width: 1280, height: 720 };
const SHOTS: Shot[] = [
  { name: 'performance', view: '/indices/SOLSOVG7', shows: /Hedged \(SOLSG7CH\)/ },
  { name: 'selection', view: '/indices/SOLCAUTR/rebalances', shows: /Shortest term/ },
  {
    name: 'rebalances',
    view: '/indices/SOLSOVG7/rebalances?day=2026-08-31&cell=DE+2029',
    shows: /Sim Germany 2.25% Aug 2029/,
    size: { width: 1440, height: 980 },
  },
  {
    name: 'explore',
    view: '/indices/SOLSOVG7/explore?view=scatter&measure=yield&x=duration&by=country',
    shows: /135 rows/,
  },
  { name: 'proposal', view: '/reviews/proposals/2', shows: /Head of Compliance/ },
  { name: 'comparison', view: '/backtests/compare?run=SOLCAUTR&run=CA-CAPPED', shows: /Tracking error/ },
  { name: 'import', view: '/today', presses: ['Simulate the next day'], shows: /The price falls/ },
  // Last, because it adds a day to the demo.
  {
    name: 'today',
    view: '/today',
    presses: ['Simulate the next day', 'Import', 'Close the day'],
    shows: /Edit the row/,
  },
];

const PATIENCE_MS = 300_000;

/** Grids and charts settle a moment after their data, so a picture is taken again until it stays the same. */
async function settledPicture(page: Page, path: string): Promise<void> {
  await expect(page.locator('.mantine-Loader-root:visible, [aria-busy=true]')).toHaveCount(0, { timeout: PATIENCE_MS });
  let last: Buffer = Buffer.alloc(0);
  await expect(async () => {
    const before = last;
    last = await page.screenshot({ path, animations: 'disabled' });
    expect(last.equals(before)).toBe(true);
  }).toPass({ intervals: [1000], timeout: PATIENCE_MS });
}

/** A screen has few colours, so a palette of them makes the file a third of the size. */
function shrink(path: string): void {
  const { error } = spawnSync('pngquant', ['--force', '--strip', '--nofs', '--output', path, path]);
  if (error) console.error('Install pngquant to make this picture smaller.');
}

async function photograph(workspace: string): Promise<void> {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const service = await startService(workspace);
  try {
    const page = await browser.newPage({ colorScheme: 'light', reducedMotion: 'reduce', locale: 'en-GB' });
    page.setDefaultTimeout(PATIENCE_MS);
    for (const { name, view, shows, size = SMALL, presses = [] } of SHOTS) {
      const address = new URL(view, service.origin);
      address.searchParams.set('secret', service.secret);
      await page.setViewportSize(size);
      await page.goto(address.href);
      for (const label of presses) await page.locator('.mantine-Button-root').getByText(label, { exact: true }).click();
      await page.mouse.move(0, 0);
      await page.getByText(shows).first().waitFor();
      const path = packagePath('docs', 'images', `${name}.png`);
      await settledPicture(page, path);
      await expect(page.getByRole('alert'), `${name} shows an error`).toHaveCount(0);
      shrink(path);
      console.log(`docs/images/${name}.png`);
    }
  } finally {
    await Promise.all([browser.close(), service.close()]);
  }
}

const folder = mkdtempSync(join(tmpdir(), 'iwb-'));
try {
  process.env.IWB_HOME = folder;
  const workspace = join(folder, 'Demo.iwb');
  await createDemo(workspace, silent);
  // The guide's own definition, so that its picture agrees with its text.
  const text = /```yaml\n(.*?)```/s.exec(readFileSync(packagePath('docs', 'guide', 'backtest.md'), 'utf8'))?.[1] ?? '';
  await withSession(workspace, (session) => saveBacktest(session, { text }));
  await photograph(workspace);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
