import { mkdirSync } from 'node:fs';
import { csvRows } from '../support/imported.ts';
import { threeIssuers } from '../support/three-issuers.ts';
import { writeFiles } from '../support/two-banks.ts';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';

function workspaceFor(testInfo) {
  const [folder, path] = ['files', 'Issuers.iwb'].map((name) => testInfo.outputPath(name));
  mkdirSync(folder, { recursive: true });
  writeFiles(folder, threeIssuers());
  iwb('import', folder, '-w', path);
  return path;
}

const link = (page, name) => page.getByRole('link', { name, exact: true });
const button = (page, name) => page.getByRole('button', { name, exact: true });

async function addIssuerCap(page, percent) {
  await button(page, 'Add a cap').click();
  await page.getByRole('menuitem', { name: 'For each issuer', exact: true }).click();
  await page.getByRole('textbox', { name: 'Issuer cap' }).fill(percent);
}

test('copies an index, adds a cap, runs it, compares it with the original, and sees that the cap holds', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const path = workspaceFor(testInfo);
  await openWorkspace(path, '/indices/SOLCAUTR');
  await link(page, 'Copy and change').click();
  await addIssuerCap(page, '20');
  await expect(page.getByRole('alert').filter({ hasText: 'cannot be met' })).toContainText(/Line \d+.*at least 33.34%/);
  await page.getByRole('textbox', { name: 'Issuer cap' }).fill('40');
  await expect(page.getByText(/Held at the cap of 40% for each issuer.*Alder/)).toBeVisible();
  await expectAccessible(page);

  await button(page, 'Save and run').click();
  await expect(page.getByRole('heading', { name: 'Canadian Bond Universe TR (copy)' })).toBeVisible();
  await expect(page.getByText('Backtest', { exact: true })).toBeVisible();
  await link(page, 'Rebalances').click();
  await expect(page.getByText(/Held at the cap of 40%/)).toBeVisible();

  await link(page, 'Compare with original').click();
  await expect(page.getByRole('group', { name: 'Return and risk' })).toContainText('SOLCAUTR-COPY');
  await expectAccessible(page);
  await page.getByText('Holdings that differ').click();
  await page.getByLabel('Rebalance day').selectOption('2025-02-28');
  // Alder's 40% and 20% become two thirds and one third of 40%.
  const row = (name) =>
    page
      .getByRole('row')
      .filter({ hasText: name })
      .filter({ hasText: /\d\.\d{3}/ });
  await expect(row('A1')).toContainText(/40\.000\s*26\.667/);
  await expect(row('A2')).toContainText(/20\.000\s*13\.333/);
  await expect(page.getByRole('region', { name: /^Verdicts: Alder/ })).toContainText('Capped at 40% for each issuer');
  await expectAccessible(page);
  await page.getByText('Rules that differ (1)').click();
  await expect(page.getByRole('row', { name: /^Issuer cap/ })).toContainText('0.4');

  const compared = csvRows(iwb('compare', 'SOLCAUTR', 'SOLCAUTR-COPY', '-w', path));
  expect(compared.map((run) => Number(run.largest_issuer_pct).toFixed(6))).toEqual(['60.000000', '40.000000']);
  expect(iwb('definition', 'SOLCAUTR-COPY', '-w', path)).toContain('issuer_cap: 0.4');
  expect(iwb('run', 'SOLCAUTR-COPY', '-w', path)).not.toEqual(iwb('run', 'SOLCAUTR', '-w', path));
  expect(csvRows(iwb('backtests', '-w', path))).toMatchObject([{ index: 'SOLCAUTR-COPY', copied_from: 'SOLCAUTR' }]);
});

