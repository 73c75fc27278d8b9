import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { correctionNotice } from '../../../service/audit/correction-notice.ts';
import { correctionOf } from '../../../service/audit/corrections.ts';
import { correctOfficialRun, keepOfficialRun } from '../../../service/audit/official.ts';
import { verifyWorkspace } from '../../../service/audit/verify.ts';
import { listOfficialRuns, officialView } from '../../../service/audit/views.ts';
import { saveBacktest } from '../../../service/backtests/saved.ts';
import { closeDay } from '../../../service/close/close.ts';
import { proposalReport } from '../../../service/committee/views.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { committee, event } from '../../support/committee.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const rules = (effective, set) => ({ kind: 'rule-change', effective, set });
const remove = (date, until?) => event({ action: 'remove', id: 'BBB', date, until });
const end = (date) => event({ action: 'end', date });
const rows = ({ blocks }, title) => blocks.find((each) => each.title === title).rows;

async function secretary() {
  const members = await committee();
  const { session, approve, view, calculated } = members;
  return {
    ...members,
    /** Approves a proposal, and gives what its pack and its notice say. */
    decide(request) {
      const { number } = approve(request);
      const [pack, { notice }] = [proposalReport(session, number, silent), view(number)];
      const told = [...pack.summary, ...rows(pack, 'Consequences').map((row) => row[2])].join(' ');
      return { told, announced: notice.summary.join(' '), notice };
    },
    notes: () => calculated().notices.flatMap(({ text }) => (text.includes('proposal') ? text.split(',')[0] : [])),
    close: (index) => closeDay(session, { indices: [index], accept: 'A test' }, undefined, silent),
    correction() {
      const official = session.workspace.officialRuns.numbered(1);
      return correctionNotice(session, official, correctionOf(session, official, silent), null);
    },
  };
}

describe('a second rule change', () => {
  const first = rules('2025-03-03', { min_free_float_for_members: '1e11' });

  test.each([
    ['2025-03-03', { min_traded_value: '7' }],
    ['2025-03-10', { min_traded_value: '7' }],
    ['2025-03-03', { min_free_float: '1.1e11' }],
  ])('from %s of %j carries the first forward', async (day, set) => {
    const { approve, decide, notes } = await secretary();
    approve(first);
    const { told, announced } = decide(rules(day, set));
    expect(told).toContain('It overrides none. It carries forward the change that proposal 1');
    expect(announced).toMatch(/carries forward the change that proposal 1 .* made to the rule "Free-float value"/);
    expect(announced).not.toMatch(/overrides|no longer/);
    expect(notes()).toEqual(['The run follows proposal 1', 'The run follows proposal 2']);
  });

  test.each([
    ['2025-03-03', 'overrides proposal 1', 'The run does not follow proposal 1'],
    ['2025-03-10', 'overrides part of proposal 1', 'The run follows only part of proposal 1'],
  ])('of the same limit from %s %s, until a third restores it', async (day, claim, note) => {
    const { approve, decide, notes } = await secretary();
    approve(first);
    const { announced } = decide(rules(day, { min_free_float_for_members: '1e9' }));
    expect(announced).toContain(claim);
    expect(announced).not.toContain('carries forward');
    expect(notes()[0]).toBe(note);
    approve({ ...first, effective: day });
    expect(notes().slice(0, 2)).toEqual(['The run follows proposal 1', 'The run does not follow proposal 2']);
  });
});

test.each([
  [remove('2025-03-03'), 'It cannot return, because proposal 1 removes it for good from 3 March 2025.'],
  [remove('2025-03-03', '2025-03-24'), 'until 24 March 2025. It can return at the rebalance of 19 September 2025'],
  [remove('2025-03-26'), '21 March 2025 at the earliest, if the rules select it. Then proposal 1 removes it for good'],
  [end('2025-03-14'), 'It cannot return, because proposal 1 ends the index on 14 March 2025.'],
])('a removal for a time reckons with the earlier decision %j', async (earlier, sentence) => {
  const { approve, decide, calculated } = await secretary();
  approve(earlier);
  const { told, announced } = decide(remove('2025-02-03', '2025-02-14'));
  for (const text of [told, announced]) expect(text).toContain(sentence);
  const selected = calculated().run.rebalances.at(1)?.targets ?? [];
  expect(selected.some(({ security }) => security.id === 'BBB')).toBe(sentence.startsWith('21 March'));
});

