// Runs on one market share verdicts, quotes and daily values. Each must give what it gives on a market of its own.
import { expect, test } from 'vitest';
import { dailyFigures } from '../../core/analysis/level-figures.ts';
import { fromIso } from '../../core/dates/day.ts';
import { Market } from '../../core/market/market.ts';
import { silent } from '../../core/progress.ts';
import { noticesOf } from '../../core/run/notices.ts';
import { runIndex } from '../../core/run/run.ts';
import { builtInDefinition } from '../../data/definitions.ts';
import { generateDemo } from '../../data/demo/generate.ts';
import { imported } from '../support/imported.ts';
import { aMarket } from '../support/market-builder.ts';
import { bondIndex, runOf } from '../support/small-runs.ts';

const [FROM, START, TO] = ['2023-01-16', '2023-02-28', '2023-07-14'].map(fromIso);

function variant(id, settings = {}, pricing = {}, more = {}) {
  const { definition } = builtInDefinition(id, settings);
  return { ...definition, pricing: { ...definition.pricing, ...pricing }, ...more };
}

function allOf(definition, market, end, decisions) {
  const run = runIndex(definition, market, START, end, silent, decisions);
  return {
    levels: run.levels,
    stale: run.stale,
    figures: dailyFigures(run, silent),
    notices: noticesOf(run),
    unlabelled: run.pricer.unlabelled,
    selections: run.rebalances.map(({ targets, sleeves, lacking, warnings }) => ({
      weights: targets.map(({ security, weight }) => [security.id, weight]),
      steps: sleeves.map(({ steps }) => steps),
      lacking: [...lacking].map(([{ id }, what]) => [id, what]),
      warnings,
    })),
  };
}

test('a run gives the very same figures and notices whatever ran on its market before', async () => {
  const { workspace } = await imported(generateDemo({ seed: 5, from: FROM, to: TO, parts: ['canadian'] }));
  const shared = new Market(workspace.marketData());
  const usual = variant('SOLCAUTR');
  const [first] = runIndex(usual, shared, START, TO).rebalances;
  const tooShort = first.candidates().find((each) => each.reason().includes('effective maturity on or after'));
  const keep = { action: 'keep', id: tooShort.security.id, date: first.selectionDay, name: 'proposal 1' };
  const cases = [
    [variant('SOLCAUTR', { min_months: '60' })],
    [variant('SOLCAUTR', { min_amount: '1e9' })],
    [variant('SOLCAUTR', {}, { price: 'bid' })],
    [variant('SOLCAUTR', {}, { analytics_price: 'ask' })],
    [variant('SOLCAUTR', {}, { settlement: 'market' })],
    [variant('SOLCAUTR', {}, { return: 'price' })],
    [variant('SOLCAUTR', {}, { price_decimals: 1 })],
    [variant('SOLCAUTR', {}, { price_fixing: 'noon' })],
    [variant('SOLCAUTR', { min_months: '61' }, { price_fixing: 'noon' })],
    [usual, TO - 30],
    [usual, TO, [keep]],
    [usual],
  ];
  const found = cases.map(([definition, end = TO, decisions = []]) => {
    const own = allOf(definition, new Market(workspace.marketData()), end, decisions);
    expect(allOf(definition, shared, end, decisions)).toEqual(own);
    return JSON.stringify([own.levels, own.figures, own.notices]);
  });
  // Or some case would prove nothing.
  expect(new Set(found).size).toBe(cases.length);
});

test('a verdict on terms is kept only for a bond whose terms never change', () => {
  const universe = '[{ rule: outstanding }, { rule: without-flags, flags: [green] }]';
  const sleeves = `[{ name: All, universe: ${universe}, selection: { rule: all }, weighting: { rule: market-value } }]`;
  const market = ['A', 'B']
    .reduce((data, id) => data.pricedBond(id, '2025-03-03', 100), aMarket())
    .pricedBond('C', '2025-03-03', 100, { flags: ['green'] })
    .bond('B', { valid_from: '2025-04-10', flags: ['green'] })
    .bond('B', { valid_from: '2025-05-10', flags: [] });
  const { rebalances } = runOf(bondIndex('periodic', { sleeves }), market, '2025-03-31', '2025-05-30');
  expect(rebalances.map(({ targets }) => targets.map(({ security }) => security.id).join(''))).toEqual([
    'AB',
    'A',
    'AB',
  ]);
});
