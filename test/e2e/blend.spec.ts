import { banksWorkspace } from './support/banks-workspace.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('builds a blend from the gallery in the form alone, and splits it into its parts', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const example = (name: RegExp) => page.getByRole('link', { name }).last();
  await openWorkspace(banksWorkspace(testInfo), '/backtests');
  await example(/^Canada banks, net of tax/).click();
  await page.getByRole('textbox', { name: 'Withholding tax' }).fill('100');
  await page.getByRole('button', { name: 'Save and compare' }).click();
  await expect(page.getByText('By half and calendar year')).toBeVisible();

  await page
    .getByRole('link', { name: 'Saved', exact: true })
    .or(page.getByRole('tab', { name: 'Saved' }))
    .click();
  await example(/^Canadian 60\/40/).click();
  await expect(page.getByText(/The part SOLCAUTR has no levels/)).toBeVisible();
  await page.getByRole('combobox', { name: 'Part 2', exact: true }).selectOption('index BANKS-NET');
  await page.getByRole('textbox', { name: 'Decrement' }).fill('2');
  await expect(page.getByText(/2 of 2 selected/)).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save and run' }).click();

  await page.getByText('Sub-indices', { exact: true }).click();
  const parts = page.getByRole('row').filter({ hasText: /^(SOLCBEW|BANKS-NET|Decrement)/ });
  await expect(page.getByText(/The contributions add up to the index's return/)).toBeVisible();
  await expect(parts.filter({ hasText: 'Decrement' }).first()).toBeVisible();
  await expect(parts.filter({ hasText: 'BANKS-NET' }).first()).toBeVisible();
  await expectAccessible(page);
});
