import { expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { calendarOf } from '../../../service/calendar/calendar.ts';
import { committee, event } from '../../support/committee.ts';

const listed = (session, kind: string, from: string, to: string) =>
  calendarOf(session, { from: fromIso(from), to: fromIso(to), kinds: [kind] }).entries.map(
    ({ date, title }) => `${date} ${title}`,
  );

test('a vote is due by the last day for its notice, and an approved postponement moves the next deadline', async () => {
  const { session, draft, submit, vote } = await committee();
  const deadlines = () => listed(session, 'deadline', '2025-03-01', '2025-03-31');
  draft(event({ action: 'disrupt', date: '2025-03-05' }));
  const number = submit(event({ action: 'postpone', date: '2025-03-21', to: '2025-03-25' }));
  expect(deadlines()).toEqual([
    '2025-03-19 Notice due: Equal Weight Canada Banks',
    '2025-03-19 Vote due: proposal 2, SOLCBEW',
  ]);
  for (const member of ['Chair', 'Risk']) vote(number, member);
  expect(deadlines()).toEqual(['2025-03-21 Notice due: Equal Weight Canada Banks']);
});

test("the segment review is on June's selection day, and a methodology review on its guideline's anniversary", async () => {
  const { session } = await committee();
  expect(
    listed(session, 'review', '2026-01-01', '2026-12-31').map((text) => text.split(' ').slice(0, 4).join(' ')),
  ).toEqual([
    '2026-02-27 Methodology review: Equal',
    '2026-06-26 Segment review: Ex-North',
    '2026-07-02 Methodology review: Ex-North',
  ]);
});
