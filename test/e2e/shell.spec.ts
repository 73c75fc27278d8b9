import { writeFileSync } from 'node:fs';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';

test('a first start opens the demo, labelled as simulated, with no secret left in the address', async ({
  page,
  openDemo,
}) => {
  await openDemo();
  await expect(page.getByRole('banner').getByText('Simulated data')).toBeVisible();
  await expect(page.getByText('Not affiliated with Solactive')).toBeVisible();
  expect(page.url()).not.toContain('secret');
});

test('the window follows an import made on the command line', async ({ page, openEmpty }, testInfo) => {
  const workspace = await openEmpty();
  await expect(page.getByRole('banner')).toContainText('Revision 0');
  const file = testInfo.outputPath('fx.csv');
  writeFileSync(file, 'date,base,quote,spot\n2024-01-02,USD,CAD,1.25\n');
  iwb('import', file, '-w', workspace);
  await expect(page.getByRole('banner')).toContainText('Revision 1');
  await expect(page.getByRole('banner')).not.toContainText('Simulated');
});

test('colours follow the system until the user chooses, and the choice lasts', async ({ page, openEmpty }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await openEmpty('/nowhere');
  await expect(page.getByRole('heading', { name: 'Not found' })).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Switch to light colours' }).click();
  await page.mouse.move(0, 0);
  await page.reload();
  await expect(page.getByRole('heading', { name: 'Not found' })).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'light');
  await expectAccessible(page);
});

test('when the service stops, the window says so', async ({ page, openWorkspace, allowedErrors }, testInfo) => {
  allowedErrors.push(/net::ERR_/);
  const service = await openWorkspace(testInfo.outputPath('New.iwb'), '/', '--new');
  await expect(page.getByRole('banner')).toContainText('New');
  await service.stop();
  await expect(page.getByRole('alert')).toContainText('The calculation service has stopped');
});

test('a running job shows its progress, and its button cancels it', async ({ page, openEmpty }) => {
  let jobs = [{ id: 'slow', step: 'Reading prices', done: 1, total: 4 }];
  await page.route('**/api/jobs{,/slow}', (route) => {
    if (route.request().method() === 'DELETE') jobs = [];
    return route.fulfill({ json: jobs });
  });
  await openEmpty();
  await expect(page.getByRole('progressbar', { name: 'Reading prices' })).toHaveAttribute('aria-valuenow', '25');
  await page.getByRole('button', { name: 'Cancel: Reading prices' }).click();
  await expect(page.getByRole('progressbar')).toBeHidden();
});
