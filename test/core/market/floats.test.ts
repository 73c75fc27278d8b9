import { expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { asTraded } from '../../../core/market/as-traded.ts';
import { withFloatsMoved } from '../../../core/what-if/shifted.ts';
import { versionChangesIn } from '../../../service/audit/version-changes.ts';
import { aMarket } from '../../support/market-builder.ts';
import { runOf, stockIndex } from '../../support/small-runs.ts';

const [START, END] = ['2025-03-31', '2025-04-01'];
const index = (rules = 'weighting: { rule: market-value }') =>
  stockIndex('rebalance', {
    sleeves: `[{ name: All, universe: [{ rule: listed }], selection: { rule: all }, ${rules} }]`,
  });

/** M and N are each worth 1bn. N splits ten for one on 10 March, and gains 20% on 1 April. */
function pair(floatsOfN: Record<string, number>, isAdjusted = false) {
  const market = aMarket().stock('M').stock('N').event('N', '2025-03-10', 'split', { ratio: 10 });
  market.close('N', '2025-03-07', isAdjusted ? 100 : 1000, isAdjusted ? { adjusted_to: END } : {});
  market.close('M', '2025-03-07', 1000).close('N', '2025-03-10', 100).close('N', END, 120);
  market.row('floats', { id: 'M', date: '2024-12-31', free_float_shares: 1e6 });
  for (const [date, shares] of Object.entries(floatsOfN))
    market.row('floats', { id: 'N', date, free_float_shares: shares });
  return market;
}

test.each([
  ['before the split', { '2024-12-31': 1e6 }, false],
  ['on either side of it', { '2024-12-31': 1e6, '2025-06-30': 1e7 }, false],
  ['on its ex-date', { '2025-03-10': 1e7 }, false],
  ['on either side of it, with adjusted closes', { '2024-12-31': 1e6, '2025-06-30': 1e7 }, true],
  ['not at all, with adjusted closes', { '1970-01-01': 1e7 }, true],
])('a split leaves the weight as it was, with floats dated %s', (_name, floats, isAdjusted) => {
  const market = pair(floats, isAdjusted);
  const run = runOf(index(), market, START, END);
  expect(run.weights).toEqual({ M: 0.5, N: 0.5 });
  expect(run.last).toBeCloseTo(1100, 6);
  expect(run.warnings()).not.toContain('free float');
  const traded = asTraded(market.build()).equities().get('N');
  expect(traded?.floatOn(fromIso(START))?.free_float_shares).toBe(1e7);
});

test('a screen and a what-if read the carried float, and the record knows that version 0.1.0 did not', () => {
  const rules = 'screens: [{ rule: free-float, min: 5e8, min_for_members: 5e8 }], weighting: { rule: equal }';
  const run = runOf(index(rules), pair({ '2024-12-31': 1e6 }), START);
  expect(run.weights).toEqual({ M: 0.5, N: 0.5 });
  expect(versionChangesIn(run, '0.1.0')).toEqual(['a free float that is carried through a split (N)']);
  const passesEitherWay = runOf(index(rules.replaceAll('5e8', '5e7')), pair({ '2024-12-31': 1e6 }), START);
  expect(versionChangesIn(passesEitherWay, '0.1.0')).toEqual([]);
  const moved = withFloatsMoved(run.pricer.market.equities().get('N'), 10, fromIso(START));
  expect(moved.floatOn(fromIso(END))?.free_float_shares).toBe(1.1e7);
});

test.each([
  ['has no date', { '1970-01-01': 1e7 }, false, 0.5],
  ['is dated before a split that the closes are adjusted for', { '2024-12-31': 1e7 }, true, 0.5],
  ['is carried through the split, but the next one', { '2024-12-31': 1e7, '2025-06-30': 1e7 }, false, 10 / 11],
])('a run that reads floats warns of one that %s', (words, floats, isAdjusted, weight) => {
  const run = runOf(index(), pair(floats, isAdjusted), START);
  expect(run.weights.N).toBeCloseTo(weight, 12);
  expect(run.warnings()).toContain(`free float of N (split on 2025-03-10) ${words}`);
  expect(runOf(index('weighting: { rule: equal }'), pair(floats, isAdjusted), START).warnings()).not.toContain(
    'free float',
  );
});
