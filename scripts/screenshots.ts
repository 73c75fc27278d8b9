// Makes the pictures of docs/images from a new demo.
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
  size: { width: number; height: number };
}

const SMALL = { width: 1280, height: 720 };
const SHOTS: Shot[] = [
  {
    name: 'rebalances',
    view: '/indices/SOLSOVG7/rebalances?day=2026-08-31&cell=DE+2029',
    shows: /Sim Germany 2.25% Aug 2029/,
    size: { width: 1440, height: 900 },
  },
  {
    name: 'explore',
    view: '/indices/SOLSOVG7/explore?view=scatter&measure=yield&x=duration&by=country',
    shows: /135 rows/,
    size: SMALL,
  },
  { name: 'proposal', view: '/reviews/proposals/2', shows: /Head of Compliance/, size: SMALL },
  { name: 'comparison', view: '/backtests/compare?run=SOLCAUTR&run=CA-CAPPED', shows: /Tracking error/, size: SMALL },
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

async function photograph(workspace: string): Promise<void> {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const service = await startService(workspace);
  try {
    const page = await browser.newPage({ colorScheme: 'light', reducedMotion: 'reduce', locale: 'en-GB' });
    page.setDefaultTimeout(PATIENCE_MS);
    for (const { name, view, shows, size } of SHOTS) {
      const address = new URL(view, service.origin);
      address.searchParams.set('secret', service.secret);
      await page.setViewportSize(size);
      await page.goto(address.href);
      await page.getByText(shows).first().waitFor();
      await settledPicture(page, packagePath('docs', 'images', `${name}.png`));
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
  // The tutorial's own definition, so that its picture agrees with its text.
  const text = /```yaml\n(.*?)```/s.exec(readFileSync(packagePath('docs', 'tutorial.md'), 'utf8'))?.[1] ?? '';
  await withSession(workspace, (session) => saveBacktest(session, { text }));
  await photograph(workspace);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