test('keeps the form and the YAML in step, and renames, duplicates and deletes', async ({
  page,
  openWorkspace,
}, testInfo) => {
  await openWorkspace(workspaceFor(testInfo), '/backtests');
  await expect(page.getByText('No backtests yet')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('link', { name: /Canadian corporates, 5% issuer cap/ }).click();
  await page.getByRole('textbox', { name: 'Issuer cap' }).fill('500');
  await expect(button(page, 'Save and run')).toBeDisabled();
  await page.getByRole('button', { name: /^Line \d+/ }).click();
  await expect(page.locator('.cm-lintRange-error').first()).toContainText('issuer_cap');
  await expectAccessible(page);
  await page.keyboard.press('Backspace');
  await page.keyboard.insertText('0.45 # my limit');
  await page.getByText('Form', { exact: true }).click();
  await expect(page.getByRole('textbox', { name: 'Issuer cap' })).toHaveValue('45');

  await button(page, 'Add a screen').click();
  await page.getByRole('menuitem', { name: 'Exclusion list' }).click();
  await page.getByRole('combobox', { name: 'Exclusion list: Values' }).fill('A2');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('3 of 4 selected');
  await button(page, 'Save and run').click();
  await link(page, 'Rules').click();
  await page.getByText('The definition file').click();
  await expect(page.getByText(/issuer_cap: 0.45 # my limit/)).toBeVisible();

  await link(page, 'Backtests').click();
  await button(page, 'Duplicate').click();
  await expect(page.getByRole('group', { name: 'Actions for CA-CORP-CAPPED-COPY' })).toBeVisible();
  await button(page, 'Rename').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Second thought');
  await page.keyboard.press('Enter');
  await expect(link(page, 'Second thought')).toBeVisible();
  await expect(page.getByRole('dialog')).toBeHidden();
  await button(page, 'Delete').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(link(page, 'Second thought')).toBeHidden();
  await expect(link(page, 'Canadian corporates, 5% issuer cap')).toBeVisible();
});

test('sweeps two parameters into a heat map and one into a line, and a click opens that run', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const path = workspaceFor(testInfo);
  await openWorkspace(path, '/backtests/new?copy=SOLCAUTR');
  await addIssuerCap(page, '40');
  await button(page, 'Save and run').click();
  await button(page, 'Compare or sweep').click();
  await page.getByRole('menuitem', { name: 'Sweep' }).click();
  await page.getByLabel('First parameter').selectOption('issuer_cap');
  await page.getByLabel('First values').fill('0.3 to 0.5 by 0.1');
  await page.getByLabel('Second parameter').selectOption('min_months');
  await page.getByLabel('Second values').fill('6, 12');
  await button(page, 'Run the sweep').click();
  await page.getByLabel('Statistic').selectOption('Largest issuer (%)');
  await expect(page.getByRole('table', { name: /^Largest issuer/ }).getByRole('button')).toHaveText([
    'Failed',
    '40.00',
    '50.00',
    'Failed',
    '40.00',
    '50.00',
  ]);
  await expectAccessible(page);
  await button(page, '50.00 at issuer cap: 0.5, min months: 12').click();
  await expect(page.getByRole('button', { name: /What-if: issuer.cap\W+0.5, min.months\W+12/ })).toBeVisible();

  await page.goBack();
  await page.getByLabel('Second parameter').selectOption('None');
  await button(page, 'Run the sweep').click();
  await expect(page.locator('.recharts-line-dot')).toHaveCount(2);
  await expectAccessible(page);
  await page.locator('.recharts-line-dot').last().hover({ force: true });
  await expect(page.getByText('Issuer cap: 0.5', { exact: true })).toBeVisible();
  await page.locator('.recharts-line-dot').last().click({ force: true });
  await expect(page.getByRole('button', { name: /What-if: issuer.cap\W+0.5 ·/ })).toBeVisible();

  const swept = JSON.parse(
    iwb('sweep', 'SOLCAUTR-COPY', '-w', path, '--vary', 'issuer_cap=0.3,0.5', '--format', 'json'),
  );
  expect(swept).toMatchObject([
    { status: 'failed' },
    { status: 'calculated', largest_issuer_pct: expect.closeTo(50, 9) },
  ]);
});

test('one click compares the three interpretations of the G7 rule, and yields compare as spreads', async ({
  page,
  openDemo,
}) => {
  await openDemo('/indices/SOLSOVG7?from=2026-05-29');
  await button(page, 'Compare or sweep').click();
  await page.getByRole('menuitem', { name: 'Compare 3 interpretations' }).click();
  for (const pick of ['smallest score', 'large and new', 'largest amount'])
    await expect(page.getByRole('group', { name: 'Return and risk' })).toContainText(`SOLSOVG7, pick: ${pick}`);
  await openDemo('/backtests/compare?run=SOLDE10E&from=2026-05-29');
  await page.getByRole('combobox', { name: 'Add a run' }).fill('SOLIT10E');
  await page.getByRole('option', { name: /SOLIT10E/ }).click();
  await expect(page.getByRole('region', { name: 'Spreads' })).toContainText('Each less SOLDE10E');
  await expect(page.getByRole('columnheader', { name: 'Last spread (bp)' })).toBeVisible();
});

test('a long sweep shows its progress, and can be cancelled', async ({ page, openDemo, allowedErrors }) => {
  allowedErrors.push(/status of 409/);
  await openDemo('/backtests/sweep?index=SOLSOVG7&from=2026-05-29&vary=alpha=0.1:40:0.1');
  await page.getByRole('button', { name: /^Cancel: Sweeping SOLSOVG7, \d+ of 400/ }).click();
  await expect(page.getByText('The work was cancelled.')).toBeVisible();
});

test('a copy that settles as its market does shows the settlement day of each holding', async ({
  page,
  openWorkspace,
}, testInfo) => {
  await openWorkspace(workspaceFor(testInfo), '/indices/SOLCAUTR');
  await link(page, 'Copy and change').click();
  await page.getByRole('combobox', { name: 'Settlement' }).selectOption('market');
  await button(page, 'Save and run').click();
  await link(page, 'Holdings').click();
  await link(page, 'Level breakdown').click();
  // The last day is 30 June 2025, and 1 July is a holiday.
  await expect(page.getByRole('gridcell', { name: '2025-07-02' })).toHaveCount(4);
});

test('an index of callable bonds shows its yield and duration to worst, and another does not', async ({
  page,
  openDemo,
}) => {
  await openDemo('/indices/SOLCAUTR');
  await expect(page.getByText(/^[\d.]+%? to worst$/)).toHaveCount(2, { timeout: 60_000 });
  await openDemo('/indices/SOLSOVG7');
  await expect(page.getByText('Duration', { exact: true })).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText(/to worst$/)).toHaveCount(0);
});
