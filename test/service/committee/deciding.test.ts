import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { tallyOf } from '../../../core/committee/tally.ts';
import { submitProposal, withdrawProposal } from '../../../service/committee/drafting.ts';
import { castVote, setRoster } from '../../../service/committee/voting.ts';
import { committee, event } from '../../support/committee.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const PRICE = event({ action: 'set-price', id: 'AAA', date: '2025-01-15', price: 110 });
const close = (date, id, value) => ({ 'fix.csv': `date,id,close\n${date},${id},${value}\n` });

test.each([
  [1, 'for', 'approved'],
  [3, 'for', null],
  [3, 'for for', 'approved'],
  [3, 'against abstain', 'rejected'],
  [4, 'for for', null],
  [4, 'for for against', null],
  [4, 'for for against against', 'rejected'],
  [4, 'against against', 'rejected'],
  [4, 'for for against for', 'approved'],
  [5, 'for for abstain abstain', null],
  [5, 'for for abstain abstain abstain', 'rejected'],
])('of %i members, the votes %s give %s', (members, choices, outcome) => {
  expect(tallyOf(members, choices.split(' ')).outcome).toBe(outcome);
});

describe('deciding', () => {
  test('only the approval changes the index, and only the decision is a revision', async () => {
    const { session, submit, vote, levels } = await committee();
    const number = submit(PRICE);
    vote(number, 'chair ');
    expect([session.workspace.revision, levels()['2025-01-15']]).toEqual([1, expect.closeTo(100, 9)]);
    expect(vote(number, 'Risk')).toMatchObject({ status: 'approved', ending: { revision: 2 } });
    // Half of the index rises by a tenth.
    expect(levels()).toMatchObject({ '2025-01-15': expect.closeTo(105, 9), '2025-01-16': expect.closeTo(100, 9) });
    expect(levels({ revision: 1 })['2025-01-15']).toBeCloseTo(100, 9);
    expect(
      session.workspace.chain
        .entries()
        .map(({ action }) => action)
        .join(' '),
    ).toBe('import roster draft submit vote vote approve');
    expect(() => session.workspace.undo(2, 'A change of mind')).toThrow(/decision of the committee/);
  });

  test("approval drafts the notice, and the banks' two days of notice are warned of before and after", async () => {
    const { submit, vote, view } = await committee();
    onTestFinished(() => vi.useRealTimers());
    const warningsOn = (today) => {
      vi.setSystemTime(new Date(`${today}T12:00`));
      const number = submit({ kind: 'rebalance', day: '2025-03-14' });
      const before = view(number).warnings;
      for (const member of ['Chair', 'Risk']) vote(number, member);
      expect(JSON.stringify(view(number).notice)).toMatch(
        /Selection day.{1,20}2025-03-14.*Effective day.{1,20}2025-03-21/,
      );
      return [...before, ...view(number).notice.warnings];
    };
    expect(warningsOn('2025-03-19')).toEqual([]);
    expect(warningsOn('2025-03-20')).toEqual(Array(2).fill(expect.stringContaining('cannot be kept')));
  });

  test('a rejection is a revision, and leaves the index as it was', async () => {
    const { session, submit, vote, levels, view } = await committee();
    const [before, number] = [levels(), submit(PRICE)];
    vote(number, 'Chair', 'against');
    expect(vote(number, 'Risk', 'abstain').status).toBe('rejected');
    expect([session.workspace.revision, levels(), view(number).notice]).toEqual([2, before, null]);
    expect([vote(number, 'Research').status, session.workspace.revision]).toEqual(['rejected', 2]);
  });

  test('the committee is the roster at submission, and each member votes once', async () => {
    const { session, submit, vote } = await committee();
    const number = submit(PRICE);
    setRoster(session, { members: ['Newcomer', 'Chair'] });
    expect(() => vote(number, 'Newcomer')).toThrow(/was not on the committee/);
    expect(vote(number, 'Chair').status).toBe('submitted');
    expect(() => vote(number, 'Chair', 'against')).toThrow(/already voted/);
    expect(() => setRoster(session, { members: ['Chair', ' chair'] })).toThrow(/twice/);
  });

  test('a draft can be edited and withdrawn, but takes no vote; a submitted one cannot be edited', async () => {
    const { session, draft, vote } = await committee();
    const { number } = draft({ ...PRICE, reason: '' });
    expect(() => vote(number, 'Chair')).toThrow(/is a draft/);
    expect(() => submitProposal(session, { number })).toThrow(/gives no reason/);
    expect(draft(event({ action: 'disrupt', date: '2025-01-16' }), number)).toMatchObject({
      number,
      title: 'Mark 2025-01-16 as disrupted',
    });
    submitProposal(session, { number });
    expect(() => draft(PRICE, number)).toThrow(/is submitted/);
    expect(() => submitProposal(session, { number })).toThrow(/its data has not changed/);
    expect(withdrawProposal(session, { number, reason: 'Not needed' }).status).toBe('withdrawn');
    expect(() => vote(number, 'Chair')).toThrow(/is withdrawn/);
    expect(session.workspace.revision).toBe(1);
  });
});

