import { readFileSync, writeFileSync } from 'node:fs';
import { csvRows } from '../support/csv-rows.ts';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';
import { rowOf } from './support/grid.ts';

// Made-up zero-coupon bonds that mature on 30 June, priced from known yields, so that every figure has a closed form.
// Italian yields rise by half a point in June. Each government bond is alone in its year, so G7 holds them all.
const LAST = '2025-06-30';
const GOVERNMENTS = [
  { id: 'DE28', country: 'DE', year: 2028, percent: 2, billions: 30 },
  { id: 'DE35', country: 'DE', year: 2035, percent: 3, billions: 30 },
  { id: 'IT28', country: 'IT', year: 2028, percent: 3, billions: 20 },
  { id: 'IT35', country: 'IT', year: 2035, percent: 4, billions: 10 },
];
// Twelve Canadian companies, with 200m, 300m and so on up to 1,300m: 9bn in all.
const COMPANIES = Array.from({ length: 12 }, (_, at) => ({ id: `CO${at + 1}`, millions: 100 * (at + 2) }));

const yieldOn = ({ country, percent }, day) => percent + (country === 'IT' && day >= '2025-06-01' ? 0.5 : 0);
const yearsOn = ({ year }, day) => year - 2025 + (Date.parse(LAST) - Date.parse(day)) / 86_400_000 / 365;
const priceOn = (bond, day) => 100 / (1 + yieldOn(bond, day) / 100) ** yearsOn(bond, day);
const durationOf = (bond) => yearsOn(bond, LAST) / (1 + yieldOn(bond, LAST) / 100);
const valueOf = (bonds, day) => bonds.reduce((all, bond) => all + bond.billions * priceOn(bond, day), 0);
const ITALY = GOVERNMENTS.slice(2);
const italyOn = (day) => ((100 * valueOf(ITALY, day)) / valueOf(GOVERNMENTS, day)).toFixed(4);
const meanDuration = (bonds) =>
  (bonds.reduce((all, bond) => all + valueOf([bond], LAST) * durationOf(bond), 0) / valueOf(bonds, LAST)).toFixed(3);

const DAYS = Array.from({ length: 148 }, (_, count) => new Date(Date.UTC(2025, 1, 3 + count)))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .map((date) => date.toISOString().slice(0, 10));
const FILES = {
  'bonds.csv': [
    'id,name,issuer,country,currency,issuer_type,coupon,coupon_type,frequency,day_count,issue_date,maturity_date,market,amount',
    ...GOVERNMENTS.map(
      ({ id, country, year, billions }) =>
        `${id},Test ${id},Test ${country},${country},EUR,sovereign,0,fixed,1,ACT/ACT,2024-06-30,${year}-06-30,domestic,${billions}000000000`,
    ),
    ...COMPANIES.map(
      ({ id, millions }) =>
        `${id},Test ${id} 4%,Company ${id},CA,CAD,corporate,4,fixed,2,ACT/365-CA,2020-01-01,2030-01-01,domestic,${millions}000000`,
    ),
  ],
  'ratings.csv': [
    'date,id,agency,rating',
    ...[...GOVERNMENTS, ...COMPANIES].map(({ id }) => `2020-01-01,${id},S&P,AA`),
  ],
  'prices.csv': [
    'date,id,price',
    ...DAYS.flatMap((day) => [
      ...GOVERNMENTS.map((bond) => `${day},${bond.id},${priceOn(bond, day).toFixed(10)}`),
      ...COMPANIES.map(({ id }) => `${day},${id},100`),
    ]),
  ],
  'fx.csv': ['date,base,quote,spot,forward_3m', ...DAYS.map((day) => `${day},EUR,CAD,1.5,1.5`)],
};

test.beforeEach(async ({ page, openWorkspace }, testInfo) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  const paths = Object.entries(FILES).map(([name, lines]) => {
    writeFileSync(testInfo.outputPath(name), lines.join('\n'));
    return testInfo.outputPath(name);
  });
  iwb('import', ...paths, '-w', testInfo.outputPath('Zeros.iwb'));
  await openWorkspace(testInfo.outputPath('Zeros.iwb'), '/indices');
});

/** Goes back to the list of indices, and clicks each in turn. */
async function clickFromList(page, ...targets) {
  await page.getByRole('link', { name: 'Indices', exact: true }).first().click();
  expect(targets.length).toBeLessThanOrEqual(4);
  for (const [role, name] of targets) await page.getByRole(role, { name, exact: true }).click();
}

const G7 = ['gridcell', 'SOLSOVG7'];
const EXPLORE = ['link', 'Explore'];
const grid = (page, name) => page.getByRole('group', { name });
const expectRow = (within, text, cells) => expect.poll(() => rowOf(within, text)).toMatchObject(cells);

