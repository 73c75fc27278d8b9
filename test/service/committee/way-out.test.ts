import { describe, expect, test } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { calendarView } from '../../../service/calendar/calendar.ts';
import { draftOptions } from '../../../service/committee/draft-options.ts';
import { proposalReport } from '../../../service/committee/views.ts';
import { versionInForce, versionsOf } from '../../../service/runs/decisions.ts';
import { undoRevision } from '../../../service/tables/history.ts';
import { committee, event, span } from '../../support/committee.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const closed = (...days) => ({
  'holidays.csv': `date,calendar,status\n${days.map((day) => `${day},XTSE,closed\n`).join('')}`,
});
const postponement = (date, to) => event({ action: 'postpone', date, to });
const dividend = (date, amount) => event({ action: 'apply-event', type: 'dividend', id: 'AAA', date, amount });
const rules = (set) => ({ kind: 'rule-change', effective: '2025-03-03', set });
const untilFebruary = () => committee(csvFiles(twoBanks('2025-02-28')));

describe('a postponement bears a holiday that is imported later', () => {
  test.each([
    ['on the day that it moved', ['2025-03-25'], '2025-03-21', '2025-03-25'],
    ['on its new day', ['2025-03-25'], '2025-03-25', '2025-03-26'],
    ['between two postponements', ['2025-03-25', '2025-03-27'], '2025-03-25', '2025-03-27'],
  ])('%s', async (_name, postponedTo, holiday, expected) => {
    const { session, approve, load, calculated } = await committee();
    postponedTo.forEach((to, at) => approve(postponement(postponedTo[at - 1] ?? '2025-03-21', to)));
    await load(closed(holiday));
    expect(calculated().run.rebalances.map(({ rebalanceDay }) => iso(rebalanceDay))).toEqual(['2025-01-02', expected]);
    const [from, to] = span('2025-03-01', '2025-03-31');
    const { entries } = calendarView(session, { from, to, family: 'Canada banks', kinds: ['rebalance'] });
    expect(entries).toMatchObject([{ date: expected }]);
  });

  test('and stops short of the next selection', async () => {
    const { session, approve, load } = await committee();
    approve(postponement('2025-03-21', '2025-09-11'));
    await load(closed('2025-09-11'));
    const [from, to] = span('2025-03-01', '2025-09-30');
    const { entries } = calendarView(session, { from, to, family: 'Canada banks', kinds: ['rebalance'] });
    expect(entries.map(({ date }) => date)).toEqual(['2025-09-10', '2025-09-19']);
  });
});

test('an event that is decided again replaces the first decision', async () => {
  const [once, twice] = [await committee(), await committee()];
  once.approve(dividend('2025-03-05', 3));
  twice.approve(dividend('2025-03-05', 30));
  twice.approve(dividend('2025-03-05', 3));
  expect(twice.levels()).toEqual(once.levels());
});

test('what could not be followed after the last prices is refused', async () => {
  const { draft } = await untilFebruary();
  expect(() => draft(rules({ min_traded_value: '1e15' }))).toThrow(/new rules cannot be followed.*Nothing qualifies/);
  expect(() => draft(dividend('2025-03-05', 500))).toThrow(/not less than its price/);
});

describe('a decision that later data makes impossible is named, and can be replaced', () => {
  const march = (change) => ({ 'closes.csv': twoBanks()['closes.csv'].replace(/^2025-03.*$/gm, change) });

  test.each([
    ['an event', dividend('2025-03-05', 90), dividend('2025-03-05', 9), /the same event on 2025-03-05/],
    [
      'a rule change',
      rules({ min_free_float_for_members: '1.9e11', min_free_float: '1.9e11' }),
      rules({ min_free_float_for_members: '1e10', min_free_float: '1e10' }),
      /another rule change from 2025-03-03/,
    ],
  ])('%s', async (_name, first, second, remedy) => {
    const { session, approve, load, levels } = await untilFebruary();
    const february = levels();
    approve(first);
    await load(march((row) => row.replace(/AAA,[\d.]+/, 'AAA,80')));
    expect(levels).toThrow(
      expect.objectContaining({
        message: expect.stringContaining('This is caused by proposal 1.'),
        remedy: expect.stringMatching(remedy),
      }),
    );
    expect(draftOptions(session, 'SOLCBEW', silent).lastDay).toBe('2025-03-31');
    expect(approve(second).status).toBe('approved');
    expect(proposalReport(session, 2, silent).warnings).toEqual([
      expect.stringContaining('can be calculated with this proposal, up to 2025-03-31'),
    ]);
    expect(levels()).toMatchObject({ ...february, '2025-03-31': expect.any(Number) });
  });
});

