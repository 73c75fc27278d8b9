import { expect, test } from 'vitest';
import type { Evidence } from '../../../core/checks/check.ts';
import { newFindings } from '../../../core/checks/pending.ts';
import { CHECKS, findingsIn } from '../../../core/checks/registry.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { Market } from '../../../core/market/market.ts';
import { aMarket } from '../../support/market-builder.ts';
import { aCurve, DAYS, TODAY } from '../exceptions/support.ts';

/** B5 goes out of line on the day before today, and B20 today. */
const OFF = { B5: TODAY - 1, B20: TODAY };
const upTo = (last, curve = {}) =>
  aCurve((id, at, value) => (at > last ? null : at >= OFF[id] ? value * 1.012 : value), curve).build();
const inWords = (findings) => findings.map(({ check, id, message }) => `${check.name} ${id} ${message}`);

function bothWays(before, after, first, changed = {}) {
  const prices = { first: fromIso(DAYS[first]), last: fromIso(DAYS[TODAY]), counts: new Map() };
  const found = newFindings({
    before: before.data,
    after: after.data,
    changed: (table) => changed[table] ?? [],
    prices,
  });
  const known = inWords(findingsIn(before, []));
  expect(inWords(found)).toEqual(inWords(findingsIn(after, [])).filter((finding) => !known.includes(finding)));
  return found.map(({ id }) => id);
}

test('new prices bring the findings that checking all the data with and without them would', () => {
  expect(bothWays(upTo(TODAY - 1), upTo(TODAY), TODAY)).toEqual(['B20']);
  expect(bothWays(upTo(TODAY - 2), upTo(TODAY), TODAY - 1)).toEqual(['B20', 'B5']);
});

test('with new terms, the days before the new prices are judged again', () => {
  const after = upTo(TODAY);
  const before = upTo(TODAY - 1, { terms: { coupon: 6 } });
  expect(bothWays(before, after, TODAY, { bonds: after.data.rows('bonds') })).toEqual(['B20', 'B5']);
});

test.each(CHECKS.filter(({ reads }) => reads))('$name reads only the tables that it names', (check) => {
  const faulty = aMarket().bond('XS0000000001', { coupon: 425, amount: 5 }).price('XS0000000001', DAYS[0], 100);
  faulty.stock('S').stock('S', { valid_from: DAYS[1], currency: 'USD' });
  for (const [at, amount] of [1, 1, 10].entries()) faulty.event('S', DAYS[7 * at], 'dividend', { amount });
  const { data } = faulty.build();
  const others = (table) =>
    check.reads.includes(table) || table === 'holidays' ? data.rows(table) : expect.fail(table);
  const market = new Market({ rows: others, prices: () => expect.fail('prices') });
  expect(check.find({ market } as Evidence)).toHaveLength(1);
});
