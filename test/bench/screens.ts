// Times the built product in Chromium, from an input to the frame that shows the whole of its result.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, chromium, type Page } from '@playwright/test';
import { findBrowser } from '../../scripts/browser.ts';
import { serve } from '../e2e/support/product.ts';
import { timeInput, settle, watchPaints } from './paint-clock.ts';

export interface ScreenTiming {
  name: string;
  unit: 'ms';
  median: number;
  p95: number;
  samples: number;
}

const SAMPLES = 40;
const LAUNCHES = 5;
const SORTED_ROWS = 20_000;
const GROUPINGS = ['rating', 'term', 'issuer', 'sector', 'maturity', 'coupon', 'duration', 'yield'];
const PATIENCE_MS = 300_000;

function timing(name: string, times: number[]): ScreenTiming {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): number => Math.round(sorted[Math.ceil(share * sorted.length) - 1]);
  return { name, unit: 'ms', median: at(0.5), p95: at(0.95), samples: times.length };
}

async function repeat(count: number, sample: (at: number) => Promise<number>): Promise<number[]> {
  const times = [];
  for (let at = 0; at < count; at += 1) times.push(await sample(at));
  return times;
}

async function newPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  page.setDefaultTimeout(PATIENCE_MS);
  await watchPaints(page);
  return page;
}

/** From the start of the process until the list has every index's figures. The browser is running, with no cache. */
async function launch(browser: Browser, home: string, workspace: string): Promise<number> {
  const page = await newPage(browser);
  const start = Date.now();
  const service = await serve(home, workspace);
  try {
    await page.goto(service.address('/'));
    // The list says this only when every index has the latest revision's figures, or the reason why it has none.
    const isFilled = (): boolean | undefined =>
      document.querySelector('main')?.textContent.includes('can be calculated from');
    // Looking in every frame would keep the browser drawing, on a core that the product needs.
    await page.waitForFunction(isFilled, undefined, { polling: 200 });
    return (await settle(page)) - start;
  } finally {
    await page.close();
    await service.stop();
  }
}

/** Back from the latest rebalance and on from the first, in turn. Each walk is in a reloaded page, which remembers none. */
async function steps(page: Page, address: string): Promise<number[]> {
  const selectionDay = (): Promise<string> => page.locator('main dl dd').first().innerText();
  const times: number[] = [];
  for (let walk = 0; times.length < SAMPLES; walk += 1) {
    const [start, key, name] = walk % 2 ? ['&day=2000-01-01', 'ArrowRight', 'Next'] : ['', 'ArrowLeft', 'Previous'];
    const button = page.getByRole('group', { name: 'Timeline' }).getByRole('button', { name });
    await page.goto(address + start);
    await selectionDay();
    await settle(page);
    do times.push(await timeInput(page, () => page.keyboard.press(key), selectionDay));
    while (times.length < SAMPLES && (await button.isEnabled()));
  }
  return times;
}

/** Each cell is opened with none open, which is the larger change. A picture without cells gives no samples. */
async function cells(page: Page, address: string): Promise<number[]> {
  await page.goto(address);
  await page.locator('main dl').first().waitFor();
  await settle(page);
  const buttons = page.locator('main button[data-row]');
  const close = page.getByRole('button', { name: 'Close the cell' });
  const available = await buttons.count();
  return repeat(available && SAMPLES, async (at) => {
    const cell = buttons.nth(Math.floor((at * available) / SAMPLES));
    await cell.scrollIntoViewIfNeeded();
    const time = await timeInput(
      page,
      () => cell.click(),
      () => close.count(),
    );
    await close.click();
    await settle(page);
    return time;
  });
}

/** Each column in turn, up and then down. */
async function sorts(page: Page, headers: string[], count: number): Promise<number[]> {
  const header = (at: number) => page.locator(`.ag-header-cell[col-id="${headers[(at >> 1) % headers.length]}"]`);
  await header(0).waitFor();
  await settle(page);
  return repeat(count, (at) =>
    timeInput(
      page,
      () => header(at).locator('.ag-header-cell-text').click(),
      () => header(at).getAttribute('aria-sort'),
    ),
  );
}

/** The index's journal, whose entries are repeated on their way to the page until there are enough. */
async function gridSorts(page: Page, address: string, count = SAMPLES): Promise<number[]> {
  await page.route('**/api/indices/journal*', async (route) => {
    const rows = await (await route.fetch({ timeout: PATIENCE_MS })).json();
    await route.fulfill({ json: Array.from({ length: SORTED_ROWS }, (_unused, at) => rows[at % rows.length]) });
  });
  await page.goto(address);
  await page.getByText(`${SORTED_ROWS.toLocaleString('en-US')} rows`).waitFor();
  const times = await sorts(page, ['Security', 'After', 'Id', 'Date'], count);
  await page.unrouteAll();
  return times;
}

/** Each grouping in turn. Each round is in a reloaded page, which remembers none. */
async function regroups(page: Page, address: string): Promise<number[]> {
  const choice = page.getByRole('combobox', { name: 'Group by' });
  const firstRows = (): Promise<string> => page.locator('main [role=grid]').innerText();
  return repeat(SAMPLES, async (at) => {
    if (at % GROUPINGS.length === 0) {
      await page.goto(address);
      await firstRows();
      await settle(page);
    }
    return timeInput(page, async () => void (await choice.selectOption(GROUPINGS[at % GROUPINGS.length])), firstRows);
  });
}

/** "First" launches have no remembered list of indices; "later" ones have. */
export async function benchScreens({
  workspace,
  index,
}: {
  workspace: string;
  index: string;
}): Promise<ScreenTiming[]> {
  const folder = mkdtempSync(join(tmpdir(), 'iwb-screens-'));
  const browser = await chromium.launch({ executablePath: findBrowser() });
  let service;
  try {
    const first = await repeat(LAUNCHES, (at) => launch(browser, join(folder, String(at)), workspace));
    const later = await repeat(LAUNCHES, () => launch(browser, join(folder, '0'), workspace));
    service = await serve(join(folder, '0'), workspace);
    const page = await newPage(browser);
    const rebalances = service.address(`/indices/${index}/rebalances`);
    const explore = service.address(`/indices/${index}/explore?measure=weight`);
    const measured = {
      'step to the next rebalance': await steps(page, rebalances),
      'open a cell': await cells(page, rebalances),
      'sort 20,000 rows': await gridSorts(page, service.address(`/indices/${index}/journal`)),
      'regroup the holdings': await regroups(page, service.address(`/indices/${index}/holdings`)),
      'regroup a day in Explore': await regroups(page, `${explore}&view=bars&by=currency`),
      'regroup the whole history in Explore': await regroups(page, `${explore}&view=lines&by=currency`),
      'first launch to a filled screen': first,
      'later launch to a filled screen': later,
    };
    return Object.entries(measured).flatMap(([name, times]) => (times.length > 0 ? timing(name, times) : []));
  } finally {
    await browser.close();
    await service?.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