describe('data that changes under a submitted proposal', () => {
  test('is shown with its effect, stops the vote, and resubmitting clears the votes', async () => {
    const { session, submit, vote, load, view } = await committee();
    const number = submit(PRICE);
    const seen = vote(number, 'Chair').submissions[0].id;
    await load(close('2025-01-15', 'BBB', 51));
    expect(view(number).movement).toMatchObject({
      rows: [
        {
          table: 'closes',
          row: 'BBB',
          date: '2025-01-15',
          change: 'close 50 → 51',
          source: 'fix.csv, line 2, revision 2',
        },
      ],
      levels: [{ date: '2025-01-15', before: 105, after: 106, basisPoints: expect.closeTo(10_000 / 105, 6) }],
    });
    expect(() => vote(number, 'Risk')).toThrow(/needs resubmitting/);
    submitProposal(session, { number });
    expect(view(number)).toMatchObject({ revision: 2, movement: null, tally: { for: 0 } });
    expect(view(number).submissions.map(({ votes }) => votes.length)).toEqual([1, 0]);
    expect(() => castVote(session, { number, member: 'Risk', choice: 'for', seen })).toThrow(/resubmitted meanwhile/);
  });

  test('does not include later days, other securities, or a change that was undone', async () => {
    const { session, submit, load, view } = await committee();
    const number = submit(PRICE);
    await load(close('2025-04-01', 'AAA', 140));
    await load(close('2025-01-15', 'INS', 20));
    await load({ 'fx.csv': 'date,base,quote,spot\n2025-01-15,USD,CAD,1.4\n' });
    await load(close('2025-01-15', 'BBB', 51));
    expect(view(number).hasMoved).toBe(true);
    session.workspace.undo(5, 'A slip');
    expect(view(number).hasMoved).toBe(false);
  });

  test('includes another approval on the index, but no rejection', async () => {
    const { submit, vote, approve, view } = await committee();
    const [first, second] = [submit(PRICE), submit(event({ action: 'end', date: '2025-03-03' }))];
    for (const member of ['Chair', 'Risk']) vote(second, member, 'against');
    expect(view(first).hasMoved).toBe(false);
    approve(event({ action: 'disrupt', date: '2025-01-20' }));
    expect(view(first).movement).toMatchObject({
      decisions: [{ proposal: 3 }],
      levels: [{ date: '2025-01-20', after: null }],
    });
  });

  test("includes a preliminary rebalance's further days, up to its selection day", async () => {
    const { session, submit, load, view } = await committee(csvFiles(twoBanks('2025-03-10')));
    const number = submit({ kind: 'rebalance' });
    await load(twoBanks('2025-03-17'));
    expect(view(number).movement.rowCount).toBe(8);
    expect(view(number).movement.figures.map(({ label }) => label)).toContain('Turnover (%)');
    expect(submitProposal(session, { number })).toMatchObject({ to: '2025-03-14', effective: '2025-03-21' });
    await load(twoBanks());
    expect(view(number).hasMoved).toBe(false);
  });
});

test.each([
  [{ action: 'remove', id: 'ZZZ', date: '2025-02-03' }, /no stock ZZZ/],
  [{ action: 'remove', id: 'AAA', date: '2025-02-03', price: 3 }, /cannot have a price/],
  [{ action: 'disrupt', date: '2025-02-17' }, /not a business day/],
  [{ action: 'disrupt', date: '2024-06-03' }, /first day/],
  [{ action: 'end', date: '2052-02-05' }, /more than a year/],
  [{ action: 'set-price', id: 'AAA', date: '2025-02-04', until: '2025-02-03', price: 9 }, /before it begins/],
  [{ action: 'set-price', id: 'AAA', date: '2025-02-04', price: 0 }, /cannot be set/],
  [{ action: 'apply-event', id: 'AAA', date: '2025-02-04', type: 'default' }, /stock has no event/],
  [{ action: 'apply-event', id: 'AAA', date: '2025-02-04', type: 'split' }, /ratio/],
  [{ action: 'apply-event', id: 'AAA', date: '2025-02-04', type: 'spin-off', ratio: 1, new_id: 'ZZZ' }, /no stock ZZZ/],
  [{ action: 'postpone', date: '2025-03-20', to: '2025-03-24' }, /no rebalance on 2025-03-20/],
  [{ action: 'postpone', date: '2025-03-21', to: '2025-03-19' }, /not after/],
  [{ action: 'postpone', date: '2025-03-21', to: '2025-09-15' }, /next selection/],
])('%j is refused', async (action, message) => {
  const { session, draft } = await committee();
  expect(() => draft(event(action))).toThrow(message);
  expect(session.workspace.proposals.count).toBe(0);
});

test('nothing can be proposed for a security that has left, or after the end', async () => {
  const { approve, draft } = await committee();
  approve(event({ action: 'remove', id: 'BBB', date: '2025-02-03' }, { action: 'end', date: '2025-03-03' }));
  expect(() => draft(event({ action: 'keep', id: 'BBB', date: '2025-02-05' }))).toThrow(/left by removal/);
  expect(() => draft(event({ action: 'disrupt', date: '2025-03-04' }))).toThrow(/ends on 2025-03-03/);
});
