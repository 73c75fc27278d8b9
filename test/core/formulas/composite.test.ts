import { expect, test } from 'vitest';
import { attribute } from '../../../core/analysis/attribution/attribution.ts';
import { tradeList } from '../../../core/analysis/trades.ts';
import { pricedWeight } from '../../../core/close/priced-weight.ts';
import { iso } from '../../../core/dates/day.ts';
import { sum } from '../../../core/numbers/sums.ts';
import { historyDates } from '../../../core/run/dates.ts';
import { definitionInText } from '../../../data/definitions.ts';
import { aMarket } from '../../support/market-builder.ts';
import { runOf } from '../../support/small-runs.ts';

const [THU, FRI, MON, TUE] = ['2025-02-27', '2025-02-28', '2025-03-03', '2025-03-04'];
const SCHEDULE = 'schedule: { rule: last-business-day, months: [feb], selection_days_before: 0 }';

const textOf = (parts: string, more = '', id = 'MIX', base = '{ level: 1000 }') =>
  `id: ${id}\nname: Mix\nformula: composite\ncurrency: CAD\ncalendar: [XTSE]\ndecimals: 2\nbase: ${base}\n${SCHEDULE}\nparts: [${parts}]\n${more}`;

const parse = (text: string, own: Record<string, string> = {}) =>
  definitionInText({ name: 'mix.yaml', text }, {}, (id) =>
    id in own ? { file: { name: id, text: own[id] } } : undefined,
  );

const blend = (parts: string, more = '') => parse(textOf(parts, more)).definition;

function published(series: Record<string, (number | null)[]>) {
  const market = aMarket();
  for (const [index, levels] of Object.entries(series))
    for (const [at, level] of levels.entries())
      if (level !== null) market.row('published', { index, level, date: [THU, FRI, MON, TUE][at] });
  return market;
}

const A = '{ published: A, currency: CAD, weight: 1 }';
const A_AND_B = '{ published: A, currency: CAD, weight: 0.6 }, { published: B, currency: CAD, weight: rest }';

function expectToAddUp(run: ReturnType<typeof runOf>) {
  const { change, totals } = attribute(run, 'security');
  expect(sum(totals, (each) => each)).toBeCloseTo(change, 12);
  for (const [at, { unrounded }] of run.levels.entries())
    expect(sum(run.formula.lines(run.breakdown(at)), ({ contribution }) => contribution)).toBeCloseTo(unrounded, 9);
}

test('weights drift, and are reset at the close of the rebalance day', () => {
  const run = runOf(blend(A_AND_B), published({ A: [100, 150, 165, 330], B: [50, 50, 50, 50] }), THU, TUE);
  // Friday: 900 + 400, reset to 780 + 520. Monday: 858 + 520. Tuesday: 1716 + 520.
  expect(run.levels.map(({ published: level }) => level)).toEqual([1000, 1300, 1378, 2236]);
  expectToAddUp(run);
  const { trades } = tradeList(run, run.rebalances[1], { size: 1300 });
  expect(trades.map(({ security, cash }) => [security.id, Math.round(cash)])).toEqual([
    ['A', 120],
    ['B', -120],
  ]);
  expect(run.warnings()).toContain('Part A: Its published level moves by more than 25%');
});

test('a trading cost comes off after a reset', () => {
  // Each weight moves by 120 / 1300, and 100 bp of the 240 traded are 2.4 points.
  const run = runOf(
    blend(A_AND_B, 'level: { trading_cost_bp: 100 }'),
    published({ A: [100, 150, 150], B: [50, 50, 50] }),
    THU,
    MON,
  );
  expect(run.last).toBeCloseTo(1297.6, 9);
  expectToAddUp(run);
});

test('a part in another currency is converted, and cannot be without a rate', () => {
  const definition = blend('{ published: A, currency: USD, weight: 1 }');
  expect(() => runOf(definition, published({ A: [100, 110] }), THU, FRI)).toThrow(/no spot rate for USD\/CAD/);
  const run = runOf(
    definition,
    published({ A: [100, 110] })
      .fx('USD/CAD', THU, 1.25)
      .fx('USD/CAD', FRI, 1.5),
    THU,
    FRI,
  );
  expect(run.last).toBeCloseTo(1320, 9);
  expect(attribute(run, 'currency').totals.slice(0, 2)).toEqual([expect.closeTo(0.1, 12), expect.closeTo(0.22, 12)]);
});

