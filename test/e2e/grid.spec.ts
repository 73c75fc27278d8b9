import { readFileSync, writeFileSync } from 'node:fs';
import { expect, iwb, test } from './support/fixtures.ts';

async function copied(page) {
  await expect(page.getByText(/^Copied/)).toBeVisible();
  const text = await page.evaluate(() => navigator.clipboard.readText());
  return text.split(/\r?\n/).map((line) => line.split('\t'));
}

test('a grid of a few rows has no filter box, and sorts, opens a row by keyboard, and copies what it shows', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const workspace = testInfo.outputPath('Rates.iwb');
  for (const [at, name] of ['spring', 'summer', 'autumn'].entries()) {
    writeFileSync(testInfo.outputPath(`${name}.csv`), `date,base,quote,spot\n2024-01-0${at + 2},USD,CAD,1.25\n`);
    iwb('import', testInfo.outputPath(`${name}.csv`), '-w', workspace);
  }
  await openWorkspace(workspace, '/data/history');
  const grid = page.getByRole('group', { name: 'Revisions', exact: true });
  await grid.getByRole('gridcell', { name: 'autumn.csv' }).click();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/history\/2$/);

  await grid.getByText('Revision', { exact: true }).click();
  await expect(grid.getByRole('searchbox')).toHaveCount(0);
  await grid.getByRole('button', { name: 'Copy' }).click();
  expect((await copied(page)).map(([first]) => first)).toEqual(['Revision', '1', '2', '3']);
});

test('a longer grid filters', async ({ page, openDemo }) => {
  await openDemo('/indices/SOLCBEW/journal');
  const grid = page.getByRole('group', { name: 'SOLCBEW journal', exact: true });
  await grid.getByRole('searchbox').fill('first divisor');
  await expect(grid).toContainText(/1 of [\d,]+ rows/);
  await grid.getByRole('searchbox').fill('winter');
  await expect(grid).toContainText('No row matches');
});

test('what leaves a simulated workspace is labelled', async ({ page, openDemo }) => {
  await openDemo('/data/history');
  const grid = page.getByRole('group', { name: 'Revisions', exact: true });
  await grid.getByRole('button', { name: 'Copy' }).click();
  expect((await copied(page)).map((row) => row.at(-1))).toEqual(['Data', 'Simulated']);
  await grid.getByRole('button', { name: 'Export' }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'CSV' }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('Revisions (simulated).csv');
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/,Data\n.*,Simulated\n$/);
});
