import { existsSync } from 'node:fs';
import { closesOn } from '../support/two-banks.ts';
import { banksWorkspace } from './support/banks-workspace.ts';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';

const DAY = '2025-04-01';
const { AAA, BBB } = closesOn(DAY);

/** The two banks, closed on 31 March. */
async function openClosed(openWorkspace, testInfo) {
  const path = banksWorkspace(testInfo);
  iwb('close', '-w', path);
  await openWorkspace(path);
  return path;
}

/** Two clicks, from the drop to the Today screen. */
async function drop(page, closes) {
  const rows = Object.entries(closes).map(([id, close]) => `${DAY},${id},${close},9000000\n`);
  await expect(page.getByRole('heading', { name: 'Today' })).toBeVisible();
  await page.getByLabel('Dropped files').setInputFiles({
    name: 'closes.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(`date,id,close,volume\n${rows.join('')}`),
  });
  await page.getByRole('button', { name: /^Import( anyway)?$/ }).click();
  await page.getByRole('link', { name: 'Close the day' }).click();
  await expect(page.getByRole('textbox', { name: 'Day' })).toHaveValue(DAY);
}

async function closeIt(page, testInfo) {
  await page.getByRole('button', { name: 'Close 1 index' }).click();
  await expect(page.getByRole('gridcell', { name: 'Closed', exact: true })).toBeVisible();
  await expect
    .poll(() => existsSync(testInfo.outputPath('Banks end of day', DAY, 'SOLCBEW', 'closing.csv')))
    .toBe(true);
}

test('a clean day takes three clicks, and a later change of it shows as a correction', async ({
  page,
  openWorkspace,
}, testInfo) => {
  await openClosed(openWorkspace, testInfo);
  await drop(page, { AAA, BBB });
  await closeIt(page, testInfo);
  await drop(page, { AAA: AAA + 1 });
  await expect(page.getByRole('heading', { name: 'Correction due: SOLCBEW' })).toBeVisible();
  await page.getByRole('link', { name: 'Indices' }).click();
  await expect(page.getByRole('gridcell', { name: 'Correction due', exact: true })).toBeVisible();
  await page.goBack();
  await page.getByRole('link', { name: 'Level breakdown' }).click();
  await page.getByRole('link', { name: 'Correction due' }).click();
  await page.getByRole('button', { name: 'Correct', exact: true }).click();
  await page.getByLabel('Reason').fill('The vendor restated AAA');
  await page.getByRole('button', { name: 'Correct SOLCBEW' }).click();
  await expect(page.getByText('Reason given: The vendor restated AAA').first()).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Correction due: SOLCBEW' })).toBeHidden();
});

test('a wrong price holds the index until it is fixed', async ({ page, openWorkspace }, testInfo) => {
  await openClosed(openWorkspace, testInfo);
  await drop(page, { AAA: AAA / 10, BBB });
  await expect(page.getByRole('gridcell', { name: 'Held', exact: true })).toBeVisible();
  await expect(page.getByRole('gridcell', { name: /^SOLCBEW −[\d,.]+$/ })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Nothing to close' })).toBeDisabled();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Edit the row' }).click();
  await page.getByRole('dialog').getByLabel('close', { exact: true }).fill(String(AAA));
  await page.getByRole('dialog').getByLabel('Reason').fill('A decimal point slipped');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.getByRole('link', { name: 'Today' }).click();
  await closeIt(page, testInfo);
});

test('a partial delivery names what is missing, and can be closed with a reason', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const path = await openClosed(openWorkspace, testInfo);
  await drop(page, { AAA });
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('Missing: 1 price (BBB)');
  await page.getByRole('button', { name: 'Close anyway' }).click();
  await page.getByLabel('Reason').fill('BBB is suspended');
  await page.getByRole('button', { name: 'Close SOLCBEW' }).click();
  await expect(page.getByRole('gridcell', { name: 'Closed', exact: true })).toBeVisible();
  expect(iwb('log', '-w', path)).toContain('BBB is suspended');
});