test('each usual question is answered within four clicks', async ({ page }) => {
  await test.step("Italy's weight over time", async () => {
    await clickFromList(page, G7, EXPLORE);
    for (const day of [LAST, '2025-05-30'])
      await expectRow(grid(page, /Weight by country/), day, { 'Italy (%)': italyOn(day) });
    await expectRow(grid(page, /Weight by country/), LAST, { 'SOLSOVG7 (%)': '100.0000' });
  });
  await test.step('duration by country', async () => {
    await clickFromList(page, G7, EXPLORE, ['button', 'Duration by country']);
    await expectRow(grid(page, /Duration by country 2025/), 'Italy', { 'Duration (years)': meanDuration(ITALY) });
    await expectRow(grid(page, /Duration by country 2025/), 'SOLSOVG7', {
      'Duration (years)': meanDuration(GOVERNMENTS),
    });
  });
  await test.step('the ten largest issuers', async () => {
    await clickFromList(page, ['gridcell', 'SOLCAUTR'], EXPLORE, ['button', 'Ten largest issuers']);
    const issuers = grid(page, /Weight by issuer/);
    await expectRow(issuers, 'Company CO12', { 'Weight (%)': (1300 / 90).toFixed(4) });
    await expectRow(issuers, 'Others (2)', { 'Weight (%)': (500 / 90).toFixed(4) });
    await expect(page.locator('.recharts-bar-rectangle')).toHaveCount(10);
  });
  await test.step('yield against duration', async () => {
    await clickFromList(page, G7, EXPLORE, ['button', 'Yield against duration']);
    await expectRow(grid(page, /Yield against duration/), 'Test IT35', {
      'Yield (%)': '4.5000',
      'Duration (years)': (10 / 1.045).toFixed(3),
    });
    await expect(page.locator('.recharts-scatter-symbol')).toHaveCount(4);
  });
  await test.step("today's curve against last month's", async () => {
    await clickFromList(page, G7, EXPLORE, ['button', 'Curve against last month']);
    await expectRow(grid(page, /years to maturity, Germany/), /Test DE35.*2025-05-30/, { 'Yield (%)': '3.0000' });
    await page.getByLabel('Show').selectOption('Italy');
    const curves = grid(page, /years to maturity, Italy/);
    await expectRow(curves, /Test IT35.*2025-05-30/, { 'Yield (%)': '4.0000' });
    await expectRow(curves, /Test IT35.*2025-06-30/, { 'Yield (%)': '4.5000', 'Years to maturity': '10.00' });
    await expect(page.locator('.recharts-scatter-line')).toHaveCount(2);
  });
  await test.step("a holding's own yield", async () => {
    await clickFromList(page, G7, ['link', 'Holdings']);
    await expectRow(grid(page, /holdings 2025/), 'Test DE35', { 'Yield (%)': '3.0000' });
  });
});

test('subtotals follow the filter, marks list their securities, and a view is saved and exported', async ({
  page,
}, testInfo) => {
  await clickFromList(page, G7, ['link', 'Holdings']);
  const holdings = grid(page, /holdings 2025/);
  await page.getByRole('button', { name: 'Columns' }).click();
  await page.getByRole('checkbox', { name: 'Spread' }).check();
  await page.reload();
  await page.getByLabel('Group by').selectOption('country');
  await expectRow(holdings, 'Italy', {
    'Weight (%)': italyOn(LAST),
    'Duration (years)': meanDuration(ITALY),
    'Spread (bp)': '150.0',
  });
  await expect(holdings.getByRole('gridcell', { name: 'Test IT28' })).toHaveCount(0);
  await holdings.getByRole('gridcell', { name: 'Italy' }).click();
  await expect(holdings.getByRole('gridcell', { name: 'Test IT28' })).toBeVisible();
  await holdings.getByRole('columnheader', { name: /^Id/ }).locator('.ag-header-cell-filter-button').click();
  await page.getByRole('textbox', { name: 'Filter Value' }).first().fill('35');
  await expectRow(holdings, 'Italy', { 'Yield (%)': '4.5000' });
  await expectRow(holdings, 'Total of the rows shown', {
    'Duration (years)': meanDuration([GOVERNMENTS[1], GOVERNMENTS[3]]),
  });
  await page.keyboard.press('Escape');
  await holdings.getByRole('button', { name: 'Copy' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/Subtotal\tId contains 35/);

  // The heading waits for its rows, so that it never stands over another day's.
  const slowRows = Promise.withResolvers();
  await page.route('**/api/holdings?*', (route) => slowRows.promise.then(() => route.fallback()), { times: 1 });
  const level = page.waitForResponse('**/api/indices/day*');
  await page.getByRole('button', { name: 'Previous day' }).click();
  await level;
  await expect(page.locator('[data-late]').first()).toBeAttached();
  await expect(page.getByLabel('Day', { exact: true })).toHaveValue(LAST);
  slowRows.resolve();
  await expect(page.getByLabel('Day', { exact: true })).toHaveValue('2025-06-27');
  await expect(grid(page, /holdings 2025-06-27/)).toBeVisible();

  await page.goto(new URL('/indices/SOLSOVG7/explore', page.url()).href);
  const chart = page.getByRole('application', { name: 'Weight by country' });
  const { x, y, width, height } = await chart.boundingBox();
  // Italy has under a third of the weight, so its line is the lower one.
  await page.mouse.move(x + width - 20, y + 0.75 * height, { steps: 3 });
  await expect(page.locator('.recharts-tooltip-label')).toHaveText(LAST);
  await page.mouse.down();
  await page.mouse.up();
  await expectRow(grid(page, `SOLSOVG7 Italy ${LAST}`), 'Total', { 'Weight (%)': italyOn(LAST) });
  await page.getByRole('button', { name: 'Duration by country' }).click();
  await page.locator('.recharts-bar-rectangle').nth(1).click();
  await page.reload();
  await expectRow(grid(page, `SOLSOVG7 Italy ${LAST}`), 'Total', { 'Duration (years)': meanDuration(ITALY) });
  await expectAccessible(page);

  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Picture' }).click();
  const png = readFileSync(await (await saving).path());
  expect([png.subarray(1, 4).toString(), png.length > 20_000]).toEqual(['PNG', true]);
  await page.getByRole('button', { name: 'Save view' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Risk');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Risk', exact: true })).toHaveAttribute('aria-pressed', 'true');
  const printed = csvRows(iwb('holdings', 'SOLSOVG7', '-w', testInfo.outputPath('Zeros.iwb'), '--saved', 'Risk'));
  expect(Number(printed.find(({ group }) => group === 'Italy').duration).toFixed(3)).toBe(meanDuration(ITALY));
});
