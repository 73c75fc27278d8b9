// Every screen of the demo. The tabs are found on the page, so a new one is toured without a change here.
import { BOND_RULES, EQUITY_RULES } from '../../core/rules/registry.ts';
import { expect, seriousFindings, test } from './support/fixtures.ts';

const YEAR = 'from=2025-11-28';
const PLAIN_ENGLISH = ['free-float', 'own-currency'];
const RULE_IDS = [BOND_RULES, EQUITY_RULES]
  .flatMap((kinds) => Object.values(kinds).flatMap(({ options }) => options))
  .map((schema) => schema.in.shape.rule.value)
  .filter((id) => id.includes('-') && !PLAIN_ENGLISH.includes(id));
const RAW = new RegExp(
  String.raw`\b(NaN|undefined|null|Infinity)\b|\[object |\d\.\d{11}|\b(${RULE_IDS.join('|')})\b`,
  'g',
);
const SNAKE_CASE = /\b[a-z]+(_[a-z\d]+)+\b/g;
/** These name columns and attributes as the user's files do. */
const SHOWS_FILE_COLUMNS = /^\/data\/(tables|import|history)/;

/** Until no request is open and nothing is loading, for a few frames on end. */
async function settle(page, open) {
  const isBusy = () =>
    new Promise(requestAnimationFrame).then(
      () =>
        !document.querySelector('main h1') ||
        Boolean(document.querySelector('main [aria-busy=true], main [role=status] .mantine-Loader-root')),
    );
  let calm = 0;
  await expect
    .poll(async () => (calm = (await page.evaluate(isBusy)) || open.size > 0 ? 0 : calm + 1), {
      intervals: [50],
      timeout: 120_000,
    })
    .toBeGreaterThan(3);
}

/** What a user can read, but for a definition's own YAML. */
function shownText() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode())
    if (!walker.currentNode.parentElement.closest('pre, code, style, .cm-editor')) texts.push(walker.currentNode.data);
  return texts.join(' ');
}

/** The window, the screen and each panel hold their content, unless they scroll it. */
function overflowing() {
  return [...document.querySelectorAll('html, main, main section, aside')]
    .filter((box) => box.scrollWidth > box.clientWidth + 1)
    .map((box) => `${box.tagName} ${box.querySelector('h1, h2')?.textContent ?? ''} is too wide`);
}

const toured = test.extend({
  /** `await inspect()` checks the view on screen, in both colours. It notes what it finds, and the tour goes on. */
  inspect: async ({ page }, use) => {
    const open = new Set();
    page.on('request', (request) => !/\/api\/(workspace|jobs)$/.test(request.url()) && open.add(request));
    for (const end of ['requestfinished', 'requestfailed']) page.on(end, (request) => open.delete(request));
    await use(async () => {
      await settle(page, open);
      const { pathname, search } = new URL(page.url());
      const text = await page.evaluate(shownText);
      const faults = [
        ...(text.match(RAW) ?? []),
        ...(SHOWS_FILE_COLUMNS.test(pathname) ? [] : (text.match(SNAKE_CASE) ?? [])),
        ...(await page.locator('main [role=alert]').allInnerTexts()),
        ...(await page.evaluate(overflowing)),
        ...(await seriousFindings(page)),
      ];
      await paint(page, 'dark');
      faults.push(...(await seriousFindings(page, ['color-contrast', 'link-in-text-block'])));
      await paint(page, 'light');
      expect.soft([...new Set(faults)], pathname + search).toEqual([]);
    });
  },
});

async function paint(page, colorScheme) {
  await page.emulateMedia({ colorScheme });
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
}

async function inspectTabs(page, inspect) {
  const tabs = page.getByRole('navigation', { name: /^Views of/ }).getByRole('link');
  await tabs.first().waitFor();
  for (const tab of await tabs.all()) {
    await tab.click();
    await inspect();
    const views = await page
      .getByRole('navigation', { name: / views$/ })
      .getByRole('link')
      .all();
    for (const view of views.slice(1)) {
      await view.click();
      await inspect();
    }
  }
}

toured.use({ contextOptions: { reducedMotion: 'reduce' } });
toured.describe.configure({ timeout: 600_000 });

toured('the list, the calendar, the search and the help', async ({ page, openDemo, inspect }) => {
  await openDemo('/indices');
  await inspect();
  await page.getByRole('link', { name: 'Calendar' }).click();
  await inspect();
  await page.keyboard.press('Control+K');
  await page.getByRole('textbox', { name: 'Search' }).fill('Canada');
  await inspect();
  await page.keyboard.press('Escape');
  await page.keyboard.press('F1');
  await expect(page.getByRole('dialog', { name: 'Keys and terms' })).toContainText('Accrued interest');
  await inspect();
});

toured("an index's tabs, and a security", async ({ page, openDemo, inspect }) => {
  await openDemo(`/indices/SOLSG7CH?${YEAR}`);
  await inspectTabs(page, inspect);
  await page.getByRole('link', { name: 'Holdings' }).click();
  await page
    .getByRole('gridcell', { name: /^Sim Canada/ })
    .first()
    .click();
  for (const tab of ['In or out', 'Prices', 'Cash flows', 'Amounts']) {
    await page.getByRole('tab', { name: tab }).click();
    await inspect();
  }
});

toured(
  "each family's picture, with a cell open, and what else differs by family",
  async ({ page, openDemo, inspect }) => {
    for (const index of ['SOLSOVG7', 'SOLENADM', 'SOLCAUTR', 'SOLCBEW']) {
      await openDemo(`/indices/${index}/rebalances?${YEAR}`);
      if (index !== 'SOLSOVG7') await inspect();
      await page.locator('main button[data-row]').first().click();
      await inspect();
    }
    for (const view of [
      'SOLDE10E/rebalances',
      'SOLDE10E/level',
      'SOLCBEW/holdings',
      'SOLCBEW/intraday',
      'SOLCBEW/rules',
    ]) {
      await openDemo(`/indices/${view}?${YEAR}`);
      await inspect();
    }
  },
);

toured('the data', async ({ page, openDemo, inspect }) => {
  await openDemo('/data');
  await inspectTabs(page, inspect);
});

toured('the reviews', async ({ page, openDemo, inspect }) => {
  await openDemo('/reviews');
  await inspectTabs(page, inspect);
  for (const view of ['proposals/1', 'proposals/2', 'proposals/3', 'new']) {
    await openDemo(`/reviews/${view}`);
    await inspect();
  }
});

toured('the backtests', async ({ page, openDemo, inspect }) => {
  await openDemo('/backtests');
  await inspectTabs(page, inspect);
  for (const view of ['compare?run=SOLSOVG7&run=SOLSG7CH', 'sweep?index=SOLSOVG7&vary=alpha=1:3:1']) {
    await openDemo(`/backtests/${view}&${YEAR}`);
    await inspect();
  }
  await openDemo(`/indices/SOLSOVG7/rules?${YEAR}`);
  await page.getByRole('link', { name: 'Copy and change' }).click();
  await inspect();
});
