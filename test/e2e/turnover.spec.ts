import { readFileSync } from 'node:fs';
import { banksWorkspace } from './support/banks-workspace.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test("a cause of turnover leads to a stock's page, and that to a rebalance", async ({
  page,
  openWorkspace,
}, testInfo) => {
  await openWorkspace(banksWorkspace(testInfo), '/indices/SOLCBEW/trades');
  const stat = (label) => page.getByRole('term').filter({ hasText: label }).locator('+ dd');
  const turnover = await stat(/^Turnover$/).innerText();
  await page.getByRole('link', { name: 'Compare', exact: true }).click();
  await expect(page.getByRole('gridcell', { name: 'Drift', exact: true })).toBeVisible();
  await expect(stat(/^Turnover$/)).toHaveText(turnover);
  await expectAccessible(page);

  await page
    .getByRole('group', { name: /^SOLCBEW drift/ })
    .getByRole('gridcell', { name: 'Banque Générale' })
    .click();
  await page.getByRole('link', { name: 'Open its page' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Banque Générale');
  const verdicts = page.getByRole('group', { name: 'AAA by rebalance' });
  await expect(verdicts).toContainText('2 rows');
  await expectAccessible(page);
  await verdicts.getByRole('button', { name: 'Export' }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: 'CSV' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(
    /2025-03-21,SOLCBEW,Kept,[\d.]+,In: passes every rule/,
  );
  await verdicts.getByRole('gridcell', { name: '2025-03-21' }).click();
  await expect(page).toHaveURL(/\/indices\/SOLCBEW\/rebalances\?day=2025-03-21&security=AAA$/);
});
