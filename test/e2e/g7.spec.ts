import { expect, expectAccessible, test } from './support/fixtures.ts';
import { rowOf } from './support/grid.ts';

// Three made-up Bunds mature in 2030, and a fourth joins them in April. The scores below are worked by hand.
const BONDS = `id,name,country,currency,issuer_type,coupon,frequency,day_count,issue_date,maturity_date,amount
OLD,Test Bund 1% 2030,DE,EUR,sovereign,1,1,ACT/ACT,2022-02-15,2030-02-15,30000000000
MID,Test Bund 2% 2030,DE,EUR,sovereign,2,1,ACT/ACT,2023-08-15,2030-08-15,25000000000
NEW,Test Bund 3% 2030,DE,EUR,sovereign,3,1,ACT/ACT,2024-11-15,2030-11-15,10000000000
NEXT,Test Bund 4% 2030,DE,EUR,sovereign,4,1,ACT/ACT,2025-04-15,2030-04-15,5000000000
AGED,Test Bund 5% 2030,DE,EUR,sovereign,5,1,ACT/ACT,2015-07-04,2030-07-04,40000000000
CAN,Test Canada 3% 2035,CA,CAD,sovereign,3,2,ACT/365-CA,2024-06-01,2035-06-01,20000000000
`;

const weekdays = Array.from({ length: 125 }, (_, count) => new Date(Date.UTC(2025, 1, 3 + count)))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .map((date) => date.toISOString().slice(0, 10));
const priced = (day) =>
  ['OLD', 'MID', 'NEW', 'AGED', 'CAN', ...(day >= '2025-04-15' ? ['NEXT'] : [])].filter(
    (id) => id !== 'CAN' || day !== '2025-03-12',
  );
const FILES = {
  'bonds.csv': BONDS,
  'prices.csv': `date,id,bid,ask\n${weekdays.flatMap((day) => priced(day).map((id) => `${day},${id},100,100.1\n`)).join('')}`,
  'fx.csv': `date,base,quote,spot,forward_3m\n${weekdays.map((day) => `${day},EUR,CAD,1.5,1.51\n`).join('')}`,
};

async function importFiles(page) {
  const files = Object.entries(FILES).map(([name, text]) => ({
    name,
    mimeType: 'text/csv',
    buffer: Buffer.from(text),
  }));
  await page.locator('input[type=file]').first().setInputFiles(files);
  await page.getByRole('button', { name: /^Import/ }).click();
  await expect(page.getByRole('banner')).toContainText('Revision 1');
}

test('an analyst imports files, steps to a rebalance, opens a cell and reads its scores', async ({
  page,
  openEmpty,
}) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await openEmpty('/indices');
  await expect(page.getByText('0 of 33 can be calculated')).toBeVisible();
  await page.getByRole('link', { name: 'Import bonds and prices' }).first().click();
  await importFiles(page);

  await page.getByRole('link', { name: 'Indices', exact: true }).first().click();
  await page.getByRole('gridcell', { name: 'SOLSOVG7', exact: true }).click();
  await page.getByRole('link', { name: 'Rebalances' }).click();
  await expect(page.getByLabel('Rebalance day')).toHaveValue('2025-05-30');
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByLabel('Rebalance day')).toHaveValue('2025-02-28');
  await page
    .getByRole('button', { name: /^DE 2030: Test Bund 3% 2030.*3 candidates; the interpretations disagree/ })
    .click();

  // MID: size (25 − 10) / (30 − 10) = 0.75. Freshness (e^5 − e^2.5) / (e^5 − 1) = 0.92414. Score 0.375 − 0.46207.
  const scores = page.getByRole('group', { name: /scores DE 2030/ });
  await expect
    .poll(() => rowOf(scores, 'MID'))
    .toMatchObject({
      'Amount (EUR m)': '25,000',
      'Age (days)': '555',
      Quantile: '0.500',
      'Size term': '0.3750',
      'Freshness term': '0.4621',
      Score: '−0.0871',
      'Wins under': 'Large and new',
    });
  expect(await rowOf(scores, 'OLD')).toMatchObject({
    Quantile: '1.000',
    Score: '0.5000',
    'Wins under': 'Largest amount',
  });
  expect(await rowOf(scores, 'Test Bund 3%')).toMatchObject({
    Quantile: '0.000',
    Score: '−0.5000',
    'Wins under': 'Smallest score',
  });
  await expect(page.getByText('Its margin is 0.4129')).toBeVisible();
  await expect(page.getByText('“Large and new” would pick Test Bund 2% 2030.')).toBeVisible();
  const candidates = page.getByRole('group', { name: /candidates/ });
  expect((await rowOf(candidates, 'AGED')).Reason).toBe(
    'Out: issued on 2015-07-04; the rule needs an issue date on or after 2021-02-20 (2.1)',
  );
  await expectAccessible(page);

  // The cell stays chosen. Of four bonds, MID now has the quantile 2/3: 0.4 − (e^5 − e^(10/3)) / (e^5 − 1) / 2.
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('button', { name: /^DE 2030: Test Bund 4% 2030.*new pick/ })).toHaveAttribute(
    'aria-pressed',
    'true',
  );
  await expect.poll(() => rowOf(scores, 'MID')).toMatchObject({ Quantile: '0.667', Score: '−0.0083' });
  await expect.poll(() => rowOf(candidates, /^Test Bund 3%/)).toMatchObject({ Status: 'Deleted' });

  await candidates.getByRole('gridcell', { name: 'Test Bund 3% 2030', exact: true }).click();
  const panel = page.getByRole('complementary', { name: 'Security' });
  await expect(panel.locator('summary').first()).toContainText(
    '2025-05-30DeletedOut: Test Bund 4% 2030 (NEXT) has the smallest score in DE 2030',
  );
  await expectAccessible(page);
  await page.goBack();
  await expect(panel).toBeHidden();
  await page.goBack();
  await expect(page.getByLabel('Rebalance day')).toHaveValue('2025-02-28');
});

