import { readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { releasedWorkspace } from '../fixtures/workspaces/released.ts';
import { banksWorkspace } from './support/banks-workspace.ts';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';

const MEMBERS = ['Chair', '=1+1', '<b>Risk</b>', 'Trésorière'];

function withCommittee(testInfo) {
  const workspace = banksWorkspace(testInfo);
  iwb('roster', ...MEMBERS, '-w', workspace);
  return workspace;
}

function levels(workspace, ...args) {
  const lines = iwb('run', 'SOLCBEW', '-w', workspace, ...args)
    .trim()
    .split('\n')
    .slice(1);
  return Object.fromEntries(lines.map((line) => line.split(',').slice(0, 2)));
}

function importText(testInfo, workspace, text) {
  writeFileSync(testInfo.outputPath('fix.csv'), text);
  iwb('import', testInfo.outputPath('fix.csv'), '-w', workspace);
}

const button = (page, name) => page.getByRole('button', { name, exact: true });
const standing = (page) => page.getByRole('main').getByRole('status').first();

async function saveAndSubmit(page, reason) {
  await page.getByLabel('Reason').fill(reason);
  await expectAccessible(page);
  await button(page, 'Save the draft').click();
  await expect(standing(page)).toContainText('A draft');
  await button(page, 'Submit').click();
  await expect(standing(page)).toContainText('Submitted');
}

async function vote(page, choices, comment = '') {
  for (const [at, choice] of choices.entries()) {
    await page.getByLabel('Voting as').selectOption(MEMBERS[at]);
    await page.getByRole('radio', { name: choice }).check();
    await page.getByLabel('Comment').fill(comment);
    await button(page, 'Record my vote').click();
    await expect(page.getByRole('row').filter({ hasText: MEMBERS[at] }).first()).toContainText(choice);
  }
}

async function downloaded(page, menu, item) {
  await button(page, menu).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: item }).click(),
  ]);
  return readFileSync(await download.path());
}

test('a rebalance goes from its link to approval, and a forced deletion takes effect', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const workspace = banksWorkspace(testInfo);
  const before = levels(workspace);
  const service = await openWorkspace(workspace, '/reviews/committee');
  await page.getByLabel('Members').fill(MEMBERS.join('\n'));
  await button(page, 'Save the roster').click();
  await expect(page.getByText('The roster is saved.')).toBeVisible();
  await expect(page.getByText('Votes are not authenticated')).toBeVisible();

  await page.goto(service.address('/reviews/new?index=SOLCBEW&kind=rebalance&day=2025-03-14'));
  await page.getByRole('combobox', { name: 'Forced deletions' }).fill('Beta');
  await page.getByRole('option', { name: 'Beta Bank (BBB)' }).click();
  await page.keyboard.press('Escape');
  await saveAndSubmit(page, 'The half-yearly review');

  await page.getByRole('link', { name: 'Reviews' }).click();
  await expectAccessible(page);
  await page
    .getByRole('region', { name: 'Awaiting a decision' })
    .getByText('Rebalance of 2025-03-21, without Beta Bank')
    .click();
  await vote(page, ['For', 'For'], '<i>Agreed</i>');
  expect(levels(workspace)).toEqual(before);
  await expect(page.getByRole('cell', { name: '<i>Agreed</i>' })).toHaveCount(2);
  await expectAccessible(page);
  iwb('vote', '1', 'for', '-w', workspace, '--member', MEMBERS[2]);
  await expect(standing(page)).toContainText('Approved');
  await expect(page.getByRole('region', { name: 'Public notice' })).toContainText('2025-03-21');
  expect((await downloaded(page, 'Download', 'PDF')).subarray(0, 5).toString()).toBe('%PDF-');
  expect((await downloaded(page, 'Download the notice', 'Excel workbook')).subarray(0, 2).toString()).toBe('PK');

  // From the close of 20 March AAA is the whole index, and it rises from 122 to 127.5.
  const after = levels(workspace);
  expect(after['2025-03-20']).toBe(before['2025-03-20']);
  expect(after['2025-03-31'] / after['2025-03-20']).toBeCloseTo(127.5 / 122, 3);
  expect(levels(workspace, '--revision', '1')).toEqual(before);
});

test('an event fails on a tie, and another passes after its data has moved', async ({
  page,
  openWorkspace,
  allowedErrors,
}, testInfo) => {
  const workspace = withCommittee(testInfo);
  const service = await openWorkspace(workspace, '/reviews/new?index=SOLCBEW&kind=event');
  allowedErrors.push(/status of 422/);
  await page.getByRole('combobox', { name: 'Action' }).selectOption('Mark a day as disrupted');
  await page.getByLabel('On', { exact: true }).fill('2025-02-17');
  await button(page, 'Save the draft').click();
  await expect(page.getByRole('alert')).toContainText('2025-02-17 is not a business day');
  await page.getByLabel('On', { exact: true }).fill('2025-01-16');
  await saveAndSubmit(page, 'An outage');
  await vote(page, ['For', 'For', 'Against', 'Against']);
  await expect(standing(page)).toContainText(/Rejected.*2 for, 2 against/);
  expect(levels(workspace)['2025-01-16']).toBe('100.00');

  await page.goto(service.address('/reviews/new?index=SOLCBEW&kind=event&day=2025-01-15'));
  await page.getByRole('combobox', { name: 'Action' }).selectOption('Set a price');
  await page.getByRole('combobox', { name: 'Security' }).fill('AAA');
  await page.getByRole('option', { name: 'Banque Générale (AAA)' }).click();
  await page.getByLabel('Price', { exact: true }).fill('110');
  await saveAndSubmit(page, 'A late trade');
  await vote(page, ['Against']);
  importText(testInfo, workspace, 'date,id,close\n2025-01-15,BBB,51\n');
  await expect(standing(page)).toContainText('Needs resubmitting');
  await expect(page.getByRole('region', { name: 'Data changes since submission' })).toContainText(
    /\+95\.24 bp[^]*close 50 → 51/,
  );
  await expect(button(page, 'Record my vote')).toHaveCount(0);
  await button(page, 'Resubmit').click();
  await expect(standing(page)).toContainText('0 for, 0 against');
  await vote(page, ['For', 'For', 'For']);
  await expect(standing(page)).toContainText('Approved');
  expect(levels(workspace)).toMatchObject({ '2025-01-14': '100.00', '2025-01-15': '106.00', '2025-01-16': '100.00' });
});

