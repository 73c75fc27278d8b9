import { expect, test } from 'vitest';
import { addMonths, fromIso, iso, parseIso, weekday } from '../../../core/dates/day.ts';

test("every day from 1890 to 2210 agrees with JavaScript's own calendar", () => {
  const wrong = [];
  for (let day = fromIso('1890-01-01'); day <= fromIso('2210-12-31'); day += 1) {
    const date = new Date(day * 86_400_000);
    const text = date.toISOString().slice(0, 10);
    if (iso(day) !== text || parseIso(text) !== day || weekday(day) % 7 !== date.getUTCDay()) wrong.push(text);
  }
  expect(wrong).toEqual([]);
});

test.each([
  ['2024-02-29', 12, '2025-02-28'],
  ['2025-01-31', 1, '2025-02-28'],
  ['2025-02-28', 1, '2025-03-28'],
  ['2024-08-31', -6, '2024-02-29'],
  ['2025-01-15', -13, '2023-12-15'],
])('%s plus %i months is %s', (from, months, to) => {
  expect(iso(addMonths(fromIso(from), months))).toBe(to);
});

test.each(['2025-02-29', '2100-02-29', '2025-13-01', '2025-1-1', '01/02/2025', ''])('"%s" is no ISO date', (text) => {
  expect(parseIso(text)).toBeNull();
});