test("a day's holdings add up to its level, and each price names its line", async ({ page, openEmpty }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await openEmpty('/data/import');
  await importFiles(page);
  await page.goto(new URL('/indices/SOLSOVG7/level?from=2025-02-28&day=2025-03-12', page.url()).href);

  // Prices and FX stand still, so only interest moves the level. Germany's one pick carries the market value of all
  // four of its bonds on the selection day, which is 8 days before the start and 20 before this day.
  const grown = (coupon, days) => 100 + (coupon * days) / 365;
  const germany =
    (1.5 * (30 * grown(1, 5) + 25 * grown(2, 189) + 10 * grown(3, 97) + 40 * grown(5, 231))) / grown(3, 97);
  const value = (days) => germany * grown(3, 97 + days) + 20 * grown(3, 81 + days);
  const level = ((1000 * value(20)) / value(8)).toLocaleString('en', {
    minimumFractionDigits: 6,
    maximumFractionDigits: 6,
  });

  const holdings = page.getByRole('group', { name: /level 2025-03-12/ });
  await expect.poll(() => rowOf(holdings, 'Total')).toMatchObject({ 'Index points': level, 'Weight (%)': '100.0000' });
  await expect(page.getByRole('group', { name: 'Level breakdown' })).toContainText(level);
  const line = FILES['prices.csv'].split('\n').indexOf('2025-03-11,CAN,100,100.1') + 1;
  expect(await rowOf(holdings, 'Test Canada')).toMatchObject({
    'Price date': '2025-03-11',
    'Source of the price': `prices.csv, line ${line}, revision 1`,
  });
  await page.getByRole('switch', { name: "Show each price's file and line" }).click();
  await expect(holdings.getByText(`prices.csv, line ${line}, revision 1`)).toBeInViewport({ ratio: 0.9 });
  await page.getByRole('switch', { name: "Show each price's file and line" }).click();
  const warnings = page.getByRole('list', { name: 'Warnings' });
  await expect(warnings).toContainText('1 stale price: the data has nothing newer than 2025-03-11 for CAN');
  await expect(warnings).toContainText('proxy universe');
  await expectAccessible(page);
});

test('the demo shows performance against the hedged index, the rules, the journal and another reading', async ({
  page,
  openDemo,
}) => {
  await openDemo('/indices/SOLSOVG7?from=2025-11-28');
  await expect(page.getByRole('gridcell', { name: 'Hedged less unhedged' })).toBeVisible();
  await expect(page.getByRole('application', { name: /^Level/ })).toContainText('Live');
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Holdings' }).click();
  await page.getByRole('link', { name: 'Journal' }).click();
  await page.getByLabel('Kind of entry').selectOption('Rebalance');
  await expect(page.getByText('4 rows')).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Rules' }).click();
  await expect(page.getByText('pick: smallest score')).toBeVisible();
  await page.getByTitle('Dates and parameters').click();
  await page.getByLabel('Pick').selectOption('largest-amount');
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(page.getByText('the bond with the largest amount is selected')).toBeVisible();
  await expect(page.getByTitle('Dates and parameters')).toHaveText(
    'What-if: pick: largest amount · 2025-11-28 to 2026-11-25',
  );
  await expectAccessible(page);
});
