// A committee member's and a researcher's first job on the demo, from its first screen and by keyboard alone.
import { copyFileSync } from 'node:fs';
import { csvRows } from '../support/imported.ts';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';

const MOST_STOPS = 60;

/** Presses Tab, or another key, until the target has the focus. */
async function reach(page, target, key = 'Tab') {
  await expect(target).toBeVisible();
  for (let stops = 0; stops < MOST_STOPS; stops += 1) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${MOST_STOPS} presses of ${key} do not reach ${target}`);
}

async function enter(page, target, key?) {
  await reach(page, target, key);
  await page.keyboard.press('Enter');
}

const link = (page, name) => page.getByRole('link', { name });
const button = (page, name) => page.getByRole('button', { name, exact: true });

function ownDemo(demo, testInfo) {
  const path = testInfo.outputPath('Own.iwb');
  copyFileSync(demo.path, path);
  return path;
}

test('a committee member finds what awaits a decision, reads it, votes, and is led to the next', async ({
  page,
  demo,
  openWorkspace,
}, testInfo) => {
  const path = ownDemo(demo, testInfo);
  for (const member of ['Chair', 'Head of Equities']) iwb('vote', '2', 'for', '-w', path, '--member', member);
  await openWorkspace(path);
  await enter(page, link(page, 'Reviews'));
  await enter(page, link(page, /Extraordinary event/));
  await expect(page.getByRole('region', { name: 'In short' })).toContainText(/leaves the index on.*instead of/);
  await expect(page.getByRole('region', { name: 'What is unusual' })).toContainText('levels already calculated');

  await enter(page, button(page, 'Go to the vote'));
  await expect(page.getByText(/The index follows it from.*cannot be undone/)).toBeInViewport();
  await page.keyboard.type('Head of R');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Space');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Funds cannot hold it');
  await enter(page, button(page, 'Record my vote'));
  const receipt = page.getByText('The vote of Head of Risk is recorded, and the proposal is approved.');
  await expect(receipt).toBeFocused();
  await expect(receipt).toBeInViewport();
  await expectAccessible(page);
  expect(iwb('proposal', '2', '-w', path)).toMatch(/approved[^]*Head of Risk.*Funds cannot hold it/);

  await enter(page, link(page, /^Next: Rebalance of/));
  await expect(page.getByRole('heading', { name: 'Proposal 1' })).toBeInViewport();
  await expect(page.getByText('The index still rebalances by its rules.')).toBeVisible();
});

test('a researcher caps issuers at 5%, and learns what that costs', async ({ page, demo, openWorkspace }, testInfo) => {
  const path = ownDemo(demo, testInfo);
  await openWorkspace(path);
  await enter(page, link(page, 'Backtests'));
  await reach(page, page.getByRole('combobox', { name: 'Index to copy' }));
  await page.keyboard.type('Canadian Bond Universe');
  await page.keyboard.press('Enter');

  await enter(page, button(page, 'Add a cap'));
  await enter(page, page.getByRole('menuitem', { name: 'For each issuer', exact: true }), 'ArrowDown');
  await expect(page.getByRole('textbox', { name: 'Issuer cap' })).toBeFocused();
  await page.keyboard.type('5');
  await expect(page.getByText(/Held at the cap of 5% for each issuer.*Sim Canada/)).toBeVisible();
  await enter(page, button(page, 'Save and compare'), 'Shift+Tab');

  const answer = page.getByRole('region', { name: 'In short' });
  await expect(answer).toContainText('The rules differ in "Cap".');
  const [original, capped] = csvRows(iwb('compare', 'SOLCAUTR', 'SOLCAUTR-COPY', '-w', path));
  const gain = 100 * (capped.annual_return_pct - original.annual_return_pct);
  await expect(answer).toContainText(`a year, ${Math.abs(gain).toFixed(1)} bp ${gain < 0 ? 'less' : 'more'} than`);
  await expect(answer).toContainText(`pays ${Number(capped.bid_ask_cost_bp).toFixed(2)} bp in spreads`);
  expect(Number(capped.largest_issuer_pct)).toBeCloseTo(5, 9);
  await expect(page.getByRole('group', { name: 'Concentration' })).toContainText('5.00');
  await expectAccessible(page);
});
