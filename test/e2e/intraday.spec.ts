import { banksWorkspace } from './support/banks-workspace.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

const VIEW = '/indices/SOLCBEW/intraday';
const OPEN = '2025-01-15T15:00:00Z';
const stat = (page, label) => page.locator('dl > div').filter({ hasText: label });

test('the panel reads the chosen file at every tick, and skips it while half-written', async ({
  page,
  openWorkspace,
}, testInfo) => {
  await page.clock.install({ time: OPEN });
  // No test can drive the system's dialog, so it hands over a real handle from the browser's own storage.
  await page.addInitScript(() => {
    window.showOpenFilePicker = async () => [
      await (await navigator.storage.getDirectory()).getFileHandle('latest.csv', { create: true }),
    ];
  });
  await openWorkspace(banksWorkspace(testInfo), VIEW);
  const write = (text) =>
    page.evaluate(async (content) => {
      const file = await (await window.showOpenFilePicker())[0].createWritable();
      await file.write(content);
      await file.close();
    }, text);
  const stocks = page.getByRole('group', { name: 'SOLCBEW intraday 2025-01-15' });
  await expect(stocks).toContainText('Close of 2025-01-14');

  await write('Ticker;Last\nAAA;102,00\nBBB;51,50\n');
  await page.getByRole('button', { name: 'Choose prices file' }).click();
  await expect(stat(page, 'Indicative level')).toContainText('102.50');
  await expect(stat(page, 'Change')).toContainText('+2.50%');

  await write('Ticker;Last\nAAA;104,00\nBBB;5');
  await page.clock.fastForward(15_000);
  await expect(page.getByRole('group', { name: 'Skipped ticks' })).toContainText('may be cut short');
  await expect(stat(page, 'Indicative level')).toContainText('102.50');

  // The watch goes on behind another screen.
  await page.getByRole('link', { name: 'Calendar' }).click();
  await write('Ticker;Last\nAAA;104,00\nBBB;N/A\n');
  await page.clock.fastForward(15_000);
  await page.goBack();
  await expect(stat(page, 'Indicative level')).toContainText('103.50');
  for (const text of ['Tick of 10:', '52.000000', '51.500000', '103.500000']) await expect(stocks).toContainText(text);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(page.getByText('Stopped reading latest.csv')).toBeVisible();
});

test('where a file cannot be watched, each choice of it is a tick', async ({ page, openWorkspace }, testInfo) => {
  await page.clock.setFixedTime(OPEN);
  await page.addInitScript(() => (window.showOpenFilePicker = undefined));
  await openWorkspace(banksWorkspace(testInfo), VIEW);
  for (const [price, level] of [
    [98, '99.00'],
    [980, '540.00'],
  ]) {
    const buffer = Buffer.from(`id,price\nAAA,${price}\n`);
    await page.locator('input[type=file]').setInputFiles({ name: 'latest.csv', mimeType: 'text/csv', buffer });
    await expect(stat(page, 'Indicative level')).toContainText(level);
  }
  await expect(page.getByText('AAA at 980 is far from its previous close of 100')).toBeVisible();
});
