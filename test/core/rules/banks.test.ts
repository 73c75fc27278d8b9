import { expect, test } from 'vitest';
import { aMarket, type MarketBuilder } from '../../support/market-builder.ts';
import { builtIn, runOf } from '../../support/small-runs.ts';

const [D, SELECTION, REBALANCE] = ['2025-03-03', '2025-03-14', '2025-03-21'];

/** At 100 a share, exactly on both limits: 10bn of free float, and 10m traded. */
function bank(market: MarketBuilder, id: string, terms = {}, free_float_shares = 100e6) {
  market.stock(id, terms).row('floats', { id, date: D, free_float_shares });
  return market.close(id, D, 100, { volume: 100_000 }).close(id, SELECTION, 100, { volume: 100_000 });
}
const market = (terms = {}, shares?: number) => bank(bank(aMarket(), 'OTHER'), 'X', terms, shares);
const reason = (data: MarketBuilder) => runOf(builtIn('SOLCBEW'), data, D).reason('X');

test.each([
  [{ industry: 'Regional Banks' }, /^In/],
  [{ industry: 'Insurance' }, /^Out: industry Insurance.*4 b/],
  [{ exchange: 'XNYS' }, /^Out: primary listing XNYS.*4 a/],
  [{ share_type: 'preferred' }, /^Out: share type preferred.*4 a/],
])('a stock with %j is %s', (terms, verdict) => {
  expect(reason(market(terms))).toMatch(verdict);
});

test('a value just short of the limit does not read as the limit', () => {
  expect(reason(market({}, 100e6 - 1))).toBe(
    'Out: free-float value CAD 9.999bn; the rule needs at least 10bn for a new member (4 c)',
  );
});

test.each([
  [50e6, ['OTHER', 'X']],
  [50e6 - 1, ['OTHER']],
])('with %d free shares left to a member, the index holds %j', (free_float_shares, held) => {
  const data = market().row('floats', { id: 'X', date: SELECTION, free_float_shares });
  expect(Object.keys(runOf(builtIn('SOLCBEW'), data, D, REBALANCE).heldAfter(REBALANCE))).toEqual(held);
});

test('the lower of the two averages counts, over the rows after the day less one or six months', () => {
  expect(reason(market().close('X', '2024-09-03', 100, { volume: 0 }))).toMatch(/^In/);
  expect(reason(market().close('X', '2025-02-03', 100, { volume: 1e9, traded_value: 2e6 }))).toMatch(
    /^Out: trades CAD 10m a day over 1 month and 6m a day over 6 months/,
  );
});

test('a new row of terms counts from its valid_from', () => {
  const data = market().stock('X', { valid_from: SELECTION, industry: 'Insurance' });
  const { weights, heldAfter } = runOf(builtIn('SOLCBEW'), data, D, REBALANCE);
  expect([weights, heldAfter(REBALANCE)]).toEqual([{ OTHER: 0.5, X: 0.5 }, { OTHER: 1 }]);
});
