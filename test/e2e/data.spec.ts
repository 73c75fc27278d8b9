import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { iso } from '../../core/dates/day.ts';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';

const FIRST_MONDAY = 20_458;
const WEEKDAYS = Array.from({ length: 420 }, (_, at) => iso(FIRST_MONDAY + at)).filter((_, at) => at % 7 < 5);
const BONDS = `id,name,country,currency,issuer_type,coupon,issue_date,maturity_date,amount
A,Maple 3% 2035,CA,CAD,sovereign,3,2025-06-01,2035-06-01,20000000000
B,Birch 4% 2040,CA,CAD,sovereign,4,2025-06-01,2040-06-01,10000000000
`;

/** Two bonds with 600 prices, and then a second import that gives one of them a bid above its ask. */
function workspaceWithAFault(testInfo) {
  mkdirSync(testInfo.outputDir, { recursive: true });
  const write = (name, text) => (writeFileSync(testInfo.outputPath(name), text), testInfo.outputPath(name));
  const prices = ['A', 'B'].flatMap((id) =>
    WEEKDAYS.map((date, at) => `${date},${id},${(9900 + (at % 9)) / 100},99.5\n`),
  );
  const workspace = testInfo.outputPath('Bonds.iwb');
  iwb('import', write('bonds.csv', BONDS), write('prices.csv', `date,id,bid,ask\n${prices.join('')}`), '-w', workspace);
  iwb('import', write('late.csv', 'date,id,bid,ask\n2026-12-01,B,99.75,99.5\n'), '-w', workspace);
  return workspace;
}

const cell = (page, row, column) => page.locator(`.ag-row[row-index="${row}"] [col-id="${column}"]`);

test('a finding leads to its row, and an edit with a reason clears it', async ({
  page,
  openWorkspace,
  allowedErrors,
}, testInfo) => {
  const workspace = workspaceWithAFault(testInfo);
  expect(() => iwb('check', '-w', workspace)).toThrow('1 error and 0 warnings');
  await openWorkspace(workspace, '/data/checks');
  await expect(page.getByText('1 error and 0 warnings')).toBeVisible();
  await expectAccessible(page);
  await page.getByText('The bid 99.75 is above the ask 99.5.').click();

  await expect(page).toHaveURL(/\/data\/tables\/prices\?id=B&from=2026-12-01&to=2026-12-01/);
  await expect(cell(page, 0, 'source')).toHaveText('late.csv');
  await cell(page, 0, 'bid').dblclick();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByText('bid 99.02 → 99.75')).toBeVisible();
  await dialog.getByLabel('bid', { exact: true }).fill('99,25');
  await expect(dialog.getByRole('button', { name: 'Save' })).toBeDisabled();
  await dialog.getByRole('textbox', { name: 'Reason' }).fill('Confirmed with the dealer');
  allowedErrors.push(/status of 422/);
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog.getByRole('alert')).toContainText('This is not a number');
  await expectAccessible(page);
  await dialog.getByLabel('bid', { exact: true }).fill('99.6');
  await page.keyboard.press('Enter');
  await expect(dialog.getByText('The bid 99.6 is above the ask 99.5.')).toBeVisible();
  await expect(dialog.getByRole('button', { name: 'Save anyway' })).toBeVisible();
  await expectAccessible(page);
  await dialog.getByLabel('ask', { exact: true }).fill('99.45');
  await expect(dialog.getByLabel('bid', { exact: true })).toHaveValue('99.6');
  await dialog.getByLabel('bid', { exact: true }).fill('99.25');
  await page.keyboard.press('Enter');

  await expect(cell(page, 0, 'bid')).toHaveText('99.25');
  await expect(cell(page, 0, 'source')).toHaveText('Edit in revision 3');
  await page.goBack();
  await expect(page.getByText('Nothing found.')).toBeVisible();
  expect(iwb('history', '-w', workspace)).toContain(
    'from 99.75 to 99.25 and its ask from 99.5 to 99.45",Confirmed with the dealer',
  );
  expect(iwb('check', '-w', workspace).trim().split('\n')).toHaveLength(1);
});

test('undoing an import brings back the earlier row, with its file', async ({ page, openWorkspace }, testInfo) => {
  await openWorkspace(workspaceWithAFault(testInfo), '/data/history/2');
  await page.getByRole('button', { name: 'Undo this import' }).click();
  await page.getByRole('textbox', { name: 'Reason' }).fill('Wrong file');
  await page.keyboard.press('Enter');
  const undo = page.getByRole('region', { name: 'Revision 3' });
  await expect(undo).toContainText('Reason: Wrong file');
  await expectAccessible(page);
  await undo.getByRole('link', { name: 'prices' }).click();
  await expect(page.getByText('1 of 600 rows')).toBeVisible();
  await expect(cell(page, 0, 'bid')).toHaveText('99.02');
  await expect(cell(page, 0, 'source')).toHaveText('prices.csv');
});

test('a table sorts, filters and exports across its pages', async ({ page, openWorkspace }, testInfo) => {
  await openWorkspace(workspaceWithAFault(testInfo), '/data/tables/prices');
  await page.getByRole('button', { name: 'next page' }).click();
  await expect(page.getByText('Rows 501 to 600')).toBeVisible();
  await expectAccessible(page);
  const header = page.getByRole('columnheader', { name: 'bid' });
  await header.click();
  await expect(page).toHaveURL(/\?sort=bid$/);
  await expect(cell(page, 1, 'bid')).toHaveText('99.00');
  await header.click();
  await expect(cell(page, 0, 'bid')).toHaveText('99.75');

  await page.getByRole('searchbox').pressSequentially('birch');
  await page.getByRole('textbox', { name: 'From' }).fill('2026-12-01');
  await page.getByRole('textbox', { name: 'To' }).fill('2026-12-02');
  await expect(page.getByText('2 of 600 rows')).toBeVisible();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByRole('menuitem', { name: 'CSV' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toBe(
    '\uFEFFdate,id,bid,ask,price,fixing,accrued,yield\n2026-12-01,B,99.75,99.5,,,,\n2026-12-02,B,99.03,99.5,,,,\n',
  );
});

test('coverage gives the dates of an index, or the table that it lacks', async ({ page, openWorkspace }, testInfo) => {
  await openWorkspace(workspaceWithAFault(testInfo), '/data/coverage');
  await expect(page.getByRole('button', { name: /SOLSOVG7/ })).toContainText('2026-01-05 to 2027-02-26');
  await page.getByRole('button', { name: /SOLCBEW/ }).click();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'See equities' }).click();
  await expect(page.getByText('The equities table is empty.')).toBeVisible();
});
