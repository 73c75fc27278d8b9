import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { twoBanks, writeFiles } from '../support/two-banks.ts';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';

const MARKUP = '</script><img src=x onerror="document.title=1"><!-- $& \u2028';
const MEMBERS = ['Chair', 'Zoë <b>Risk</b>', 'Research'];
const BANK = '<i>Beta</i> </script> Bank';

test('three members vote on the page as a file with the network off, and the workspace decides', async ({
  page,
  browser,
  openWorkspace,
}, testInfo) => {
  const [folder, workspace, file] = ['input', 'Banks.iwb', 'proposal.html'].map((name) => testInfo.outputPath(name));
  mkdirSync(folder, { recursive: true });
  const files = twoBanks();
  writeFiles(folder, { ...files, 'equities.csv': files['equities.csv'].replace('Beta Bank', BANK) });
  const run = (...args) => iwb(...args, '-w', workspace);
  run('import', folder);
  run('roster', ...MEMBERS);
  run('propose', 'rebalance', 'SOLCBEW', '--on', '2025-03-21', '--reason', MARKUP);
  run('submit', '1');
  run('proposal', '1', '--out', file);
  expect(statSync(file).size).toBeLessThan(4e6);

  const faults = [];
  async function open(options, path = file) {
    const member = await (await browser.newContext({ offline: true, ...options })).newPage();
    member.on('request', (request) => /^(file|data|blob):/.test(request.url()) || faults.push(request.url()));
    member.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    member.on('pageerror', (error) => faults.push(String(error)));
    await member.goto(pathToFileURL(path).href);
    return member;
  }
  async function expectTextAsText(member) {
    await expect(member.getByText(MARKUP.trim()).first()).toBeVisible();
    await expect(member.getByText(BANK).first()).toBeVisible();
    await expect(member.locator('img, b:text-is("Risk"), i:text-is("Beta")')).toHaveCount(0);
    await expect(member).toHaveTitle('Proposal 1: Rebalance of 2025-03-21');
  }

  // The chair reads it at a desk, and saves a file.
  const desk = await open({});
  await expect(desk.getByRole('button', { name: 'Go to the vote' })).toBeVisible();
  await expectTextAsText(desk);
  await expect(desk.locator('meta[http-equiv]')).toHaveAttribute('content', /^default-src 'none'; script-src 'sha256-/);
  const candidates = desk.getByRole('group', { name: /candidates/ });
  await desk
    .getByRole('button', { name: /^Banque Générale/ })
    .first()
    .click();
  await expect(candidates).toContainText('1 row');
  await candidates.getByRole('button', { name: /Clear the filter/ }).click();
  await candidates.getByRole('columnheader', { name: 'Id' }).click();
  await expect(candidates.locator('[row-index="0"] [col-id="Id"]')).toHaveText('AAA');
  await expectAccessible(desk);
  await desk.getByLabel('Voting as').selectOption('Chair');
  await desk.getByRole('radio', { name: 'For' }).check();
  const [saved] = await Promise.all([
    desk.waitForEvent('download'),
    desk.getByRole('button', { name: 'Save as a file' }).click(),
  ]);
  await saved.saveAs(testInfo.outputPath('chair.txt'));

  // The second member is on a phone, and copies the line.
  const phone = await open({ viewport: { width: 390, height: 800 }, isMobile: true, hasTouch: true });
  await phone.getByRole('button', { name: 'Go to the vote' }).tap();
  await phone.getByLabel('Voting as').selectOption(MEMBERS[1]);
  await phone.getByRole('radio', { name: 'Against' }).check();
  await phone.getByLabel('Comment').fill(MARKUP);
  const dissent = await phone.getByLabel('Line to paste').inputValue();
  expect(dissent).toContain(`${MEMBERS[1]} votes against proposal 1.`);
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  // The third has only a mail preview, which runs no script.
  const preview = await open({ javaScriptEnabled: false });
  await expectTextAsText(preview);
  await preview.getByText('Research', { exact: true }).click();
  const support = await preview.locator('details[open] code', { hasText: ' FOR ' }).innerText();

  const edited = testInfo.outputPath('edited.html');
  writeFileSync(edited, readFileSync(file, 'utf8').replace('"title":"Rebalance', '"title":"No rebalance'));
  const deceived = await open({}, edited);
  await expect(deceived.locator('#root')).toHaveText(/^This page was changed/);
  await Promise.all([desk, phone, preview, deceived].map((each) => each.context().close()));
  expect(faults).toEqual([]);

  expect(() => run('ballots', file)).toThrow(/holds the proposal's page, and no ballot/);
  expect(run('ballots', testInfo.outputPath('chair.txt'))).toContain('1,Chair,for,recorded');
  await openWorkspace(workspace, '/reviews/proposals/1');
  await expect(page.getByRole('button', { name: 'Page to e-mail' })).toBeVisible();
  const hand = (type, text) =>
    page.evaluate(
      ([kind, content]) => {
        const data = new DataTransfer();
        if (kind === 'paste') {
          data.setData('text/plain', content);
          return document.body.dispatchEvent(new ClipboardEvent(kind, { clipboardData: data, bubbles: true }));
        }
        data.items.add(new File([content], 'reply.eml'));
        const zone = document.querySelector('[aria-label="Dropped ballots"]');
        return zone.dispatchEvent(new DragEvent(kind, { dataTransfer: data, bubbles: true }));
      },
      [type, text],
    );
  const dialog = page.getByRole('dialog');
  await hand('drop', `Subject: Re\r\nContent-Type: text/plain\r\n\r\nAgreed.\r\n${support}`);
  await expect(dialog.getByRole('row', { name: 'Research' })).toContainText('For, proposal 1');
  const tick = dialog.getByRole('checkbox', { name: 'Record the vote of Research' });
  await tick.click();
  await expect(dialog).toContainText('There is no vote to record');
  await tick.click();
  await expect(dialog).toContainText('Proposal 1 for SOLCBEW would be approved');
  await dialog.getByRole('button', { name: 'Record 1 vote' }).click();
  await expect(dialog).toContainText('Proposal 1 is approved: 2 for, 0 against');
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
  await hand('paste', dissent.replaceAll(' ', '\n> '));
  await dialog.getByRole('button', { name: 'Record 1 vote' }).click();
  await expect(dialog).toContainText('It came after the decision');
  await page.keyboard.press('Escape');
  await page.getByRole('region', { name: 'Votes' }).scrollIntoViewIfNeeded();
  await expect(page.getByRole('row', { name: MEMBERS[1] })).toContainText(
    `By ballot · After the decision${MARKUP.trim()}`,
  );
  const [again] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Page to e-mail' }).click(),
  ]);
  expect(readFileSync(await again.path(), 'utf8')).toContain('It was approved on');
});