describe('the way out that is named is open', () => {
  test('for a version that a later one follows', async () => {
    const { session, approve, load, levels, draft } = await untilFebruary();
    const limits = (limit) => rules({ min_free_float_for_members: limit, min_free_float: limit });
    approve(limits('1.9e11'));
    approve({ ...limits('2e10'), effective: '2025-06-02' });
    await load({ 'closes.csv': twoBanks()['closes.csv'].replace(/^(2025-03.*AAA),[\d.]+/gm, '$1,80') });
    expect(levels).toThrow('This is caused by proposal 1.');
    expect(() => draft({ ...limits('1e10'), effective: '2025-03-04' })).toThrow('would undo an earlier change');
    approve(limits('1e10'));
    expect(levels()).toHaveProperty('2025-03-31');
    expect(proposalReport(session, 3, silent).summary[1]).toContain('until the version approved for 2 June 2025');
    const inForce = (day) => versionInForce(versionsOf(session, 'SOLCBEW'), fromIso(day)).proposal;
    expect(['2025-02-28', '2025-03-03', '2025-06-02'].map(inForce)).toEqual([null, 3, 2]);
  });

  test.each([
    ['keeping another', { action: 'keep', id: 'BBB', date: '2025-03-07' }, '2025-03-31'],
    ['ending the index', { action: 'end', date: '2025-03-07' }, '2025-03-07'],
  ])('for a removal that leaves nothing once the other stock is delisted: %s', async (_name, action, lastDay) => {
    const { approve, load, levels } = await committee();
    approve(event({ action: 'remove', id: 'AAA', date: '2025-03-05', price: null }));
    await load({ 'events.csv': 'date,id,type\n2025-03-12,BBB,delisting\n' });
    expect(levels).toThrow(expect.objectContaining({ remedy: expect.stringContaining('keep another security') }));
    approve(event(action));
    expect(Object.keys(levels()).at(-1)).toBe(lastDay);
  });

  test.each([
    ['removing it', { action: 'remove', price: null }],
    ['setting its price', { action: 'set-price', price: 10 }],
  ])('for a kept stock whose only close is taken back: %s', async (_name, action) => {
    const { session, approve, load, levels } = await committee();
    await load({ 'closes.csv': 'date,id,close\n2025-03-03,INS,10\n' });
    approve(event({ action: 'keep', id: 'INS', date: '2025-03-05' }));
    undoRevision(session, { revision: 2, reason: 'A test' }, silent);
    expect(levels).toThrow(
      expect.objectContaining({ remedy: expect.stringContaining('remove INS, or to set its price') }),
    );
    approve(event({ ...action, id: 'INS', date: '2025-03-05' }));
    expect(levels()).toHaveProperty('2025-03-31');
  });
});

describe('a doubt about the data travels with the levels of a pack', () => {
  const spike = { 'closes.csv': 'date,id,close\n2025-01-15,BBB,75\n' };
  // BBB is half of the index, so 50% too much on it is 25% of the level.
  const doubt = /^The close of BBB rises 50.0% on 2025-01-15, .* raises that day's level by 2500.0 bp/;
  const limits = (limit) => rules({ min_free_float_for_members: limit, min_free_float: limit });

  test.each([
    ['an event', dividend('2025-03-05', 90), dividend('2025-03-05', 9)],
    ['a rule change', limits('1.9e11'), limits('1e10')],
  ])('that has no comparison: %s', async (_name, first, second) => {
    const { session, approve, load, submit } = await untilFebruary();
    approve(first);
    await load({ 'closes.csv': twoBanks()['closes.csv'].replace(/^(2025-03.*AAA),[\d.]+/gm, '$1,80') });
    await load(spike);
    const { status, unusual } = proposalReport(session, submit(second), silent);
    expect(status).toBe('Without a comparison');
    expect(unusual).toContainEqual(expect.stringMatching(doubt));
  });

  test('when only the run with the proposal has it, and once when both do', async () => {
    const { session, load, submit } = await committee();
    await load(spike);
    await load({ 'closes.csv': 'date,id,close\n2025-01-02,INS,10\n' });
    const { unusual } = proposalReport(
      session,
      submit(event({ action: 'keep', id: 'INS', date: '2025-03-05' })),
      silent,
    );
    expect(unusual).toContainEqual(expect.stringContaining('The oldest was that of INS'));
    expect(unusual?.filter((text) => doubt.test(text))).toHaveLength(1);
  });
});
