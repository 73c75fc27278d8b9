import { describe, expect, test } from 'vitest';
import { compareRebalances, turnoverOf } from '../../../core/analysis/turnover/compare-rebalances.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { type Run, runIndex } from '../../../core/run/run.ts';
import { tradesOf } from '../../../service/analysis/trades.ts';
import { turnoverCsv } from '../../../service/analysis/turnover-csv.ts';
import { causeRows, comparisonNotes, tradeRows, weightRows } from '../../../service/analysis/turnover.ts';
import { aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';
import { bondIndex, stockIndex } from '../../support/small-runs.ts';

const START = '2025-02-03';
const twoBonds = () =>
  aMarket().pricedBond('A', START, 100).pricedBond('B', START, 100, { maturity_date: '2031-01-15' });
const issue = (market, id, day, terms = {}) =>
  market.pricedBond(id, day, 100, { issue_date: day, maturity_date: '2035-01-15', ...terms });
const indexWith = ({ screens = '[]', selection = '{ rule: all }', weighting = 'market-value', ...keys }) =>
  bondIndex('periodic', {
    sleeves: `[{ name: All, universe: [{ rule: outstanding }, { rule: performing }], screens: ${screens}, selection: ${selection}, weighting: { rule: ${weighting} } }]`,
    ...keys,
  });

/** The index starts at the rebalance of 28 February. The next is selected on 27 March, for 31 March. */
const march = (market, definition = indexWith({}), decisions = [], to = '2025-03-31') =>
  runIndex(definition, market.build(), fromIso('2025-02-28'), fromIso(to), undefined, decisions);

function causesOf(run: Run, pair = {}) {
  const comparison = compareRebalances(run, pair);
  const rows = causeRows(comparison);
  const total = (each: { turnover: number }[]) => each.reduce((all, { turnover }) => all + turnover, 0);
  expect(total(rows)).toBeCloseTo(turnoverOf(comparison), 13);
  for (const row of rows) expect(total(tradeRows(comparison, row.cause))).toBeCloseTo(row.turnover, 13);
  return Object.fromEntries(rows.map(({ cause, turnover }) => [cause, turnover]));
}
const reasonOf = (run: Run, id: string) => tradeRows(compareRebalances(run, {})).find((row) => row.id === id).reason;
const decision = (action) => ({ ...action, date: fromIso(action.date), source: 9, name: 'proposal 1' });

describe('one cause bears the whole turnover, with the trades that make room for it', () => {
  test('a new issue', () => {
    const run = march(issue(twoBonds(), 'NEW', '2025-03-10', { amount: 50e6 }));
    expect(causesOf(run)).toEqual(near({ 'new-issues': 50 / 250 }));
    expect(reasonOf(run, 'NEW')).toBe('Issued on 2025-03-10. In: passes every rule');
    expect(tradesOf(run, { size: 1e6 }).bought).toBeCloseTo(0.2e6, 6);
  });

  test('a bond that ages out, and one that ages in', () => {
    const short = twoBonds().pricedBond('C', START, 100, { maturity_date: '2026-03-30' });
    expect(causesOf(march(short, indexWith({ screens: '[{ rule: min-term, months: 12 }]' })))).toEqual(
      near({ ageing: 1 / 3 }),
    );
    const long = twoBonds().pricedBond('C', START, 100, { maturity_date: '2035-03-31' });
    expect(causesOf(march(long, indexWith({ screens: '[{ rule: max-term, years: 10 }]' })))).toEqual(
      near({ ageing: 1 / 3 }),
    );
  });

  test("a downgrade, also inside a parent's proxy universe", () => {
    const rating = '{ rule: rating, agencies: [Fitch], combine: lowest, min: BBB- }';
    for (const screen of [rating, `{ rule: parent, name: P, stand_in: [${rating}] }`]) {
      const market = twoBonds()
        .rating('A', START, 'Fitch', 'A')
        .rating('B', START, 'Fitch', 'A')
        .rating('B', '2025-03-27', 'Fitch', 'BB+');
      const run = march(market, indexWith({ screens: `[${screen}]` }));
      expect(causesOf(run)).toEqual(near({ ratings: 0.5 }));
      expect(reasonOf(run, 'B')).toMatch(/^Out: rated BB\+ by Fitch/);
    }
  });

  test('a tap, while a move of prices trades nothing at market value', () => {
    // A goes from 90/190 to 180/280.
    const run = march(twoBonds().amount('A', '2025-03-10', 200e6).price('A', '2025-03-10', 90));
    expect(causesOf(run)).toEqual(near({ amounts: 180 / 280 - 90 / 190 }));
    expect(reasonOf(run, 'A')).toBe('Its amount rose by 100m, to 200m');
  });

  test('drift, while a tap trades nothing in equal weights', () => {
    const market = twoBonds().amount('A', '2025-03-10', 200e6).price('A', '2025-03-10', 60);
    expect(causesOf(march(market, indexWith({ weighting: 'equal' })))).toEqual(near({ drift: 0.5 - 60 / 160 }));
  });

  test('a cap', () => {
    // A is held at 40%. It rises to 48/108, and is cut back.
    const market = twoBonds().pricedBond('C', START, 100, { amount: 900e6 }).price('C', '2025-03-10', 120);
    const run = march(market, indexWith({ caps: '[{ by: security, max: 0.4 }]' }));
    expect(causesOf(run)).toEqual(near({ caps: 48 / 108 - 0.4 }));
    expect(reasonOf(run, 'C')).toMatch(/^Capped at 40% for each security/);
  });

  test('a default after the selection day', () => {
    expect(causesOf(march(twoBonds().event('B', '2025-03-28', 'default')))).toEqual(near({ defaults: 0.5 }));
  });

  test("the committee's removal, and its keeping", () => {
    const removed = [decision({ action: 'remove', date: '2025-03-10', id: 'B', price: null })];
    expect(causesOf(march(twoBonds(), indexWith({}), removed))).toEqual(near({ committee: 0.5 }));
    const small = twoBonds().pricedBond('C', START, 100, { amount: 50e6 });
    const kept = [decision({ action: 'keep', date: '2025-03-10', id: 'C' })];
    expect(causesOf(march(small, indexWith({ screens: '[{ rule: amount, min: 80000000 }]' }), kept))).toEqual(
      near({ committee: 0.2 }),
    );
  });

  test('a removal for a time, and the return from it', () => {
    const away = decision({ action: 'remove', date: '2025-03-10', id: 'B', price: null, until: fromIso('2025-04-15') });
    const run = march(twoBonds(), indexWith({}), [away], '2025-04-30');
    expect(causesOf(run, { earlier: fromIso('2025-02-28') })).toEqual(near({ committee: 0.5 + 0.5 }));
  });

  test('a new screen or a new weighting, which are not put down to amounts or drift', () => {
    const market = twoBonds().pricedBond('C', START, 100, { amount: 50e6 });
    const under = (keys) =>
      causesOf(
        march(market, indexWith({}), [
          decision({ action: 'change-rules', date: '2025-03-10', definition: indexWith(keys) }),
        ]),
      );
    expect(under({ screens: '[{ rule: amount, min: 80000000 }]' })).toEqual(near({ 'rule-changes': 0.2 }));
    expect(under({ weighting: 'equal' })).toEqual(near({ 'rule-changes': 1 / 3 - 0.2 }));
  });
});

test('cash is split into face repaid and interest', () => {
  const paying = {
    coupon: 3.6,
    frequency: 1,
    day_count: '30E/360',
    issue_date: '2024-03-10',
    maturity_date: '2032-03-10',
  };
  const run = march(
    aMarket().pricedBond('A', START, 100).pricedBond('C', START, 100, paying).event('C', '2025-03-20', 'redemption'),
  );
  // C pays its coupon of 3.6, and ten days later 100 and 0.1 of interest.
  expect(causesOf(run)).toEqual(near({ redemptions: 100 / 203.7, coupons: 3.7 / 203.7 }));
  expect(reasonOf(run, 'C')).toBe('Redemption on 2025-03-20. Paid at 100 plus interest of 0.1.');
});

test('what ageing frees pays for a new issue, and only the rest is sold pro rata', () => {
  const market = issue(
    twoBonds().pricedBond('OLD', START, 100, { maturity_date: '2026-03-30', amount: 50e6 }),
    'NEW',
    '2025-03-10',
    { amount: 200e6 },
  );
  // NEW takes 50%. OLD frees 20%, and A and B go from 80% to 50%.
  expect(
    causeRows(compareRebalances(march(market, indexWith({ screens: '[{ rule: min-term, months: 12 }]' })), {})),
  ).toMatchObject([
    { cause: 'new-issues', ...near({ bought: 0.5, proRata: 0.3, turnover: 0.4 }) },
    { cause: 'ageing', ...near({ sold: 0.2, proRata: 0, turnover: 0.1 }) },
  ]);
});

test('a bond that gives way to a new issue has that cause, and one that is overtaken has its score', () => {
  const largest = indexWith({
    selection: '{ rule: liquidity-score, amount_weight: 0.5, alpha: 1, pick: largest-amount }',
  });
  const rival = { maturity_date: '2030-06-15', amount: 50e6 };
  const replaced = march(issue(twoBonds(), 'NEW', '2025-03-10', { ...rival, amount: 300e6 }), largest);
  expect(causesOf(replaced)).toEqual(near({ 'new-issues': 0.75 }));
  expect(reasonOf(replaced, 'A')).toMatch(/^It gives way to NEW\. Out: NEW has the largest amount/);
  const overtaken = march(twoBonds().pricedBond('C', START, 100, rival).amount('C', '2025-03-10', 300e6), largest);
  expect(causesOf(overtaken)).toEqual(near({ scores: 0.75 }));
});

test("a stock's split is no change of float, and a spin-off leaves as a corporate action", () => {
  const market = aMarket()
    .stock('A')
    .stock('B')
    .stock('S', { industry: 'Other' })
    .close('A', START, 10)
    .close('B', START, 10);
  market.event('A', '2025-03-10', 'split', { ratio: 2 }).close('A', '2025-03-10', 5);
  market
    .event('B', '2025-03-12', 'spin-off', { ratio: 1, new_id: 'S' })
    .close('B', '2025-03-12', 6)
    .close('S', '2025-03-12', 4);
  // A stays at 50%. B goes from 30% to 50% with what S frees: 7.5 pro rata, and 12.5 of drift.
  const run = march(market, stockIndex());
  expect(turnoverOf(compareRebalances(run, {}))).toBeCloseTo(0.2, 12);
  expect(causesOf(run)).toEqual(near({ events: (0.2 + 0.075) / 2, drift: 0.125 / 2 }));
});

describe('two rebalances that are not neighbours', () => {
  const market = issue(twoBonds(), 'NEW', '2025-03-10', { amount: 200e6 })
    .event('NEW', '2025-04-10', 'redemption')
    .price('A', '2025-05-12', 60);
  const run = march(market, indexWith({}), [], '2025-05-30');
  const pair = { earlier: fromIso('2025-02-28') };

  test('sum the turnover of those between, and bridge each weight', () => {
    expect(causesOf(run, pair)).toEqual(near({ 'new-issues': 0.5, redemptions: 0.5 }));
    expect(weightRows(compareRebalances(run, pair)).sort((a, b) => a.id.localeCompare(b.id))).toMatchObject([
      { id: 'A', status: 'kept', ...near({ earlier: 0.5, traded: 0, between: -0.125, later: 0.375 }) },
      { id: 'B', status: 'kept', ...near({ earlier: 0.5, traded: 0, between: 0.125, later: 0.625 }) },
      {
        id: 'NEW',
        status: 'out',
        moved: '2025-04-10, Redemption',
        ...near({ traded: 0.5, between: -0.5 }),
      },
    ]);
  });

  test('are printed with a total', () => {
    expect(turnoverCsv(compareRebalances(run, pair), 'cause', true).trim().split('\n')).toEqual([
      'earlier,later,cause,securities,bought,sold,cash,pro_rata,turnover,data',
      '2025-02-28,2025-05-30,new-issues,1,0.5,0,0,0.5,0.5,simulated',
      '2025-02-28,2025-05-30,redemptions,1,0,0,0.5,0.5,0.5,simulated',
      '2025-02-28,2025-05-30,total,,0.5,0,0.5,1,1,simulated',
    ]);
  });

  test('leave out a rebalance on a disrupted day, and say so', () => {
    const disrupted = march(market, indexWith({}), [decision({ action: 'disrupt', date: '2025-03-31' })], '2025-05-30');
    expect(causesOf(disrupted, pair)).toEqual(near({ redemptions: 0.5 }));
    expect(comparisonNotes(disrupted, compareRebalances(disrupted, pair)).at(-1)).toMatch(
      /2025-03-31 fell on a day with no level/,
    );
    expect(() => compareRebalances(disrupted, { earlier: fromIso('2025-03-31') })).toThrow('has no level');
  });

  test('must be rebalances, and in order', () => {
    expect(() => compareRebalances(run, { later: fromIso('2025-04-01') })).toThrow('no rebalance on 2025-04-01');
    expect(() => compareRebalances(run, { earlier: fromIso('2025-05-30') })).toThrow('is not before');
    expect(() => compareRebalances(run, { later: pair.earlier })).toThrow('no rebalance before');
  });
});
