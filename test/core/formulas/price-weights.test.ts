import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { attribute } from '../../../core/analysis/attribution/attribution.ts';
import { carriedMarket } from '../../../core/committee/carried-market.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { runIndex } from '../../../core/run/run.ts';
import { definitionInText } from '../../../data/definitions.ts';
import { aMarket, type MarketBuilder } from '../../support/market-builder.ts';
import { runOf } from '../../support/small-runs.ts';

const text = readFileSync('examples/price-weighted.yaml', 'utf8');
const { definition } = definitionInText({ name: 'price-weighted.yaml', text });
const [MON, TUE, WED] = ['2025-03-10', '2025-03-11', '2025-03-12'];

/** A stock with a close on each of the three days, where one is given. */
function listed(market: MarketBuilder, id: string, closes: (number | null)[], terms = {}, more = {}) {
  market.stock(id, { exchange: 'XNYS', currency: 'USD', ...terms });
  for (const [at, close] of closes.entries()) if (close !== null) market.close(id, [MON, TUE, WED][at], close, more);
  return market;
}

/** B stands at 100 throughout. With A at 300, the sum is 400 and the first divisor 0.4. */
const withB = (closesOfA: (number | null)[], more = {}) =>
  listed(listed(aMarket(), 'B', [100, 100, 100]), 'A', closesOfA, {}, more);

function levelsOf(market: MarketBuilder) {
  const run = runOf(definition, market, MON, WED);
  const { change, totals } = attribute(run, 'security');
  expect(totals.reduce((a, b) => a + b)).toBeCloseTo(change, 12);
  expect(totals.at(-1), 'nothing is left to rounding').toBeCloseTo(0, 10);
  return run;
}

test('a split changes only the divisor', () => {
  // A splits three for one: 400 becomes 200, and the divisor 0.2.
  const run = levelsOf(withB([300, 110, 120]).event('A', TUE, 'split', { ratio: 3 }));
  expect(run.weights).toEqual({ A: 0.75, B: 0.25 });
  expect([run.on(TUE), run.on(WED)]).toEqual([210 / 0.2, 220 / 0.2]);
});

test('closes that a source has adjusted for a split weigh as they were traded', () => {
  const run = levelsOf(withB([100, 110, 120], { adjusted_to: WED }).event('A', TUE, 'split', { ratio: 3 }));
  expect(run.weights).toEqual({ A: 0.75, B: 0.25 });
  expect(run.on(WED)).toBeCloseTo(220 / 0.2, 9);
  expect(run.warnings()).toBe('');
});

test('so do they when they are carried forward to preview a decision', () => {
  const market = withB([100, 110, 120], { adjusted_to: WED }).event('A', TUE, 'split', { ratio: 3 }).build();
  const [first, last] = [fromIso(MON), fromIso(WED)];
  const { levels } = runIndex(definition, carriedMarket(market, definition, last, last + 1), first, last + 1);
  expect(levels.at(-1)?.unrounded).toBeCloseTo(220 / 0.2, 9);
});

test('a split after the last close is undone if that gives whole cents, and is asked for if it is missing', () => {
  const adjusted = () => withB([300.01 / 4, 310.01 / 4, 320.01 / 4], { adjusted_to: WED });
  const run = levelsOf(adjusted().event('A', '2025-08-01', 'split', { ratio: 4 }));
  expect(run.on(WED)).toBeCloseTo((1000 * 420.01) / 400.01, 8);
  expect(levelsOf(adjusted()).warnings()).toMatch(/closes of A are not in whole cents/);
});

test('one stock replaces another overnight, at the previous closes', () => {
  // On Wednesday C, at 50, replaces B: Tuesday's 420 becomes 370, at a level of 1050.
  const market = listed(withB([300, 320, 330]), 'C', [40, 50, 70], { valid_from: WED }).event('B', WED, 'delisting');
  const run = levelsOf(market);
  expect(run.on(TUE)).toBeCloseTo(1050, 9);
  expect(run.on(WED)).toBeCloseTo((1050 * 400) / 370, 8);
  expect(run.entries('addition')).toEqual([`${WED} C`]);
});

