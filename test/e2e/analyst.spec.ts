// An analyst's job from end to end, with no use of the mouse.
import { expect, test } from './support/fixtures.ts';
import { csv, weekdays } from './support/pictures.ts';

// Made up. In April a newer Bund takes the place of the one that matures in the same year.
const BONDS = [
  'XS00TEST0001,Test Bund 3% 2030,DE,EUR,sovereign,3,2024-11-15,2030-11-15,10000000000',
  'XS00TEST0002,Test Bund 4% 2030,DE,EUR,sovereign,4,2025-04-15,2030-04-15,5000000000',
  'XS00TEST0003,Test Canada 3% 2035,CA,CAD,sovereign,3,2024-06-01,2035-06-01,20000000000',
].map((line) => line.split(','));
const DAYS = weekdays('2025-02-03', '2025-06-06');
const FILES = {
  'bonds.csv': csv('id,name,country,currency,issuer_type,coupon,issue_date,maturity_date,amount', BONDS),
  'prices.csv': csv(
    'date,id,bid,ask',
    DAYS.flatMap((day) => BONDS.filter((bond) => bond[6] <= day).map(([id]) => `${day},${id},100,100.1`)),
  ),
  'fx.csv': csv(
    'date,base,quote,spot',
    DAYS.map((day) => `${day},EUR,CAD,1.5`),
  ),
};

const MOST_TABS = 30;

/** Presses Tab until the focus is on `target` or in it. */
async function tabTo(target, key = 'Tab') {
  await target.waitFor();
  for (let presses = 0; presses < MOST_TABS; presses += 1) {
    if (await target.evaluate((element) => element.contains(document.activeElement))) return;
    await target.page().keyboard.press(key);
  }
  throw new Error(`${MOST_TABS} presses of ${key} do not reach ${target}`);
}

async function press(target, key) {
  await tabTo(target, key);
  await target.page().keyboard.press('Enter');
}

test('by keyboard, an analyst loads files, finds why a bond left, and copies the changes', async ({
  page,
  openEmpty,
}) => {
  const { keyboard } = page;
  await openEmpty();
  await press(page.getByRole('link', { name: 'Import files' }));
  const chooser = page.waitForEvent('filechooser');
  await press(page.getByRole('button', { name: 'Choose files' }));
  await (
    await chooser
  ).setFiles(Object.entries(FILES).map(([name, text]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })));
  await press(page.getByRole('button', { name: 'Import', exact: true, disabled: false }));
  await press(page.getByRole('link', { name: 'See the indices' }));

  await expect(page.getByText('can be calculated from this workspace')).toBeVisible();
  await tabTo(page.getByRole('group', { name: 'Total return indices' }).getByRole('columnheader').first());
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('G7 Government Bond CAD TR');
  await press(page.getByRole('link', { name: 'Rebalances' }));
  await expect(page.getByLabel('Rebalance day')).toHaveValue('2025-05-30');

  await tabTo(page.getByText('Selection day', { exact: true }));
  await expect(page.getByRole('tooltip', { name: /^The day whose data decides/ })).toBeVisible();
  await press(page.getByTitle('List them: deleted'));
  const candidates = page.getByRole('group', { name: /candidates/ });
  const why = 'Out: Test Bund 4% 2030 (XS00TEST0002) has the smallest score in DE 2030: -0.5000, against 0.5000 (2.1)';
  await expect(candidates.getByRole('gridcell', { name: why })).toBeInViewport({ ratio: 0.95 });

  await keyboard.press('ArrowLeft');
  await expect(candidates.getByText('None at this rebalance.').first()).toBeVisible();
  await keyboard.press('ArrowRight');
  await expect(candidates.getByRole('gridcell', { name: why })).toBeVisible();

  await tabTo(candidates.getByRole('columnheader').first());
  for (let column = 0; column < 5; column += 1) await keyboard.press('ArrowRight');
  await expect(page.getByRole('tooltip', { name: /section of the guideline/ }).first()).toBeVisible();
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  const security = page.getByRole('complementary', { name: 'Security' });
  await press(security.locator('details[data-current] summary'));
  await expect(security.locator('details[open]')).toContainText(why);
  await expect(security.locator('details[open]').getByRole('img', { name: 'Failed' })).toHaveCount(1);
  await keyboard.press('Escape');

  await tabTo(candidates.getByRole('radiogroup'), 'Shift+Tab');
  await keyboard.press('ArrowLeft');
  await keyboard.press('ArrowLeft');
  await expect(candidates.getByRole('gridcell', { name: 'Added' })).toBeVisible();
  await expect(candidates.getByText('2 rows')).toBeVisible();
  await press(candidates.getByRole('button', { name: 'Copy' }));
  await expect(page.getByText('Copied 2 rows, with headers.')).toBeVisible();

  const [headers, ...lines] = (await page.evaluate(() => navigator.clipboard.readText()))
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const [added, deleted] = lines.map((cells) => Object.fromEntries(cells.map((cell, at) => [headers[at], cell])));
  const common = { Index: 'SOLSOVG7', 'Rebalance day': '2025-05-30', Currency: 'EUR' };
  expect(lines).toHaveLength(2);
  expect(added).toMatchObject({
    ...common,
    Id: 'XS00TEST0002',
    Status: 'Added',
    'Before (%)': '',
    Amount: '5000000000',
  });
  expect(deleted).toMatchObject({
    ...common,
    Security: 'Test Bund 3% 2030',
    Status: 'Deleted',
    'After (%)': '',
    Reason: why,
  });
  // Germany's share of the market value on the selection day, 2025-05-21: prices are 100, and interest has accrued.
  const germany = 1.5 * (10 * (100 + (3 * 187) / 365) + 5 * (100 + (4 * 36) / 365));
  expect(Number(added['Target (%)'])).toBeCloseTo((100 * germany) / (germany + 20 * (100 + (3 * 171) / 365)), 8);
});
