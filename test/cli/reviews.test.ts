import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { silent } from '../../core/progress.ts';
import { ballotLine } from '../../display/ballot-line.ts';
import { pageData, recordPage } from '../../service/committee/page/page.ts';
import { withSession } from '../../service/session.ts';
import { iwbIn } from '../support/command-line.ts';
import { csvRows } from '../support/imported.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { twoBanks, writeFiles } from '../support/two-banks.ts';

const terminal = vi.hoisted(() => ({ answer: '' }));
vi.mock('node:readline/promises', () => ({
  createInterface: () => ({ question: async () => terminal.answer, close: () => undefined }),
}));

async function banks() {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'in'));
  writeFiles(join(folder, 'in'), twoBanks());
  const iwb = (command) => iwbIn(folder, `${command} -w ~banks.iwb`);
  await iwb('import ~in');
  return { folder, iwb };
}

test('a script takes a rule change from a file to its approval', async () => {
  const { folder, iwb } = await banks();
  writeFileSync(
    join(folder, 'new.yaml'),
    'id: NEW\nname: New\nextends: SOLCBEW\nparameters: { min_traded_value: 7 }\n',
  );
  expect(
    (await iwb('propose rule-change SOLCBEW --effective 2025-03-03 --definition ~new.yaml --reason Why')).out,
  ).toBe('1\n');
  expect(await iwb('submit 1')).toMatchObject({ status: 1, err: expect.stringContaining('no members') });
  expect((await iwb('roster =1+1')).out).toBe("member\n'=1+1\n");
  await iwb('submit 1');
  expect((await iwb('vote 1 for --member =1+1')).out).toMatch(/^Proposal 1: approved/);
  expect(csvRows((await iwb('proposals')).out)).toMatchObject([
    { proposal: '1', kind: 'rule-change', status: 'approved' },
  ]);
  expect(csvRows((await iwb('log')).out).at(-2)).toMatchObject({ action: 'vote', who: "'=1+1" });
  expect((await iwb('definition SOLCBEW')).out).toMatch(/^id: SOLCBEW\n[^]*min_traded_value: 7\n/);
  expect(csvRows((await iwb('history')).out).map(({ kind }) => kind)).toEqual(['import', 'decision']);
}, 60_000);

test.each([
  ['propose event SOLCBEW disrupt --on 2025-02-03 --id AAA', 2, 'takes no --id'],
  ['propose event SOLCBEW set-price --on 2025-02-03 --id AAA', 2, '--price'],
  ['propose rule-change SOLCBEW --effective 2025-03-03', 2, 'source for its new rules'],
  ['propose rebalance NOPE', 2, 'no index'],
  ['vote 7 for --member Chair', 1, 'no proposal 7'],
  ['run SOLCBEW --revision 9', 1, 'no revision 9'],
  ['run SOLCBEW --reason Why', 2, 'need --official'],
  ['correction 1', 1, 'no official run 1'],
])('%s exits with %i', async (command, status, message) => {
  const { iwb } = await banks();
  expect(await iwb(command)).toMatchObject({ status, err: expect.stringContaining(message) });
});

test('an old revision gives the official levels again, and verify exits with 1 on a changed row', async () => {
  const { folder, iwb } = await banks();
  const first = (await iwb('run SOLCBEW --official')).out;
  writeFileSync(join(folder, 'fix.csv'), 'date,id,close\n2025-01-15,AAA,101\n');
  await iwb('import ~fix.csv');
  expect((await iwb('run SOLCBEW --revision 1')).out).toBe(first);
  const { out, err } = await iwb('correction 1');
  expect(csvRows(out)).toMatchObject([{ date: '2025-01-15', published: '100', corrected: '100.5' }]);
  expect(err).toContain('close 100 → 101');
  expect((await iwb('run --all --official')).err).toContain('It corrects official run 1');
  expect(await iwb('verify')).toMatchObject({
    status: 0,
    out: expect.stringMatching(/2 official runs[^]*Head hash: \w{64}/),
  });

  new Database(join(folder, 'banks.iwb'))
    .exec('UPDATE floats_history SET free_float_shares = 3e9 WHERE version = 2')
    .close();
  expect(await iwb('verify')).toMatchObject({
    status: 1,
    err: expect.stringMatching(/floats_history, row 2 .*revision 1, log entry 1/),
  });
}, 60_000);

test('ballots are shown before they are recorded: in a dry run, and in a terminal', async () => {
  const { folder, iwb } = await banks();
  await iwb('roster Chair Risk Research');
  await iwb('propose event SOLCBEW disrupt --on 2025-03-03 --reason Why');
  await iwb('submit 1');
  await withSession(join(folder, 'banks.iwb'), (session) => {
    const page = pageData(session, 1, silent);
    recordPage(session, page);
    for (const member of ['Chair', 'Risk'])
      writeFileSync(
        join(folder, member),
        ballotLine({ number: 1, member, choice: 'for', comment: '', page: page.hash }),
      );
  });
  const votes = async () => csvRows((await iwb('proposals')).out)[0].for;
  const dry = await iwb('ballots ~Chair ~Risk --dry-run');
  expect(csvRows(dry.out)).toMatchObject([{ member: 'Chair', status: 'ready' }, { member: 'Risk' }]);
  expect(dry.err).toContain('would be approved, which cannot be undone');

  for (const stream of [process.stdin, process.stderr]) {
    const { isTTY } = stream;
    stream.isTTY = true;
    onTestFinished(() => void (stream.isTTY = isTTY));
  }
  expect(await iwb('ballots ~Chair')).toMatchObject({
    status: 1,
    err: expect.stringContaining('Chair: for, proposal 1'),
  });
  expect(await votes()).toBe('0');
  expect((await iwb('ballots ~Risk --yes')).out).toContain('Risk,for,recorded');
  terminal.answer = 'y';
  expect((await iwb('ballots ~Chair')).err).toContain('Proposal 1 is approved');
});
