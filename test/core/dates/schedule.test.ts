import { expect, test } from 'vitest';
import { Calendars } from '../../../core/dates/calendars.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { rebalancesBetween, runSchedule } from '../../../core/dates/schedule.ts';

const calendar = new Calendars().get('EUBANK');

function days(list: typeof runSchedule, from: string, to: string, override?: Record<string, string>, before = 2) {
  const entries = Object.entries({ scheduled: '2025-03-31', ...override });
  const overrides = override ? [Object.fromEntries(entries.map(([key, day]) => [key, fromIso(day)]))] : [];
  const rule = { rule: 'last-business-day', months: [3, 4], selection_days_before: before, overrides };
  return list(rule as never, calendar, fromIso(`2025-${from}`), fromIso(`2025-${to}`)).map(
    ({ selectionDay, rebalanceDay }) => `${iso(selectionDay).slice(5)} ${iso(rebalanceDay).slice(5)}`,
  );
}

test.each([
  ['on a rebalance day takes its selection', '03-31', '04-30', ['03-27 03-31', '04-28 04-30']],
  ['on another day is its own selection', '03-26', '03-31', ['03-26 03-26', '03-27 03-31']],
  ['on a selection day skips that rebalance', '03-27', '04-30', ['03-27 03-27', '04-28 04-30']],
  ['before a selection sees it, though it ends before the rebalance', '03-03', '03-27', ['03-03 03-03', '03-27 03-31']],
])('a run that starts %s', (_case, from, to, expected) => {
  expect(days(runSchedule, from, to)).toEqual(expected);
});

test('a selection may fall on its rebalance day', () => {
  expect(days(runSchedule, '03-31', '04-30', undefined, 0)).toEqual(['03-31 03-31', '04-30 04-30']);
});

test.each([
  [{ rebalance_day: '2025-04-02' }, '03-27 04-02'],
  [{ rebalance_day: '2025-04-18' }, '03-27 04-22'],
  [{ selection_day: '2025-03-20' }, '03-20 03-31'],
])('the override %j moves that day alone, to a business day', (override, expected) => {
  expect(days(rebalancesBetween, '03-01', '04-25', override)).toEqual([expected]);
});

test('an override of a day that has no rebalance is an error', () => {
  expect(() => days(rebalancesBetween, '03-01', '04-25', { scheduled: '2025-03-28' })).toThrow(
    expect.objectContaining({ code: 'bad-definition', remedy: expect.stringContaining('the nearest is 2025-03-31') }),
  );
});

test.each([
  ['2025-03-26', 'The rebalance of 2025-03-26 would be selected on 2025-03-27.'],
  ['2025-04-29', 'The rebalance of 2025-04-30 would be selected on 2025-04-28.'],
])('a rebalance moved to %s is out of order', (day, message) => {
  expect(() => days(rebalancesBetween, '03-01', '04-30', { rebalance_day: day })).toThrow(message);
  expect(() => days(runSchedule, '03-03', '04-29', { rebalance_day: day })).toThrow(message);
});

test('a second Friday that is a holiday gives way to the next business day', () => {
  const closed = new Calendars([{ calendar: 'XTSE', date: fromIso('2025-03-14'), status: 'closed' }]).get('XTSE');
  const rule = {
    rule: 'nth-weekday',
    months: [3],
    nth: 2,
    weekday: 5,
    rebalance_days_after: 5,
    overrides: [],
  } as const;
  expect(rebalancesBetween(rule, closed, fromIso('2025-01-01'), fromIso('2025-12-31'))).toEqual([
    { selectionDay: fromIso('2025-03-17'), rebalanceDay: fromIso('2025-03-24') },
  ]);
});
