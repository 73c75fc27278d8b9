import { banksWorkspace } from './support/banks-workspace.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('search puts an ISIN right, and opens a security beside the view or an index', async ({
  page,
  openWorkspace,
}, testInfo) => {
  await openWorkspace(banksWorkspace(testInfo), '/calendar?month=2025-02');
  const palette = page.getByRole('dialog', { name: 'Search' });
  const box = palette.getByRole('textbox');
  await page.getByRole('button', { name: 'Search indices and securities' }).click();
  await box.fill('DE000SLOQ0D9');
  await expect(palette).toContainText('The right ISIN, whose check digit holds, is DE000SL0Q0D9');
  await expectAccessible(page);
  await box.fill('zzzz');
  await expect(palette).toContainText('Nothing matches');

  // Enter comes before the answer.
  const answer = Promise.withResolvers();
  await page.route('**/api/search*', (route) => answer.promise.then(() => route.continue()));
  await box.fill('banque generale');
  await box.press('Enter');
  answer.resolve();
  await expect(page).toHaveURL(/\/calendar\?month=2025-02&security=AAA$/);
  await expect(palette).toBeHidden();

  await page.keyboard.press('ControlOrMeta+k');
  await box.fill('ban');
  await expect(palette.locator('[data-selected]')).toContainText('Banque Générale');
  await box.press('ArrowDown');
  await box.press('Enter');
  await expect(page).toHaveURL(/\/indices\/SOLCBEW$/);
});
