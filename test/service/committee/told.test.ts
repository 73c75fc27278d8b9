import { afterEach, expect, test, vi } from 'vitest';
import { silent } from '../../../core/progress.ts';
import { keepOfficialRun } from '../../../service/audit/official.ts';
import { copyDraft, exampleDraft } from '../../../service/backtests/drafts.ts';
import { deleteBacktest, duplicateBacktest, saveBacktest } from '../../../service/backtests/saved.ts';
import { supersededRules } from '../../../service/backtests/superseded.ts';
import { requestSweep } from '../../../service/backtests/sweep-plan.ts';
import { closeDay } from '../../../service/close/close.ts';
import { minutesOf } from '../../../service/committee/minutes.ts';
import { pageContent } from '../../../service/committee/page/content.ts';
import { setRoster } from '../../../service/committee/voting.ts';
import { runOf } from '../../../service/runs/run-cache.ts';
import { committee, event } from '../../support/committee.ts';

const CHANGE = { kind: 'rule-change', effective: '2025-03-03', set: { min_free_float_for_members: '4e10' } };
const SUPERSEDED = expect.stringMatching(
  /^Superseded rules: this has rules from version 1 of SOLCBEW, but version 2 .*"Free-float value"/,
);

const told = (session, number) =>
  minutesOf(session, number, silent).blocks.find(({ title }) => title === 'What the committee was told').paragraphs;
const warned = (session, number) => told(session, number).filter((text) => text.startsWith('Warning'));

afterEach(() => vi.useRealTimers());

test('a saved copy says that its rules are superseded, unless it has those in force', async () => {
  const { session, approve } = await committee();
  const save = ({ text, copiedFrom }) => saveBacktest(session, { text, copiedFrom }).id;
  const said = (index, set?) => supersededRules(session, { index, set })?.text;
  const before = save(copyDraft(session, { index: 'SOLCBEW' }));
  expect(said(before)).toBeUndefined();
  approve(CHANGE);
  const gallery = save(exampleDraft(session, 'banks-net.yaml'));
  const after = save(copyDraft(session, { index: 'SOLCBEW' }));
  const [second, third] = [gallery, after].map((id) => duplicateBacktest(session, id).id);
  expect([before, gallery, second].map((id) => said(id))).toEqual(Array(3).fill(SUPERSEDED));
  expect(runOf(session, { index: gallery }, silent).notices.map(({ text }) => text)).toContainEqual(SUPERSEDED);
  expect(requestSweep(session, { index: gallery, vary: ['withholding_tax=0.1,0.2'] }).warnings).toEqual([SUPERSEDED]);
  expect([
    said(after),
    said(third),
    said(after, { min_traded_value: '7' }),
    said(after, { min_free_float_for_members: '5' }),
    said(gallery, CHANGE.set),
  ]).toEqual(Array(5).fill(undefined));
});

test('the pack and minutes of a launch warn of superseded rules, whatever becomes of the backtest', async () => {
  const { session, approve, submit, vote, view } = await committee();
  const launch = (backtest, index) => submit({ kind: 'launch', backtest, index, live: '2025-06-02' });
  saveBacktest(session, { text: exampleDraft(session, 'banks-net.yaml').text, copiedFrom: 'SOLCBEW' });
  saveBacktest(session, { text: 'id: MINE\nname: Mine\nextends: SOLCBEW\n' });
  const early = launch('BANKS-NET', 'NET');
  expect(view(early).warnings).not.toContainEqual(SUPERSEDED);
  approve(CHANGE);
  deleteBacktest(session, 'BANKS-NET');
  const inForce = saveBacktest(session, { text: copyDraft(session, { index: 'SOLCBEW' }).text, copiedFrom: 'SOLCBEW' });
  const [extended, current] = [launch('MINE', 'OLD'), launch(inForce.id, 'NEW')];
  expect(view(early).warnings).toContainEqual(SUPERSEDED);
  expect(pageContent(session, extended, silent).warnings).toContainEqual(SUPERSEDED);
  expect(view(current).warnings.join()).not.toContain('Superseded');
  for (const member of ['Chair', 'Risk']) vote(extended, member);
  expect(warned(session, extended)).toContainEqual(expect.stringMatching(/^Warning: Superseded rules/));
});

test("the minutes give the pack's warnings as they stood, and none that arose after the decision", async () => {
  const on = (day) => vi.setSystemTime(new Date(`${day}T12:00:00`));
  on('2025-01-02');
  const { session, submit, vote, view } = await committee();
  const decide = (number) => ['Chair', 'Risk'].forEach((member) => vote(number, member));
  const price = (id, date) => submit(event({ action: 'set-price', id, date, price: 110 }));
  const inTime = price('AAA', '2025-03-14');
  decide(inTime);
  const delayed = price('BBB', '2025-03-13');
  on('2025-03-12');
  decide(delayed);
  on('2025-04-01');
  keepOfficialRun(session, { index: 'SOLCBEW' }, silent);
  await closeDay(session, { indices: ['SOLCBEW'] }, undefined, silent);
  on('2025-04-02');
  const late = price('AAA', '2025-03-12');
  const { warnings } = view(late);
  expect(warnings.join(' ')).toMatch(/notice .*cannot be kept.* within official run 1/);
  decide(late);
  on('2025-05-01');
  setRoster(session, { members: ['Newcomer'] });
  expect(warned(session, inTime)).toEqual([]);
  expect(warned(session, delayed)).toEqual([
    expect.stringMatching(/^Warning that arose after the submission: .*cannot be kept.*Announced on 2025-03-12/),
  ]);
  expect(warned(session, late)).toEqual(warnings.map((text) => `Warning: ${text}`));
});
