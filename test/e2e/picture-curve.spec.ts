import { expect, expectAccessible, test } from './support/fixtures.ts';
import { csv, gridRows, panel, weekdays, workspaceOf } from './support/pictures.ts';

// Bonds with a 0% coupon, priced for settlement on 2025-02-14 to yield 1%, 2% and 3%. The two longest have no price after
// that day, and are too stale to be chosen a week later.
const BONDS = [
  ['Five', '2024-02-14', '2030-02-14', 100 / 1.01 ** 5, '2025-02-25'],
  ['Autumn', '2023-11-15', '2034-11-15', 100 / 1.02 ** (9 + 274 / 365), '2025-02-25'],
  ['Summer', '2024-08-15', '2035-08-15', 100 / 1.03 ** (10 + 182 / 365), '2025-02-14'],
  ['Spring', '2025-02-13', '2035-05-15', 77, '2025-02-14'],
];
const FILES = {
  'bonds.csv': csv(
    'id,country,currency,issuer_type,coupon_type,coupon,frequency,issue_date,maturity_date,amount',
    BONDS.map(([id, issued, matures]) => `${id},DE,EUR,sovereign,fixed,0,1,${issued},${matures},5000000000`),
  ),
  'prices.csv': csv(
    'date,id,bid',
    BONDS.flatMap(([id, issued, , price, last]) =>
      weekdays('2025-02-10', last).flatMap((day) => (day < issued ? [] : `${day},${id},${price.toFixed(10)}`)),
    ),
  ),
};

test('the curve shows the pair, the interpolation, the rolls and a missing side', async ({
  page,
  openWorkspace,
}, testInfo) => {
  await openWorkspace(
    workspaceOf(testInfo, FILES),
    '/indices/SOLDE10E/rebalances?from=2025-02-11&to=2025-02-25&day=2025-02-12',
  );
  const sum = panel(page, 'Interpolation');
  const cells = (side) => sum.getByRole('row', { name: side }).getByRole('cell');
  await expect(cells('Shorter')).toContainText(['Autumn', '2034-11-15', '−89', '184 / 273 = 0.673993', '2.000000']);
  await expect(cells('Longer')).toContainText(['Summer', '2035-08-15', '+184', '89 / 273 = 0.326007', '3.000000']);
  await expect(sum).toContainText('= 2.326007, published as 2.326');

  const closeUp = page.getByRole('group', { name: /^Close-up/ });
  const centre = async (part) => part.boundingBox().then(({ x, y, width, height }) => [x + width / 2, y + height / 2]);
  const [shorter, longer, level] = await Promise.all(
    [
      closeUp.getByRole('button', { name: /^Autumn/ }),
      closeUp.getByRole('button', { name: /^Summer/ }),
      closeUp.locator('.recharts-reference-dot circle'),
    ].map(centre),
  );
  for (const axis of [0, 1])
    expect((level[axis] - shorter[axis]) / (longer[axis] - shorter[axis])).toBeCloseTo(89 / 273, 2);
  await expectAccessible(page);

  await page
    .getByRole('group', { name: /^Yield curve/ })
    .getByRole('button', { name: /^Autumn/ })
    .focus();
  await page.keyboard.press('Shift+ArrowLeft');
  await page.keyboard.press('Enter');
  await expect(panel(page, 'Five')).toContainText('Yield 1.0000%');
  await expect(gridRows(page, /^SOLDE10E candidates/)).toHaveText([/Five/]);

  await panel(page, 'Days when the pair rolls').getByRole('link', { name: '2025-02-14' }).click();
  await expect(cells('Longer')).toContainText(['Spring', '+90', '91 / 181 = 0.502762']);
  await expect(panel(page, 'Five')).toBeVisible();

  for (const day of [17, 18, 19, 20, 21]) {
    await page.keyboard.press('ArrowRight');
    await expect(panel(page, `Yield curve on 2025-02-${day}`)).toBeVisible();
  }
  await expect(cells('Longer')).toHaveText(['Missing: no eligible bond matures after 2035-02-21']);
  await expect(closeUp).toContainText(/longer\s*bond\s*is\s*missing/);
  await expectAccessible(page);
});