test('a rule change is rejected, and the next becomes the version in force', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const workspace = withCommittee(testInfo);
  const before = levels(workspace);
  const address = '/reviews/new?index=SOLCBEW&kind=rule-change&day=2025-03-03';
  const service = await openWorkspace(workspace, address);
  await page.getByLabel('Min free float for members').fill('1e11');
  await saveAndSubmit(page, 'Only the largest');
  await vote(page, ['Against', 'Abstain']);
  await expect(standing(page)).toContainText('Rejected');
  expect(levels(workspace)).toEqual(before);

  await page.goto(service.address(address));
  await page.getByText('An edited definition').click();
  await page.getByLabel('Definition as YAML').press('ControlOrMeta+a');
  await page.keyboard.insertText('{ id: MINE, name: Mine, extends: SOLCBEW, parameters: { min_traded_value: 5 } }');
  await button(page, 'Save the draft').click();
  await expect(page.getByRole('heading', { name: 'min traded value 5 instead of 10m' })).toBeVisible();
  await page.getByRole('link', { name: 'Edit' }).click();
  await page.getByText('Other parameters').click();
  await page.getByLabel('Min free float for members').fill('1e11');
  await saveAndSubmit(page, 'Only the largest, after all');
  await vote(page, ['For', 'For', 'For']);
  await expect(standing(page)).toContainText('Approved');

  // BBB leaves at the rebalance of 21 March, and AAA then rises from 122.5 to 127.5.
  const after = levels(workspace);
  for (const day of Object.keys(before).filter((date) => date <= '2025-03-21')) expect(after[day]).toBe(before[day]);
  expect(after['2025-03-31'] / after['2025-03-21']).toBeCloseTo(127.5 / 122.5, 3);
  await page.goto(service.address('/indices/SOLCBEW/rules'));
  await expect(page.getByRole('radio', { name: 'Version 2 (in force)' })).toBeChecked();
  await expect(page.getByText('Governs the days from 2025-03-03, by proposal 2')).toBeVisible();
});

test('an official run is corrected, and the log fails once the file is changed', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const workspace = withCommittee(testInfo);
  const service = await openWorkspace(workspace, '/indices/SOLCBEW/performance');
  await button(page, 'Review').click();
  await page.getByRole('menuitem', { name: 'Keep this run as official' }).click();
  await button(page, 'Keep as official').click();
  await expect(page.getByText('Up to date', { exact: true })).toBeVisible();
  importText(testInfo, workspace, 'date,id,close\n2025-01-15,AAA,101\n');
  await expect(page.getByText(/The largest correction is \+50\.00 bp, on 2025-01-15/)).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Keep the corrected run').click();
  await page.getByLabel('Reason').fill('A wrong close');
  await button(page, 'Confirm').click();
  await expect(page.getByRole('link', { name: 'Official run 2' })).toBeVisible();
  expect(iwb('official', '1', '-w', workspace)).toContain('2025-01-15,100.00,');
  expect(iwb('official', '2', '-w', workspace)).toContain('2025-01-15,100.50,');

  await page.goto(service.address('/reviews/log'));
  await button(page, 'Verify').click();
  await expect(page.getByRole('code')).toHaveText(/Head hash: (\w{64})/.exec(iwb('verify', '-w', workspace))[1]);
  new Database(workspace).exec('UPDATE official_levels SET level = 7 WHERE id = 2').close();
  await button(page, 'Verify').click();
  await expect(page.getByText('official_levels, row 2 (1, 2025-01-03, 7)')).toBeVisible();
  await expectAccessible(page);
  expect(() => iwb('verify', '-w', workspace)).toThrow('official_levels, row 2');
});

test('a level that a new version moves is a correction, and no breach', async ({ page, openWorkspace }, testInfo) => {
  await openWorkspace(releasedWorkspace(testInfo.outputPath('released')), '/reviews/log');
  await button(page, 'Verify').click();
  await expect(page.getByRole('status').getByText('Intact')).toBeVisible();
  await expect(page.getByText('Correction due')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Open official run 1' }).click();
  await expect(page.getByText('The cause is the change from version 0.1.0')).toBeVisible();
  await button(page, 'Keep the corrected run').click();
  await page.getByLabel('Reason').fill('A new version');
  await button(page, 'Confirm').click();
  await expect(page.getByRole('link', { name: 'Official run 3' })).toBeVisible();
});

test('the demo has a proposal of each kind waiting, before a committee of roles', async ({ page, openDemo }) => {
  await openDemo('/reviews');
  const waiting = page.getByRole('region', { name: 'Awaiting a decision' }).getByRole('listitem');
  await expect(waiting).toHaveText([/Extraordinary event.*Waiting for Chair/, /Rebalance.*1 for/, /Rule change/]);
});
