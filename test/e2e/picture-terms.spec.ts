import { expect, expectAccessible, test } from './support/fixtures.ts';
import { csv, gridRows, panel, weekdays, workspaceOf } from './support/pictures.ts';

// One coupon, one price and the same coupon dates, so weights follow the amounts. NEW is issued on a coupon date.
const BONDS = [
  ['SHORT', 'sovereign', '2024-03-03', 2026, 2000],
  ['LONG', 'sovereign', '2024-03-03', 2034, 4000],
  ['PROV', 'regional', '2024-03-03', 2034, 3000],
  ['FIRM', 'corporate', '2024-03-03', 2029, 1500],
  ['NEW', 'corporate', '2025-03-03', 2029, 500],
];
const FILES = {
  'bonds.csv': csv(
    'id,issuer,country,currency,market,issuer_type,coupon,frequency,issue_date,maturity_date,amount',
    BONDS.map(
      ([id, type, issued, year, amount]) =>
        `${id},${id},CA,CAD,domestic,${type},4,2,${issued},${year}-03-03,${amount}000000`,
    ),
  ),
  'ratings.csv': csv(
    'date,id,agency,rating',
    BONDS.map(([id]) => `2024-03-03,${id},DBRS,AA`),
  ),
  'amounts.csv': csv('date,id,amount', ['2025-04-15,LONG,5000000000']),
  'prices.csv': csv(
    'date,id,bid,ask',
    BONDS.flatMap(([id]) =>
      weekdays(id === 'NEW' ? '2025-03-03' : '2025-02-14', '2025-05-30').map((day) => `${day},${id},100,100`),
    ),
  ),
};

test('sector by term shows weights and changes, and the stream what came in', async ({
  page,
  openWorkspace,
}, testInfo) => {
  await openWorkspace(workspaceOf(testInfo, FILES), '/indices/SOLCAUTR/rebalances?from=2025-02-28&to=2025-05-30');
  const cell = (name) => page.getByRole('button', { name: new RegExp(`^${name}:`) });
  await expect(cell('Federal 7–10y')).toContainText(': 50.00% 1');
  await expect(cell('Provincial 7–10y')).toContainText(': 30.00% 1');
  await expect(cell('Corporate 3–4y')).toContainText(': 20.00% 2');
  await expect(cell('Federal 0–2y')).toContainText(': 0.00% 0 (−1)');
  await expect(page.locator('[data-total="7–10"]')).toHaveText('All 7–10y: 80.00% 2');
  await page.locator('[data-total="7–10"]').click();
  await expect(panel(page, 'All 7–10y')).toContainText('80.000%');
  await expect(gridRows(page, /candidates/)).toHaveCount(2);
  await page.getByRole('button', { name: 'Close the cell' }).click();

  await expect(panel(page, 'New issues and re-openings')).toContainText(
    '1 new issue for CAD 500m, 1 re-opening for CAD 1bn',
  );
  const stream = gridRows(page, /new issues and re-openings/);
  await expect(stream).toHaveText([
    /2025-03-03New issue.*Corporate0500,000,000/,
    /2025-04-15Re-opening.*Federal4,000,000,0001,000,000,000/,
  ]);
  await expectAccessible(page);
  await panel(page, 'New issues and re-openings').locator('.recharts-bar-rectangle path').last().hover();
  await expect(page.getByText('CAD 1,000,000,000')).toBeVisible();
  await page.mouse.down();
  await page.mouse.up();
  await expect(stream).toHaveText([/2025-04-15/]);

  await cell('Federal 0–2y').click();
  await expect(panel(page, 'Federal 0–2y')).toContainText('16.667% → 0.000%');
  await expect(gridRows(page, /^SOLCAUTR candidates/)).toHaveText([/SHORT.*Deleted/]);
  await page.keyboard.press('ArrowLeft');
  // 2,000 of 10,500.
  await expect(cell('Federal 0–2y')).toContainText(': 19.05% 1');
  await expect(cell('Federal 0–2y')).toHaveAttribute('aria-pressed', 'true');
  await expectAccessible(page);
});
