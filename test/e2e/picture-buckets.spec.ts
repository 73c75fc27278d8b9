import { expect, expectAccessible, test } from './support/fixtures.ts';
import { csv, gridRows, panel, weekdays, workspaceOf } from './support/pictures.ts';

// Zero coupons at par: a market value is the amount, and a duration the years to maturity from 2025-01-29.
// Ten members at 0.5 give 5 seats. The buckets hold 5,400m, 3,400m and 1,200m, so the exact shares are 2.7, 1.7 and 0.6.
const MEMBERS = [
  ['A1', 'A', 2028, 2000, '144a'],
  ['A2', 'A', 2028, 1200],
  ['A3', 'A', 2028, 900],
  ['A4', 'A', 2028, 700],
  ['A5', 'A', 2028, 600],
  ['B1', 'BBB', 2030, 2000, '144a'],
  ['B2', 'BBB', 2030, 1400],
  ['C1', 'AA', 2034, 700],
  ['C2', 'AA', 2034, 500],
  ['J1', 'BB+', 2030, 1000],
];
const DAYS = weekdays('2025-01-27', '2025-02-28');
const FILES = {
  'bonds.csv': csv(
    'id,name,country,currency,issuer_type,coupon_type,coupon,frequency,day_count,issue_date,maturity_date,amount,flags',
    [
      ...MEMBERS.map(
        ([id, , year, amount, flag = '']) =>
          `${id},Firm ${id},DE,EUR,corporate,zero,0,1,ACT/ACT,2024-01-29,${year}-01-29,${amount}000000,${flag}`,
      ),
      'G1,Bund,DE,EUR,sovereign,zero,0,1,ACT/ACT,2024-01-29,2033-01-29,22000000000,',
      'G2,Gilt,GB,GBP,sovereign,zero,0,1,ACT/ACT,2024-01-29,2031-01-29,5500000000,',
    ],
  ),
  'ratings.csv': csv(
    'date,id,agency,rating',
    MEMBERS.map(([id, grade]) => `2024-01-29,${id},S&P,${grade}`),
  ),
  'members.csv': csv(
    'date,parent,id',
    MEMBERS.map(([id]) => `2025-01-02,eur-corporate,${id}`),
  ),
  'amounts.csv': csv('date,id,amount', ['2025-02-10,A5,800000000']),
  'prices.csv': csv(
    'date,id,bid,ask',
    DAYS.flatMap((day) => [...MEMBERS, ['G1'], ['G2']].map(([id]) => `${day},${id},100,100`)),
  ),
  'fx.csv': csv(
    'date,base,quote,spot',
    DAYS.flatMap((day) => [`${day},EUR,CAD,1.5`, `${day},GBP,CAD,3`]),
  ),
};
const VIEW = '/indices/SOLENADM/rebalances?from=2025-01-31&to=2025-02-28&set=sample_ratio%3D0.5&day=2025-01-31';

test('the buckets show how each got its seats, and who filled them', async ({ page, openWorkspace }, testInfo) => {
  await openWorkspace(workspaceOf(testInfo, FILES), VIEW);
  const bucket = (name) => page.getByRole('button', { name: new RegExp(`^(EUR corporates: )?${name}:`) });
  await expect(page.getByRole('button', { name: /^EUR corporates \d/ })).toHaveText('EUR corporates 4 of 10 25.00%');
  // The 12% with no seat is spread over the others: 54 / 88 and 34 / 88.
  await expect(bucket('A 2–4y')).toContainText(': 3/3 54.0 +7.4');
  await expect(bucket('BBB 4–6y')).toContainText(': 1/2 34.0 +4.6');
  await expect(bucket('AA 8–10y')).toContainText(': no seat 12.0 −12.0');
  const fit = panel(page, 'Sample against parent');
  // (5.4 × 3 + 4.4 × 5 + 1.2 × 9) / 11 against (54 × 3 + 34 × 5) / 88.
  await expect(fit.getByRole('row', { name: /^Duration/ }).getByRole('cell')).toHaveText(['4.45', '3.77', '−0.68']);
  await expect(fit).toContainText('Rating mix: 12.00 points apart');
  await expectAccessible(page);

  await page
    .getByRole('group', { name: /^SOLENADM buckets/ })
    .getByRole('button', { name: 'Copy' })
    .click();
  await expect(page.getByText('Copied 3 rows')).toBeVisible();
  const copied = (await page.evaluate(() => navigator.clipboard.readText()))
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const figures = copied.find(([name]) => name === 'BBB 4–6y').slice(1, 10);
  expect(figures.map((text) => Number(Number(text).toFixed(9)))).toEqual([2, 34, 1.7, 1, 0.7, 2, 1, 2, 1]);

  await bucket('BBB 4–6y').click();
  await expect(panel(page, 'EUR corporates: BBB 4–6y')).toContainText('1 seat stays empty');
  await expect(gridRows(page, /^SOLENADM ranking/)).toContainText([
    /Seat 1Firm B2/,
    /Seat 2Empty seat/,
    /BarredFirm B1/,
  ]);

  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  const cell = panel(page, 'EUR corporates: A 2–4y');
  await expect(cell.getByRole('definition')).toHaveText([
    '54.0000% × 5 = 2.7000',
    '2',
    '0.7000',
    'Number 1 of 3 → wins one',
    '2 + 1 = 3',
    '61.36% − 54.00% = +7.36 points',
  ]);
  await expect(cell).toContainText('Firm A4 takes the last seat. Firm A5 comes next, smaller by EUR 100,000,000.');
  await expect(panel(page, 'Break-even')).toContainText(/the next in line, Firm A5.*A tap of EUR 101m/);
  await expect(bucket('A 2–4y')).toBeInViewport({ ratio: 1 });
  await expect(cell.locator('.ag-row:has([data-cut-off])')).toContainText('Firm A4');
  await expect(gridRows(page, /^SOLENADM candidates/)).toHaveCount(5);
  await expectAccessible(page);

  await page.keyboard.press('ArrowRight');
  await expect(cell).toContainText('Added: Firm A5. Deleted: Firm A4.');

  await bucket('All A').click();
  await expect(panel(page, 'All A').getByRole('definition').nth(1)).toHaveText('3 of 3');
  await expect(gridRows(page, /^SOLENADM candidates/)).toHaveCount(5);

  await page.getByRole('button', { name: '1 in no bucket' }).click();
  await expect(gridRows(page, /^SOLENADM candidates/)).toHaveText([/Firm J1.*composite rating BB\+/]);

  await page.keyboard.press('ArrowLeft');
  await page.getByRole('button', { name: /^Governments \d/ }).click();
  await expect(bucket('Governments: EUR 7–10y')).toContainText(': 50.00% 1');
  await expect(bucket('Governments: GBP 5–7y')).toContainText(': 25.00% 1');
  await expectAccessible(page);
});
