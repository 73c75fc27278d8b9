import { expect, test } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { valueOf } from '../../../core/fields/field.ts';
import { requireField } from '../../../core/fields/lookup.ts';
import { columnsOf } from '../../../core/holdings/columns.ts';
import { silent } from '../../../core/progress.ts';
import { runDates } from '../../../core/run/dates.ts';
import { splitRun } from '../../../service/analysis/sub-indices.ts';
import { aMarket } from '../../support/market-builder.ts';
import { runOf, stockIndex } from '../../support/small-runs.ts';

const DAY = '2025-03-31';
const index = ({ screens = '', selection = '{ rule: all }', weighting = '{ rule: equal }' }) =>
  stockIndex('rebalance', {
    sleeves: `[{ name: All, universe: [{ rule: listed }], screens: [${screens}], selection: ${selection}, weighting: ${weighting} }]`,
  });

test.each([
  ['within the closes', '2025-06-30'],
  ['after the last of them', DAY],
])('a rule reads a price as traded, and holdings as in the level, with the split %s', (_name, last) => {
  // N traded at 10 in March, and splits three for one in June.
  const market = aMarket().stock('N').event('N', '2025-06-10', 'split', { ratio: 3 });
  for (const date of ['2025-03-03', last]) market.close('N', date, 3.333333, { adjusted_to: last });
  const run = runOf(index({ screens: '{ rule: range, field: price, min: 10, max: 10 }' }), market, DAY);
  expect(run.weights).toEqual({ N: 1 });
  const { field } = columnsOf(run, () => '').get('price');
  expect(valueOf(field, run.pricer.market.security('N'), fromIso(DAY), run)).toBe(3.333333);
});

test.each([
  { screens: '{ rule: range, field: price, min: 30 }' },
  { selection: '{ rule: ranked, field: price, count: 1 }' },
  { weighting: '{ rule: proportional, field: price }' },
])('%j warns of share prices in several currencies', (rules) => {
  const warningsWith = (currency: string) => {
    const market = aMarket().stock('A').stock('J', { currency }).fx('JPY/CAD', '2025-03-27', 0.01);
    return runOf(index(rules), market.close('A', '2025-03-27', 50).close('J', '2025-03-27', 3000), DAY).warnings();
  };
  expect(warningsWith('JPY')).toContain('The price is compared as it stands in CAD and JPY.');
  expect(warningsWith('CAD')).not.toContain('compared');
});

test('so do sub-indices by price', () => {
  const market = aMarket().stock('A').stock('J', { currency: 'JPY' }).fx('JPY/CAD', '2025-03-27', 0.01);
  const run = runOf(index({}), market.close('A', '2025-03-27', 50).close('J', '2025-03-27', 3000), DAY, '2025-04-01');
  expect(splitRun(run, { by: 'price' }, silent).warnings).toEqual([expect.stringContaining('in CAD and JPY')]);
  expect(splitRun(run, { by: 'currency' }, silent).warnings).toEqual([]);
});

/** A close on every day from 1 February to 30 April. */
function daily(closeOn: (date: string) => number) {
  const market = aMarket().stock('P');
  for (let day = fromIso('2025-02-01'); day <= fromIso('2025-04-30'); day += 1)
    market.close('P', iso(day), closeOn(iso(day)));
  return market;
}

test('a spin-off is no volatility, and a rule on momentum warns that it counts as a loss', () => {
  const market = daily((date) => (date < '2025-03-10' ? 100 : 80)).event('P', '2025-03-10', 'spin-off', {
    new_id: 'S',
    ratio: 1,
  });
  const rankedBy = (field: string, day = DAY) =>
    runOf(index({ selection: `{ rule: ranked, field: ${field}, count: 1 }` }), market, day);
  const run = rankedBy('volatility_1m');
  const read = (name: string) =>
    valueOf(requireField(run.pricer.market, 'stock', name), run.pricer.market.security('P'), fromIso(DAY), run);
  expect([read('volatility_1m'), read('momentum_1m'), run.warnings()]).toEqual([0, -20, '']);
  expect(rankedBy('momentum_1m').warnings()).toContain('The momentum of P counts its spin-off of 2025-03-10 as a loss');
  expect(rankedBy('momentum_1m', '2025-04-30').warnings()).toBe('');
});

test('a value that is missing only before the start does not stop a run to the last close', () => {
  const market = daily((date) => 100 + (fromIso(date) % 2)).build();
  const inverse = index({ weighting: '{ rule: proportional, field: volatility_1m, power: -1 }' });
  expect(iso(runDates(inverse, market, fromIso(DAY)).to)).toBe('2025-04-30');
  expect(() => runDates(inverse, market, fromIso('2025-02-10'))).toThrow(/P has no volatility over 1 month on 2025-02/);
});