test.each([
  // One day to Friday, and three to Monday.
  ['{ percent: 36.5 }', 1099, 1099 * (1 - 0.003)],
  ['{ percent: 36, days_a_year: 360 }', 1099, 1099 * (1 - 0.003)],
  ['{ points: 730 }', 1098, 1092],
])('the decrement %s', (decrement, friday, monday) => {
  const run = runOf(blend(A, `decrement: ${decrement}`), published({ A: [100, 110, 110] }), THU, MON);
  expect([run.on(FRI), run.on(MON)]).toEqual([expect.closeTo(friday, 9), expect.closeTo(monday, 9)]);
  expectToAddUp(run);
});

test("the opening lines and the next day's levels of the parts give the next level", () => {
  const run = runOf(blend(A, 'decrement: { percent: 36.5 }'), published({ A: [100, 110, 121] }), THU, MON);
  const { opening } = run.formula.constituents(run.breakdown(1), { day: run.days[1], next: run.days[2] }, run);
  expect(sum(opening, ({ next }) => 121 * (next?.quantity ?? 0) + (next?.cash ?? 0))).toBeCloseTo(1099 * 1.097, 9);
  expect(run.last).toBeCloseTo(1099 * 1.097, 9);
});

test('a base date does not rescale a decrement in points', () => {
  const { definition } = parse(textOf(A, 'decrement: { points: 730 }', 'MIX', `{ level: 548, date: ${FRI} }`));
  const run = runOf(definition, published({ A: [100, 110, 110] }), THU, MON);
  expect(run.levels.map(({ published: level }) => level)).toEqual([500, 548, 542]);
});

test('a decrement that uses up the level is an error', () => {
  expect(() => runOf(blend(A, 'decrement: { points: 365000 }'), published({ A: [1, 1] }), THU, FRI)).toThrow(
    /to zero on 2025-02-28/,
  );
});

test('a gap in a part is carried and listed, but nothing is carried beyond its history', () => {
  const market = published({ A: [100, null, 110, 120], B: [50, 50, 50] });
  const { from, to } = historyDates(blend(A_AND_B), market.build(), []);
  expect([iso(from), iso(to)]).toEqual([THU, MON]);
  const run = runOf(blend(A_AND_B), market, THU, MON);
  expect(run.stale.map(({ day, id }) => [iso(day), id])).toEqual([[FRI, 'A']]);
  expect(pricedWeight(run, 1).weight).toBeCloseTo(0.4, 9);
  expect(() => runOf(blend(A_AND_B), market, THU, TUE)).toThrow(
    /B has no level on 2025-03-04: its levels run from 2025-02-27 to 2025-03-03/,
  );
  expect(() => runOf(blend(A_AND_B), published({ A: [1] }), THU)).toThrow(/published table has no series B/);
});

test('a recorded definition keeps its own parts as they were', () => {
  const recorded = parse(textOf('{ index: INNER, weight: 1 }'), {
    INNER: textOf(A, 'decrement: { percent: 36.5 }', 'INNER'),
  }).yaml();
  const { definition, yaml } = parse(recorded, { INNER: textOf(A, '', 'INNER') });
  expect(runOf(definition, published({ A: [100, 110] }), THU, FRI).last).toBeCloseTo(1099, 9);
  expect(yaml()).toBe(recorded);
  // The copy is of INNER, and does not stand in for another index.
  expect(parse(recorded.replace('index: INNER', 'index: SOLCBEW')).yaml()).not.toContain('copy');
});

test('a circle is an error that names it', () => {
  const own = {
    ONE: textOf('{ index: TWO, weight: 1 }', '', 'ONE'),
    TWO: textOf('{ index: MIX, weight: 1 }', '', 'TWO'),
  };
  expect(() => parse(textOf('{ index: ONE, weight: 1 }'), own)).toThrow('in a circle: MIX → ONE → TWO → MIX.');
});

test.each([
  ['{ index: SOLDE10E, weight: 1 }', 'SOLDE10E is a yield'],
  ['{ published: .SOLDE10E, currency: EUR, weight: 1 }', 'is a yield'],
  ['{ published: SOLCBEW, currency: USD, weight: 1 }', 'SOLCBEW is in CAD, and not in USD'],
  ['{ published: A, weight: 1 }', 'needs its currency'],
  ['{ index: NOWHERE, weight: 1 }', 'is not an index, a saved backtest or a file'],
  ['{ index: SOLCBEW, weight: 0.6 }, { index: SOLCAUTR, weight: 0.3 }', 'add up to 90%'],
  ['{ index: SOLCBEW, weight: 60 }', 'as 0.6 for 60%'],
  ['{ index: SOLCBEW, weight: 0.5 }, { index: solcbew, weight: 0.5 }', 'two parts have the id SOLCBEW'],
])('the parts %s are refused', (parts, cause) => {
  expect(() => blend(parts)).toThrow(new RegExp(`^mix.yaml, line 9: .*${cause}`));
});
