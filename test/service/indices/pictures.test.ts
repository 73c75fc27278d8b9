import { expect, test } from 'vitest';
import { changesAt } from '../../../core/analysis/rebalance-changes.ts';
import { drawPicture } from '../../../service/indices/pictures/picture.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex, builtIn, runOf, stockIndex } from '../../support/small-runs.ts';

const session = { workspace: { source: () => ({ name: 'made-up.csv', revision: 1 }) } };

function lastPicture(definition, market, from, to = from) {
  const run = runOf(definition, market, from, to);
  const selection = run.rebalances.at(-1);
  const { picture, cellOf } = drawPicture({ session, run, selection, changes: changesAt(run, selection) });
  return { picture, cellOf: (id) => cellOf(selection.candidate(id)) };
}

const sleeves = (selection, weighting) =>
  `[{ name: All, universe: [{ rule: outstanding }], screens: [{ rule: priced, max_age_days: 9 }], selection: ${selection}, weighting: { rule: ${weighting} } }]`;

function twoCountries() {
  return aMarket()
    .pricedBond('DE1', '2025-03-03', 100, { maturity_date: '2029-09-15' })
    .pricedBond('FR1', '2025-03-03', 100, { country: 'FR', maturity_date: '2031-01-15' })
    .bond('UNPRICED', { maturity_date: '2029-10-15' })
    .rating('DE1', '2025-01-02', 'S&P', 'AAA')
    .rating('FR1', '2025-01-02', 'S&P', 'AA');
}

test.each([
  ['{ rule: all }', 'market-value'],
  ['{ rule: bracket, years: 5, target_from: effective-day }', 'interpolation'],
])('a return index that selects by %s gets a map by term, with its unpriced member', (selection, weighting) => {
  const definition = bondIndex('periodic', { sleeves: sleeves(selection, weighting) });
  const { picture, cellOf } = lastPicture(definition, twoCountries(), '2025-03-03');
  expect(picture).toMatchObject({ kind: 'term-map', axis: 'Country', stream: null, total: { count: 2 } });
  expect(['DE1', 'UNPRICED', 'FR1'].map(cellOf)).toEqual(['Germany 4–5y', 'Germany 4–5y', 'France 5–7y']);
});

test('a sample of any shape gets its buckets', () => {
  const sample = '{ rule: stratified-sample, ratio: 1, agencies: [S&P], lowest_rating: AA, term_bounds: [5] }';
  const definition = bondIndex('periodic', { sleeves: sleeves(sample, 'market-value') });
  const { picture, cellOf } = lastPicture(definition, twoCountries(), '2025-03-03');
  expect(picture).toMatchObject({ kind: 'bucket-map', ratings: ['AAA', 'AA+', 'AA'], terms: ['0–5', '5+'], filled: 2 });
  expect(cellOf('FR1')).toBe('AA 5+y');
});

test('stocks without a gauge still get their rows, and two of one name a cell each', () => {
  const market = aMarket();
  for (const id of ['A', 'B']) market.stock(id, { name: 'Bank' }).close(id, '2025-03-03', 10);
  const { picture } = lastPicture(stockIndex(), market, '2025-03-03');
  expect(picture).toMatchObject({
    kind: 'stock-limits',
    gauges: [],
    stocks: [{ key: 'Bank (A)' }, { key: 'Bank (B)' }],
  });
});

test('a holding that left every universe is shown in the sleeve and bucket that it came from', () => {
  const market = aMarket().fx('EUR/CAD', '2025-01-02', 1.5).bond('GOV');
  for (const [id, grade] of [
    ['CUT', 'BBB-'],
    ['OLD', 'A'],
    ['HEIR', 'BB'],
    ['STAYS', 'AA'],
  ])
    market.bond(id, { issuer_type: 'corporate', amount: 1e9 }).rating(id, '2025-01-02', 'S&P', grade);
  for (const day of ['2025-01-29', '2025-02-26'])
    for (const id of ['CUT', 'OLD', 'HEIR', 'STAYS']) market.price(id, day, 100);
  market.price('GOV', '2025-01-29', 100);
  market.rating('CUT', '2025-02-10', 'S&P', 'BB+').event('OLD', '2025-02-12', 'exchange', { new_id: 'HEIR' });
  market.event('STAYS', '2025-06-02', 'funge', { new_id: 'GOV' });

  const { picture, cellOf } = lastPicture(
    builtIn('SOLENADM', { sample_ratio: '1' }),
    market,
    '2025-01-31',
    '2025-02-28',
  );
  expect(['CUT', 'HEIR', 'GOV'].map(cellOf)).toEqual([
    'EUR corporates: BBB- 4–6y',
    'EUR corporates: A 4–6y',
    'Governments: Sovereign 4–5y',
  ]);
  expect(picture.sleeves[0].picture.total).toMatchObject({ count: 0, deleted: 1 });
  expect(picture.sleeves[1].picture.cells.find(({ label }) => label === 'BBB- 4–6y')).toMatchObject({
    seats: 0,
    place: null,
    deleted: ['CUT'],
  });
});
