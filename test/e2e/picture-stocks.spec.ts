import { twoBanks } from '../support/two-banks.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { gridRows, panel, weekdays, workspaceOf } from './support/pictures.ts';

// The index starts on 500,000 AAA at 100 and 1,000,000 BBB at 50. Before its split, BBB is at 39.50 on the selection day and
// at 37.75 on the rebalance day; AAA is at 119 and 122.50. BBB and NEW both lie between the buffer and the entry limit.
function files() {
  const texts = twoBanks();
  texts['equities.csv'] += 'NEW,Newcomer,XTSE,common,Regional Banks,CAD\n';
  texts['floats.csv'] += '2025-03-03,BBB,400000000\n2024-01-02,NEW,400000000\n2024-01-02,INS,1000000000\n';
  for (const day of weekdays('2025-01-02', '2025-03-31'))
    texts['closes.csv'] += `${day},NEW,20,300000\n${day},INS,30,1000000\n`;
  return texts;
}

test('each stock stands against its own limit, with its drift and the divisor', async ({
  page,
  openWorkspace,
}, testInfo) => {
  await openWorkspace(workspaceOf(testInfo, files()), '/indices/SOLCBEW/rebalances?from=2025-01-31&to=2025-03-31');
  const limits = panel(page, 'Stocks against the limits');
  const stock = (name) => limits.getByRole('button', { name });
  await expect(stock('Beta Bank')).toHaveAccessibleDescription(/: member; Free-float value 7.90bn against 5bn.*kept/);
  // Both were stopped at an earlier screen, and are measured all the same.
  await expect(stock('Newcomer')).toHaveText(/× 8.00bn× 6.00mOut/);
  await expect(stock('Insurer')).toHaveText(/30.00bn30.00mOut Industry/);

  const centre = async (part) => part.boundingBox().then(({ x, width }) => x + width / 2);
  const parts = (name) => stock('Newcomer').locator(`[class*="${name}"]`);
  const [entry, buffer, marker] = await Promise.all(
    [parts('limit').nth(0), parts('limit').nth(1), parts('marker').first()].map(centre),
  );
  expect((marker - buffer) / (entry - buffer)).toBeCloseTo(Math.log(8 / 5) / Math.log(10 / 5), 1);

  // 61.25m of 99m.
  await expect(panel(page, 'Drift from equal weight').getByRole('button').first()).toHaveText(
    /Banque Générale61.87\+11.87\+1.86/,
  );
  // The dividend took 1m out of 100m. The new shares are 49.5m of each at the selection day's closes, at a level of 100.
  const divisor = (495_000 * (122.5 / 119 + 37.75 / 39.5)).toLocaleString('en-US', { minimumFractionDigits: 6 });
  await expect(panel(page, 'Divisor')).toContainText(`990,000.000000 → ${divisor}`);
  await expectAccessible(page);

  await stock('Newcomer').focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(panel(page, 'Beta Bank')).toContainText('7,900,000,000 against 5,000,000,000 → passes by 58.0%');
  await expect(gridRows(page, /^SOLCBEW candidates/)).toHaveText([/Beta Bank/]);
  await page.keyboard.press('ArrowLeft');
  await expect(panel(page, 'Beta Bank')).toContainText('100,000,000,000 against 10,000,000,000');
  await expectAccessible(page);
});
