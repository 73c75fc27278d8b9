import { readFileSync } from 'node:fs';
import { banksWorkspace } from './support/banks-workspace.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('the calendar opens on today, steps by keyboard, filters, exports and links', async ({
  page,
  openWorkspace,
}, testInfo) => {
  await page.clock.setFixedTime('2025-02-12T12:00:00Z');
  await openWorkspace(banksWorkspace(testInfo), '/calendar');
  const day = (date) => page.locator(`[data-day="${date}"]`);
  const agenda = page.getByRole('group', { name: /^Agenda/ });
  await expect(day('2025-02-12')).toHaveAttribute('aria-current', 'date');
  await expect(day('2025-02-28').getByRole('link')).toHaveCount(3);
  await expect(agenda).toContainText('Dividend: Banque Générale (AAA)');
  await expectAccessible(page);

  await page.keyboard.press('ArrowRight');
  await expect(day('2025-03-14')).toContainText('Selection: Canada banks');
  await page.goBack();
  await day('2025-02-27').click();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await expect(day('2025-03-14')).toBeFocused();
  await expect(agenda).toContainText('For the rebalance of 2025-03-21');
  await page.keyboard.press('Escape');

  await page.getByLabel('Family').selectOption('Canada banks');
  await page.getByLabel('Selections').uncheck();
  await page.reload();
  await expect(page.getByRole('grid', { name: 'March 2025' }).getByRole('link')).toHaveText([
    'Notice due: Equal Weight Canada Banks',
    'Rebalance: Canada banks',
  ]);

  await page.getByRole('button', { name: 'Export as iCalendar' }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: 'March 2025 to May 2025' }).click();
  expect(readFileSync(await (await download).path(), 'utf8').match(/^DTSTART.*/gm)).toEqual(
    ['20250319', '20250321', '20250418', '20250519'].map((date) => `DTSTART;VALUE=DATE:${date}`),
  );
  await day('2025-03-21').getByRole('link').click();
  await expect(page).toHaveURL(/\/indices\/SOLCBEW\/rebalances\?day=2025-03-21$/);
});

test('a shared entry links to each of its indices, in one step of the history', async ({
  page,
  openEmpty,
  allowedErrors,
}) => {
  allowedErrors.push(/status of 422/);
  await openEmpty('/calendar?day=2025-02-20');
  await page.getByRole('link', { name: 'SOLSG7CH' }).click();
  await expect(page).toHaveURL(/\/indices\/SOLSG7CH\/rebalances\?day=2025-02-28$/);
  await page.goBack();
  await expect(page).toHaveURL(/\/calendar\?day=2025-02-20$/);
});
