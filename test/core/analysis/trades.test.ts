import { expect, test } from 'vitest';
import { changesAt, reasonAt } from '../../../core/analysis/rebalance-changes.ts';
import { tradeList, type TradeList } from '../../../core/analysis/trades.ts';
import { outlookAfter } from '../../../core/committee/outlook.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { tradesOf } from '../../../service/analysis/trades.ts';
import { aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';
import { bondIndex, builtIn, runOf, stockIndex } from '../../support/small-runs.ts';

const quantities = ({ trades }: TradeList) =>
  Object.fromEntries(trades.map(({ security, quantity }) => [security.id, quantity]));

/** A and CALLED start with half each. CALLED becomes cash, and NEW, in dollars and four times as large, joins on 31 March. */
const market = () =>
  aMarket()
    .bond('A')
    .price('A', '2025-03-03', 100, { ask: 101 })
    .pricedBond('CALLED', '2025-03-03', 100, { maturity_date: '2031-01-15' })
    .event('CALLED', '2025-03-12', 'redemption')
    .bond('NEW', {
      currency: 'USD',
      amount: 400e6,
      coupon: 3.6,
      frequency: 1,
      day_count: '30E/360',
      issue_date: '2025-03-10',
      maturity_date: '2032-03-10',
    })
    .price('NEW', '2025-03-20', 99.8, { ask: 100.8 })
    .fx('USD/EUR', '2025-03-03', 0.5);

test('a fund sells at bid and buys at ask, with accrued, until its cash is spent', () => {
  const run = runOf(bondIndex('periodic'), market(), '2025-03-03', '2025-03-31');
  const list = tradeList(run, run.rebalances[1], { size: 3020 });
  // A face of NEW costs (100.8 + 0.2) × 0.5. With x of A and 4x of NEW, x + 2.02x = 3020.
  expect(quantities(list)).toEqual(near({ A: 1000 - 1510, NEW: 4000 }, 8));
  expect(list.trades[1]).toMatchObject(near({ price: 100.8, accrued: 0.2, fx: 0.5, localCash: -4040, cash: -2020 }, 8));
  expect(list).toMatchObject(near({ cashBefore: 1510, sold: 510, bought: 2020, cashAfter: 0, cost: 20 }, 8));
});

test('lots are rounded down, and what they leave over stays in cash', () => {
  const run = runOf(bondIndex('periodic'), market(), '2025-03-03', '2025-03-31');
  const list = tradeList(run, run.rebalances[1], { size: 3020, lot: 300 });
  expect(quantities(list)).toEqual({ A: 900 - 1500, NEW: 3900 });
  expect(list).toMatchObject(near({ cashBefore: 1520, cashAfter: 1520 + 600 - 3900 * 0.505 }, 8));
});

test('at the start the fund buys everything', () => {
  const run = runOf(bondIndex('periodic'), market(), '2025-03-03');
  expect(quantities(tradeList(run, run.rebalances[0], { size: 2010 }))).toEqual(near({ A: 1000, CALLED: 1000 }, 8));
});

test("a rebalance to come is priced at the run's last close, and is preliminary until it is selected", () => {
  const listOn = (last: string) =>
    tradesOf(runOf(bondIndex('periodic'), market(), '2025-03-03', last), { size: 3020, day: fromIso('2025-03-31') });
  const selected = listOn('2025-03-28');
  expect([selected.pricedOn, selected.rows[1].accrued, selected.cashBefore]).toEqual([
    '2025-03-28',
    expect.closeTo(0.18),
    expect.closeTo(1510),
  ]);
  expect(selected.rows[1].target / selected.rows[0].target).toBeCloseTo(4, 10);
  expect(selected.notes.join()).not.toContain('preliminary');
  expect(listOn('2025-03-21').notes.join()).toContain('preliminary');
});

test('shares that were fixed on the selection day follow a later split', () => {
  const stocks = aMarket()
    .stock('A')
    .stock('B')
    .close('A', '2025-03-03', 100)
    .close('B', '2025-03-03', 50)
    .close('A', '2025-03-20', 200)
    .event('B', '2025-03-28', 'split', { ratio: 2 });
  const run = runOf(stockIndex(), stocks, '2025-03-03', '2025-03-28');
  const { rows, unit } = tradesOf(run, { size: 12_000 });
  expect([unit, ...rows.map(({ id, held, target }) => [id, held, target])]).toEqual([
    'shares',
    ['A', ...(near([40, 30]) as [])],
    ['B', ...(near([160, 240]) as [])],
  ]);
});

test('says that a yield has no trade list, and which day is a rebalance', () => {
  const run = runOf(bondIndex('periodic'), market(), '2025-03-03', '2025-03-31');
  expect(() => tradesOf({ ...run, definition: builtIn('SOLDE10Y') }, { size: 1 })).toThrow(
    'is a yield, not a portfolio',
  );
  expect(() => tradesOf(run, { size: 1, day: fromIso('2025-03-28') })).toThrow(
    expect.objectContaining({ remedy: 'The nearest is on 2025-03-31.' }),
  );
});

test('a coming rebalance buys nothing that is announced to leave before it', () => {
  const called = aMarket()
    .pricedBond('A', '2025-03-03', 100)
    .pricedBond('NEW', '2025-03-10', 100, { issue_date: '2025-03-10', maturity_date: '2031-01-15' })
    .event('NEW', '2025-03-31', 'redemption', { announced: '2025-03-28' });
  const tradedOn = (day) => {
    const run = runOf(bondIndex('periodic'), called, '2025-03-03', day);
    return quantities(tradeList(run, run.upcoming, { size: 1000 }));
  };
  expect(tradedOn('2025-03-27')).toEqual(near({ A: -500, NEW: 500 }, 8));
  expect(tradedOn('2025-03-28')).toEqual({});
});

test("the fund's cost leads from the pro forma's", () => {
  const run = runOf(bondIndex('periodic'), market(), '2025-03-03', '2025-03-31');
  const { bridge, valuationBp, costBp } = tradesOf(run, { size: 3020 });
  // The index goes from 1/2 of A to 1/3, and buys 2/3 of NEW. Both have a spread of 1, around a dirty mid of 100.5.
  expect(bridge).toMatchObject(near({ turnover: 2 / 3, tradingCostBp: (1e4 * (1 / 6 + 2 / 3) * 0.5) / 100.5 }, 8));
  // Mid is 0.5 above the index's bid: on 4000 dollars bought, at 0.5, less 510 euros sold.
  expect(valuationBp).toBeCloseTo((1e4 * (10 - 2.55)) / 3020, 8);
  expect(bridge.tradingCostBp + valuationBp + bridge.fundBp).toBeCloseTo(costBp, 10);
  expect(Math.abs(bridge.fundBp)).toBeLessThan(0.1);
});

test('a bond whose redemption is announced is bought on no screen', () => {
  const called = aMarket()
    .pricedBond('A', '2025-03-03', 100)
    .pricedBond('B', '2025-03-03', 100, { maturity_date: '2031-01-15' })
    .event('B', '2025-03-31', 'redemption', { announced: '2025-03-20' });
  const run = runOf(bondIndex('periodic'), called, '2025-03-03', '2025-03-28');
  const changes = changesAt(run, run.upcoming);
  expect([changes, outlookAfter(run, run.end).changes, tradesOf(run, { size: 100 }).bridge]).toMatchObject(
    Array(3).fill({ turnover: 0.5 }),
  );
  expect(reasonAt(run.upcoming.candidate('B'), changes, run, run.upcoming)).toBe(
    'In: passes every rule. But its redemption is announced for 2025-03-31.',
  );
});
