import { readFileSync } from 'node:fs';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { csv, gridRows, panel, weekdays, workspaceOf } from './support/pictures.ts';

// Made up. The 2.5% wins Germany 2030, and the 2% is the runner-up; test/core/what-if works the figures out.
const BONDS = [
  'XS00TEST0001,Test Bund 2% 2030,DE,EUR,sovereign,2,2025-01-15,2030-10-15,14000000000',
  'XS00TEST0002,Test Bund 2.5% 2030,DE,EUR,sovereign,2.5,2024-01-15,2030-04-15,12000000000',
  'XS00TEST0003,Test Bund 1% 2030,DE,EUR,sovereign,1,2023-01-15,2030-02-15,30000000000',
  'XS00TEST0004,Test Canada 3% 2035,CA,CAD,sovereign,3,2024-06-01,2035-06-01,20000000000',
].map((line) => line.split(','));
const DAYS = weekdays('2025-02-03', '2025-03-14');
const FILES = {
  'bonds.csv': csv('id,name,country,currency,issuer_type,coupon,issue_date,maturity_date,amount', BONDS),
  'prices.csv': csv(
    'date,id,price',
    DAYS.flatMap((day) => BONDS.map(([id]) => `${day},${id},100`)),
  ),
  'fx.csv': csv(
    'date,base,quote,spot',
    DAYS.map((day) => `${day},EUR,CAD,1.5`),
  ),
};

test('three clicks tell what the runner-up needs to win a cell, and a fourth tries it', async ({
  page,
  openWorkspace,
  allowedErrors,
}, testInfo) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openWorkspace(workspaceOf(testInfo, FILES));
  await page.getByText('G7 Government Bond CAD TR', { exact: true }).first().click();
  await page.getByRole('link', { name: 'Rebalances', exact: true }).click();
  const cell = page.getByRole('button', { name: /^DE 2030:/ });
  await cell.click();
  const breakEven = panel(page, 'Break-even');
  await expect(breakEven.getByRole('heading')).toHaveText('Break-even of the runner-up, Test Bund 2% 2030');
  const tap = breakEven.getByRole('listitem').filter({ hasText: 'A tap' });
  await expect(tap).toContainText(
    'A tap of EUR 687m of Test Bund 2.5% 2030 (to 12.687bn) would hand its place to Test Bund 2% 2030.',
  );
  await expect(breakEven).toContainText('A buyback of EUR 635m (to 13.365bn) would bring it in');
  await expect(tap).toBeInViewport();
  await expect(cell).toBeInViewport();

  await tap.getByRole('link', { name: 'Try it' }).click();
  await expect(page.getByText('Hypothetical rebalance of 2025-02-28')).toBeVisible();
  const swaps = gridRows(page, /who joins or leaves/);
  await expect(swaps).toHaveText([/Test Bund 2% 2030.*OutJoins/, /Test Bund 2.5% 2030.*StaysLeaves/]);
  await expectAccessible(page);

  await test.step('a second change is checked before it joins the first in the address', async () => {
    allowedErrors.push(/status of 4\d\d/);
    await page.getByRole('button', { name: 'Add another' }).click();
    const form = page.getByRole('dialog');
    await form.getByLabel('Change', { exact: true }).selectOption('buyback');
    await form.getByLabel('Bond').fill('bund 2.5');
    await page.getByRole('option', { name: /Test Bund 2.5%/ }).click();
    await form.getByLabel('Amount (EUR m)').fill('13000');
    await page.keyboard.press('Enter');
    await expect(form.getByRole('alert')).toContainText('only EUR 12.687bn of Test Bund 2.5% 2030');
    await form.getByLabel('Amount (EUR m)').fill('1');
    await page.keyboard.press('Enter');
    await expect(page).toHaveURL(/if=tap\+XS00TEST0002\+687m&if=buyback\+XS00TEST0002\+1m/);
    await page.reload();
    await expect(page.getByText('The same bonds are selected.')).toBeVisible();
  });

  await test.step("a grid's export is labelled", async () => {
    await page
      .getByRole('group', { name: /weight changes/ })
      .getByRole('button', { name: /^Export/ })
      .click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: /CSV/ }).click(),
    ]);
    expect(readFileSync(await file.path(), 'utf8')).toMatch(/Test Bund 2.5% 2030,.*Hypothetical/);
  });

  await test.step('any candidate of the pro forma has a break-even', async () => {
    await page.getByRole('button', { name: 'Back to the plain pro forma' }).click();
    await page.getByPlaceholder('Break-even of any candidate').fill('bund 1%');
    await page.getByRole('option', { name: /Test Bund 1%/ }).click();
    await expect(page.getByRole('complementary', { name: 'Security' })).toContainText(
      'No single change would bring it in',
    );
    await page.keyboard.press('Escape');
  });

  await test.step("a country's total lists its bonds", async () => {
    await page.getByRole('link', { name: 'Rebalances', exact: true }).click();
    await page.getByRole('button', { name: /^All DE:/ }).click();
    await expect(gridRows(page, /candidates/)).toHaveCount(3);
  });
});