test('an end says that an index calculated from this one ends too, and its correction withdraws the days', async () => {
  const { session, approve, decide, draft, view, close, correction } = await secretary();
  saveBacktest(session, { text: readFileSync('examples/banks-decrement.yaml', 'utf8') });
  approve({ kind: 'launch', index: 'BANKS-DECREMENT', backtest: 'BANKS-DECREMENT', live: '2025-03-31' });
  await close('BANKS-DECREMENT');
  keepOfficialRun(session, { index: 'BANKS-DECREMENT' }, silent);
  expect(view(draft(end('2025-03-27')).number).warnings.at(-1)).toContain(
    'In BANKS-DECREMENT, it withdraws 1 day already closed (2025-03-31).',
  );
  const { told, announced, notice } = decide(end('2025-03-27'));
  for (const text of [told, announced])
    expect(text).toContain('so it ends too. Its last level is that of 27 March 2025, before its live date');
  const withdrawn = rows(notice, 'Restated levels').filter(([index]) => index === 'BANKS-DECREMENT');
  expect(withdrawn.map(([, date, , now]) => [date, now])).toEqual([
    ['2025-03-28', null],
    ['2025-03-31', null],
  ]);
  expect(rows(correction(), 'Corrected levels')).toEqual([['2025-03-31', withdrawn[1][2], null, null]]);
});

test('an end before the first day of an official run withdraws all its days', async () => {
  const { session, approve, correction } = await secretary();
  keepOfficialRun(session, { index: 'SOLCBEW', since: fromIso('2025-03-28') }, silent);
  approve(end('2025-03-20'));
  expect(correction().summary).toContain('The level of 2 days is withdrawn.');
  correctOfficialRun(session, { number: 1, reason: 'The index has ended' });
  expect(listOfficialRuns(session, undefined, silent).map(({ status }) => status)).toEqual(['corrected', 'stands']);
  expect(officialView(session, 2, silent).levels).toEqual([]);
  expect((await verifyWorkspace(session, {}, silent)).breaches).toEqual([]);
});

test('a backdated price warns of a closed day only if it restates it', async () => {
  const { draft, view, close } = await secretary();
  await close('SOLCBEW');
  const warnings = (date) =>
    view(draft(event({ action: 'set-price', id: 'AAA', date, price: 90 })).number).warnings.join(' ');
  expect(warnings('2025-03-31')).toContain('In SOLCBEW, it restates 1 day already closed (2025-03-31).');
  expect(warnings('2025-03-27')).not.toContain('closed');
});

test('a backdated removal also warns of the days that were closed after its data ends', async () => {
  const { session, draft, view, close } = await secretary();
  await close('SOLCBEW');
  const { number } = draft(remove('2025-03-27'));
  await importFiles(session, { files: csvFiles(twoBanks('2025-04-01')) });
  await close('SOLCBEW');
  expect(view(number).warnings.join(' ')).toContain(
    'it restates 1 day already closed (2025-03-31) and may restate 1 day already closed (2025-04-01). Approving it calls for',
  );
});

test.each([
  ['dated', 'date,id,free_float_shares\n2024-01-02,AAA,2000000000\n2024-01-02,BBB,2000000000\n'],
  ['undated', 'id,free_float_shares\nAAA,2000000000\nBBB,2000000000\n'],
])(
  'an announced split leaves the value of %s floats as it is, in the summary and the consequences',
  async (_kind, floats) => {
    // BBB is worth 46.5 × 2bn = 93bn on 14 February. It splits in two on the 20th, and half of that is below the limit.
    const { session, draft } = await committee(csvFiles({ ...twoBanks('2025-02-14'), 'floats.csv': floats }));
    const pack = proposalReport(
      session,
      draft(rules('2025-03-03', { min_free_float_for_members: '6e10' })).number,
      silent,
    );
    expect(pack.summary.join(' ')).toContain('the index holds just what it would under the present ones');
    expect(rows(pack, 'Consequences').flat()).toContain(
      'On the data so far, the selection on 21 March 2025 is the same.',
    );
  },
);
