import { readFileSync, writeFileSync } from 'node:fs';
import { banksWorkspace } from './support/banks-workspace.ts';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';
import { rowOf } from './support/grid.ts';

/** Keeps new figures from the page until the returned function is called. */
async function holdFigures(page) {
  const { promise, resolve } = Promise.withResolvers();
  await page.route('**/api/indices/summaries*', (route) => promise.then(() => route.fallback()));
  return resolve;
}

test('the list keeps its figures after a change, marked on screen and in an export, until new ones arrive', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const path = banksWorkspace(testInfo);
  const grid = page.getByRole('group').filter({ hasText: 'SOLCBEW' });
  const banks = () => rowOf(grid, 'SOLCBEW');
  const filled = page.getByText('1 of 33 can be calculated');
  await openWorkspace(path);
  await filled.waitFor();
  const first = await banks();

  let release = await holdFigures(page);
  const close = testInfo.outputPath('close.csv');
  writeFileSync(close, `date,id,close\n${first['As of']},AAA,150\n`);
  iwb('import', close, '-w', path);
  await expect.poll(banks).toEqual({ ...first, Caveat: 'Out of date: revision 1' });
  await expect(filled).toBeHidden();

  // A new start has only what is on the disk. At this address the service calculates nothing until it is asked.
  await openWorkspace(path, '/indices');
  await expect.poll(banks).toEqual({ ...first, Caveat: 'Out of date: revision 1' });
  await expectAccessible(page);
  const download = page.waitForEvent('download');
  await grid.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: 'CSV' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/SOLCBEW,[\d.]+,Out of date: revision 1,/);
  release();
  await filled.waitFor();
  const second = await banks();
  expect(second.Level).not.toBe(first.Level);
  await expect(page.getByText('Out of date:')).toHaveCount(0);

  // Undoing the first import takes the index's data away, and with it the figure.
  release = await holdFigures(page);
  iwb('undo', '2', '--reason', 'A wrong close', '-w', path);
  iwb('undo', '1', '--reason', 'The wrong banks', '-w', path);
  await expect.poll(banks).toEqual({ ...second, Caveat: 'Out of date: revision 2' });
  release();
  await page.getByText('0 of 33 can be calculated').waitFor();
  await expect(page.getByRole('gridcell')).toHaveCount(0);
});

test('the list copies 1Y as a percentage, and says if it cannot tell whether a correction is due', async ({
  page,
  openWorkspace,
  allowedErrors,
}, testInfo) => {
  allowedErrors.push(/status of 500/);
  const path = testInfo.outputPath('Bank.iwb');
  const weekdays = Array.from({ length: 380 }, (_unused, at) => new Date(Date.UTC(2024, 0, 2 + at)))
    .filter((date) => date.getUTCDay() % 6 > 0)
    .map((date) => date.toISOString().slice(0, 10));
  const tables = {
    equities: 'id,exchange,share_type,industry,currency\nA,XTSE,common,Major Banks,CAD\n',
    floats: 'date,id,free_float_shares\n2024-01-02,A,200000000\n',
    closes: `date,id,close,volume\n${weekdays.map((day) => `${day},A,${day < '2024-07-01' ? 400 : 500},1000000\n`).join('')}`,
  };
  for (const [name, text] of Object.entries(tables)) writeFileSync(testInfo.outputPath(`${name}.csv`), text);
  iwb('import', ...Object.keys(tables).map((name) => testInfo.outputPath(`${name}.csv`)), '-w', path);
  await page.route('**/api/workspace', async (route) =>
    route.fulfill({ json: { ...(await (await route.fetch()).json()), hasClosed: true } }),
  );
  await page.route('**/api/close/corrections', (route) =>
    route.fulfill({ status: 500, json: { code: 'internal', message: 'The worker stopped.', remedy: 'Try again.' } }),
  );
  await openWorkspace(path, '/indices');
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText(
    /a correction may be due.*The worker stopped/,
  );
  await page.getByRole('button', { name: 'Copy' }).click();
  await expect(page.getByText(/^Copied/)).toBeVisible();
  const text = await page.evaluate(() => navigator.clipboard.readText());
  const [headers, row] = text.split(/\r?\n/).map((line) => line.split('\t'));
  // The only stock rose from 400 to 500.
  expect(Number(row[headers.indexOf('1Y (%)')])).toBeCloseTo(25, 2);
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});
