import { expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { dayView } from '../../../service/indices/day-view.ts';
import { securityFigureHistory, securityFigures } from '../../../service/securities/figures.ts';
import { historyIn, securityInIndex } from '../../../service/securities/in-index.ts';
import { imported } from '../../support/imported.ts';
import { aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';
import { bondIndex, runOf } from '../../support/small-runs.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const ZERO = {
  'bonds.csv': `id,country,currency,issuer_type,coupon,coupon_type,frequency,day_count,issue_date,maturity_date,amount
Z,DE,EUR,sovereign,0,fixed,1,30E/360,2020-03-05,2027-03-05,5000000000
`,
  'prices.csv': 'date,id,bid,ask\n2025-02-28,Z,89,91\n2025-03-03,Z,80,82\n',
};
const lastOf = ({ figures }) => Object.fromEntries(figures.map(({ name, values }) => [name, values.at(-1)]));

test("a bond's analytics are at mid and market settlement, or as an index values it", async () => {
  const session = await imported(csvFiles(ZERO));
  // A trade of 3 March settles on the 5th, two years before the maturity: 81 = 100 / (10/9)².
  const own = securityFigures(session, { id: 'Z' }, silent);
  expect(lastOf(own)).toEqual(
    near(
      { price: 81, yield: 100 / 9, duration: 1.8, convexity: 4.86, dv01: 0.01458, spread: 0, market_value: 4.05e9 },
      5,
    ),
  );
  expect(own.basis).toBe('At mid, settling as its market does.');
  expect(securityFigureHistory(session, { id: 'Z' }, silent).days).toEqual(['2025-02-28', '2025-03-03']);

  // The index is in CAD, and the workspace has no rate.
  const inIndex = securityFigures(session, { id: 'Z', index: 'SOLSOVG7', day: fromIso('2025-03-05') }, silent);
  expect(inIndex).toMatchObject({ days: ['2025-03-05'], pricedOn: '2025-03-03' });
  expect(inIndex.basis).toMatch(/^Priced at bid, with yields at mid.*, settling on the day/);
  expect(lastOf(inIndex)).toMatchObject({
    ...near({ price: 80, yield: 100 / 9 }, 8),
    market_value: null,
  });
  expect(securityFigures(session, { id: 'Z', day: fromIso('2025-01-02') }, silent).days).toEqual([]);
});

test("a stock's weights are those of the Holdings tab", async () => {
  const session = await imported(csvFiles(twoBanks()));
  const { weights, latest, rebalances } = securityInIndex(session, { index: 'SOLCBEW', id: 'AAA' }, silent);
  for (const day of ['2025-01-31', '2025-03-21', '2025-03-24']) {
    const { lines } = dayView(session, { index: 'SOLCBEW', day: fromIso(day) }, silent).worked;
    expect(weights.find((each) => each.day === day).weight).toBe(lines.find(({ id }) => id === 'AAA').weight);
  }
  expect(latest).toEqual(weights.at(-1));
  expect(rebalances.map(({ status }) => status)).toEqual(['kept', 'added']);
  expect(securityInIndex(session, { index: 'SOLCBEW', id: 'INS' }, silent).weights).toEqual([]);
});

test('a long history keeps both sides of a change, with the rank at each rebalance', () => {
  const selection = '{ rule: liquidity-score, amount_weight: 1, alpha: 1, pick: largest-amount }';
  const sleeves = `[{ name: All, universe: [{ rule: outstanding }], selection: ${selection}, weighting: { rule: market-value } }]`;
  const market = aMarket()
    .pricedBond('A', '2025-01-02', 100)
    .pricedBond('RIVAL', '2025-01-02', 100, { amount: 50e6 })
    .pricedBond('OTHER', '2025-01-02', 100, { amount: 300e6, maturity_date: '2031-01-15' })
    .amount('RIVAL', '2025-04-10', 200e6);
  const run = runOf(bondIndex('periodic', { sleeves }), market, '2025-02-28', '2026-06-30');
  const { weights, rebalances } = historyIn(run, 'A', silent);
  expect(weights.slice(-2)).toEqual([
    { day: '2025-04-30', weight: 0.25 },
    { day: '2025-05-01', weight: 0 },
  ]);
  expect(weights.length).toBeLessThan(20);
  expect(rebalances.map(({ since, status, rank, score }) => [since, status, rank, score])).toEqual([
    ['2025-05-30', 'out', 2, 0],
    ['2025-04-30', 'deleted', 2, 0],
    ['2025-03-31', 'kept', 1, 1],
    ['2025-02-28', 'added', 1, 1],
  ]);
});