test('a stock joins at its first close', () => {
  const run = levelsOf(listed(withB([300, 300, 300]), 'C', [null, 50, 95]));
  expect([run.on(TUE), run.on(WED)]).toEqual([1000, expect.closeTo((1000 * 495) / 450, 8)]);
});

test('a stock whose closes stop is carried for five days, and the run says so', () => {
  const market = withB([300, null, null]).close('B', '2025-03-17', 100).close('B', '2025-03-18', 110);
  const run = runOf(definition, market, MON, '2025-03-18');
  expect(run.last).toBeCloseTo(1100, 8);
  expect(run.warnings()).toContain('A has no close after 2025-03-10, and was carried until it left on 2025-03-18');
});

test.each([
  ['a spin-off', 'spin-off', { new_id: 'S', ratio: 0.5, price: 80 }],
  ['a special dividend', 'dividend', { amount: 40, dividend_type: 'special' }],
  ['rights', 'rights', { ratio: 0.25, price: 100 }],
] as const)('%s takes 40 from the price, and from the sum that the divisor follows', (_name, type, terms) => {
  expect(levelsOf(withB([300, 260, 296]).event('A', TUE, type, terms)).on(WED)).toBeCloseTo((1000 * 396) / 360, 8);
});

test('a regular dividend and a spin-off without a price lower the level, the second with a warning', () => {
  expect(levelsOf(withB([300, 260, 260]).event('A', TUE, 'dividend', { amount: 40 })).last).toBe(900);
  const run = levelsOf(withB([300, 260, 260]).event('A', TUE, 'spin-off', { new_id: 'S', ratio: 0.5 }));
  expect([run.last, run.warnings()]).toEqual([900, expect.stringContaining('has no price')]);
});

test('a merger leaves the acquirer with one share', () => {
  const market = listed(withB([300, 300, 330]), 'C', [200]).event('C', TUE, 'merger', { new_id: 'A', ratio: 0.6 });
  expect(levelsOf(market).last).toBeCloseTo((1000 * 430) / 400, 8);
});

test('price weights cannot be capped', () => {
  const capped = `${text}caps: [{ by: security, max: 0.5 }]\n`;
  expect(() => definitionInText({ name: 'capped.yaml', text: capped })).toThrow(/no weight can be capped/);
});

test('a run warns of a stock that is listed again after its delisting', () => {
  const market = withB([300, 300, 330]).event('A', TUE, 'delisting');
  expect(levelsOf(market).warnings()).toBe('');
  const run = levelsOf(market.stock('A', { exchange: 'XNYS', currency: 'USD', valid_from: WED }));
  expect(run.last).toBeCloseTo(1000, 9);
  expect(run.warnings()).toContain(`never takes back A (left on ${TUE}, listed again from ${WED})`);
});

test("a run warns of a joiner without the previous day's close", () => {
  const joining = (closes: (number | null)[]) =>
    levelsOf(listed(withB([300, 300, 300]), 'C', closes, { valid_from: TUE }));
  const late = joining([null, 50, 50]);
  expect(late.entries('addition')).toEqual([`${WED} C`]);
  expect(late.warnings()).toContain(`C (due on ${TUE}, no close on ${MON})`);
  expect(joining([50, 50, 50]).warnings()).toBe('');
});

test('a ranking holds until the next rebalance, though a screen still takes a stock out', () => {
  const ranked = text
    .replace('selection: { rule: all }', 'screens: [{ rule: range, field: price, min: 60 }]\n    $&')
    .replace('{ rule: all }', '{ rule: ranked, field: price, count: 2 }');
  const runWith = (closesOfA: number[]) =>
    runOf(
      definitionInText({ name: 'ranked.yaml', text: ranked }).definition,
      listed(withB(closesOfA), 'C', [90, 500, 600]),
      MON,
      WED,
    );
  expect(runWith([300, 300, 300]).heldAfter(WED)).toEqual({ A: 0.75, B: 0.25 });
  expect(runWith([300, 50, 50]).heldAfter(WED)).toEqual({ B: 1 });
});
