import { expect, test } from 'vitest';
import { dayFacts } from '../../../core/close/day-facts.ts';
import { DEFAULT_LIMITS, holdsOn } from '../../../core/close/holds.ts';
import { WEEKDAYS } from '../../../core/dates/calendars.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { exceptionsOn } from '../../../core/exceptions/exceptions.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex, runOf } from '../../support/small-runs.ts';

// Monday 17 February 2025 is Presidents' Day, and a business day in Europe.
const DAYS = ['2025-02-12', '2025-02-13', '2025-02-14', '2025-02-17', '2025-02-18'];
const IDS = ['1', '2', '3', '4', '5'];

/** Five euro and five dollar bonds of equal value. `change` gives another price, rate or forward, or null for none. */
function factsOn(day, change = (_what, _day, usual) => usual, keys = {}) {
  const market = aMarket();
  for (const id of IDS)
    market.bond(`E${id}`, { coupon: 0 }).bond(`U${id}`, { coupon: 0, currency: 'USD', country: 'US' });
  DAYS.forEach((date, at) => {
    for (const id of IDS.flatMap((each) => [`E${each}`, `U${each}`])) {
      const price = change(id[0], date, 90 + at / 100);
      if (price !== null) market.price(id, date, price);
    }
    if (change('spot', date, 1) !== null) market.fx('EUR/USD', date, 1, { forward_3m: change('forward', date, 1.005) });
  });
  const run = runOf(bondIndex('periodic', keys), market, DAYS[0], day);
  const facts = dayFacts(run, run.days.length - 1, exceptionsOn(run.pricer.market, fromIso(day)));
  return { ...facts, holds: holdsOn(facts, DEFAULT_LIMITS, () => false).join(' ') };
}

const without =
  (wanted, ...days) =>
  (what, day, usual) =>
    what === wanted && days.includes(day) ? null : usual;
const HEDGED = { hedge: '{ ratio: 1 }' };

test("a market's own holiday is no gap, but the same lack on another day is", () => {
  expect(factsOn(DAYS[3], without('U', DAYS[3]))).toMatchObject({ weight: 1, holds: '' });
  expect(factsOn(DAYS[3], without('E', DAYS[3])).weight).toBeCloseTo(0.5, 3);
  expect(factsOn(DAYS[4], without('U', DAYS[4])).holds).toContain('Missing: 5 prices');
});

test('a holiday does not excuse the business day before it', () => {
  expect(factsOn(DAYS[3], without('U', DAYS[2], DAYS[3])).weight).toBeCloseTo(0.5, 3);
});

test('a holding without its spot rate, or under a hedge its forward, is not priced', () => {
  expect(factsOn(DAYS[4], without('spot', DAYS[4])).holds).toMatch(/Only (50|49\.9)% .* 1 spot rate \(USD\)/);
  expect(factsOn(DAYS[4], without('forward', DAYS[4])).weight).toBe(1);
  expect(factsOn(DAYS[4], without('forward', DAYS[4]), HEDGED).holds).toContain('1 forward rate (USD)');
});

test("yesterday's prices under today's date are no delivery", () => {
  const again = (what, day, usual) => (what === 'E' && day === DAYS[4] ? 90.03 : usual);
  expect(factsOn(DAYS[4], again).holds).toMatch(
    /^A whole market's prices are those of 2025-02-17, .*: 5 prices \(E1, .*\)\. They count as not delivered, so only 50% of/,
  );
  expect(factsOn(DAYS[4], (what, _day, usual) => (what === 'E' ? 90 : usual)).holds).toBe('');
});

test('a wrong forward holds a hedged index, by the effect that running it again gives', () => {
  const wrong = (what, day, usual) => (what === 'forward' && day === DAYS[4] ? 1.05 : usual);
  const [facts, right] = [factsOn(DAYS[4], wrong, HEDGED), factsOn(DAYS[4], undefined, HEDGED)];
  expect(facts.effects[0].basisPoints).toBeCloseTo(10_000 * (facts.level.unrounded / right.level.unrounded - 1), 6);
  expect([facts.holds, right.holds, factsOn(DAYS[4], wrong).holds]).toEqual([
    expect.stringContaining('EUR/USD is at 1.05'),
    '',
    '',
  ]);
});

test('a wrong price of a bond that enters at the close holds the day, although the level does not use it', () => {
  const market = aMarket().bond('NEW', { coupon: 0, issue_date: '2025-02-12' });
  for (const id of IDS) market.bond(id, { coupon: 0 });
  for (const day of WEEKDAYS.businessDays(fromIso('2025-01-27'), fromIso('2025-02-28')).map(iso))
    for (const id of day < '2025-02-12' ? IDS : [...IDS, 'NEW'])
      market.price(id, day, id === 'NEW' && day === '2025-02-28' ? 900 : 90);
  const run = runOf(bondIndex('periodic'), market, '2025-01-31', '2025-02-28');
  const { level, effects } = dayFacts(run, run.days.length - 1, exceptionsOn(run.pricer.market, run.end));
  // It enters with 900 of 1,350, and nine tenths of that are the error.
  expect([level.unrounded, effects[0].basisPoints]).toEqual([expect.closeTo(1000, 9), expect.closeTo(6000, 0)]);
});
