import { expect, test } from 'vitest';
import { compareLists, verdictOn } from '../../../core/analysis/reconciliation/constituents.ts';
import { gapsOf, lackingDays, levelFit } from '../../../core/analysis/reconciliation/gaps.ts';
import { officialOf } from '../../../core/analysis/reconciliation/official.ts';
import { suspectsOn } from '../../../core/analysis/reconciliation/suspects.ts';
import { iso } from '../../../core/dates/day.ts';
import { aMarket, type MarketBuilder } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';
import { bondIndex, builtIn, runOf } from '../../support/small-runs.ts';

const twoBonds = () =>
  aMarket()
    .pricedBond('A', '2025-03-03', 100)
    .pricedBond('B', '2025-03-03', 100, { maturity_date: '2030-01-16', isin: 'DE0000000017' });

function compared(
  market: MarketBuilder,
  levels: Record<string, number>,
  definition = bondIndex('periodic'),
  to = '2025-03-10',
) {
  for (const [date, level] of Object.entries(levels))
    market.row('published', { date, index: `.${definition.id.toLowerCase()}`, level });
  const run = runOf(definition, market, '2025-03-03', to);
  const official = officialOf(definition, run.pricer.market);
  if (!official) throw new Error('The official rows were not found.');
  return { run, official, gaps: gapsOf(run, official) };
}

test('levels are rebased on the first common day, and rounding is no gap', () => {
  const market = twoBonds().price('A', '2025-03-05', 100.004).price('A', '2025-03-06', 102);
  const { run, gaps } = compared(market, { '2025-03-04': 200, '2025-03-05': 200, '2025-03-06': 200 });
  expect(gaps.map(({ rebased }) => rebased)).toEqual(near([200, 200.004, 202]));
  expect(gaps.map(({ gap }) => gap)).toEqual(near([0, 0.2, 100], 8));
  // Each of two levels of 200 may be off by 0.005.
  expect(gaps[1].rounding).toBeCloseTo(0.5, 4);
  const daily = 10_000 * (202 / 200.004 - 1);
  expect(levelFit(run, gaps, 1)).toMatchObject({
    opens: gaps[2],
    exceeds: gaps[2],
    dailyError: expect.closeTo(Math.sqrt((0.2 ** 2 + daily ** 2) / 2), 8),
  });
  expect(levelFit(run, gaps, 99.6)?.exceeds).toBeNull();
  expect(suspectsOn(run, gaps, 1)).toEqual([]);
  const [first, ...others] = suspectsOn(run, gaps, 2);
  expect([first.name, first.expected, first.used?.value, first.used?.closing, others]).toEqual([
    'A',
    0,
    102,
    expect.closeTo(100.004, 8),
    [],
  ]);
});

test('a price that stood still while its peer moved is a suspect, and so is an exchange rate', () => {
  const still = compared(twoBonds().price('B', '2025-03-04', 99), { '2025-03-03': 100, '2025-03-04': 99 });
  expect(suspectsOn(still.run, still.gaps, 1).map(({ name, used }) => [name, used?.closing])).toEqual([
    ['A', expect.closeTo(99, 8)],
  ]);
  const market = twoBonds()
    .pricedBond('C', '2025-03-03', 100, { currency: 'USD', maturity_date: '2033-01-15' })
    .fx('USD/EUR', '2025-03-03', 1)
    .fx('USD/EUR', '2025-03-04', 1.03);
  const { run, gaps } = compared(market, { '2025-03-03': 100, '2025-03-04': 100 });
  expect(suspectsOn(run, gaps, 1)).toMatchObject([
    { name: 'The exchange rate of USD', effect: expect.closeTo(100, 8) },
  ]);
});

test('a yield is compared as it is, so a constant difference shows', () => {
  const market = aMarket();
  for (const year of [2034, 2036])
    market.pricedBond(`B${year}`, '2025-02-28', 100, {
      maturity_date: `${year}-03-05`,
      amount: 2e9,
      coupon_type: 'fixed',
    });
  const { run, gaps } = compared(
    market,
    { '2025-03-03': -0.025, '2025-03-04': -0.025 },
    builtIn('SOLDE10Y'),
    '2025-03-04',
  );
  expect(gaps.map(({ gap, rounding }) => [gap, rounding])).toEqual([near([2.5, 0.05], 6), near([2.5, 0.05], 6)]);
  expect(levelFit(run, gaps, 1)?.exceeds).toBe(gaps[0]);
});

test('names the days that either side lacks, inside the dates that both cover', () => {
  const { run, official } = compared(twoBonds(), {
    '2025-03-05': 1,
    '2025-03-07': 1,
    '2025-03-08': 1,
    '2025-03-10': 1,
    '2025-03-11': 1,
  });
  expect(lackingDays(run, official).map(({ day, lackedBy }) => `${iso(day)} ${lackedBy}`)).toEqual([
    '2025-03-06 official',
    '2025-03-08 ours',
  ]);
});

test('refuses an official level of zero', () => {
  expect(() => compared(twoBonds(), { '2025-03-03': 100, '2025-03-04': 0 })).toThrow('on 2025-03-04 is 0');
});

function listed(market: MarketBuilder, date: string, weights: Record<string, number>) {
  for (const [id, weight] of Object.entries(weights)) market.row('constituents', { date, index: 'TEST', id, weight });
  const { run, official } = compared(market, {}, bondIndex('periodic'), '2025-03-31');
  const [list] = compareLists(run, official, 1);
  return {
    ...list,
    verdicts: list.differences.map((each) => `${each.id}, ${each.kind}. ${verdictOn(each, list, run)}`),
  };
}

test('gives our verdict on each security that differs from the official list', () => {
  const market = twoBonds()
    .bond('UNPRICED', { maturity_date: '2034-01-15' })
    .pricedBond('CALLED', '2025-03-03', 100, { maturity_date: '2035-01-15' })
    .event('CALLED', '2025-03-05', 'redemption');
  const { distance, verdicts } = listed(market, '2025-03-10', {
    DE0000000017: 0.6,
    UNPRICED: 0.2,
    CALLED: 0.15,
    NOWHERE: 0.05,
  });
  expect(distance).toBeCloseTo((0.5 + 0.1 + 0.2 + 0.15 + 0.05) / 2, 10);
  expect(verdicts).toEqual([
    expect.stringMatching(/^A, only ours\. In: /),
    expect.stringMatching(/^UNPRICED, only official\. Out: .*price/),
    expect.stringMatching(/^CALLED, only official\. In: .* Then, on 2025-03-05: redemption/),
    'NOWHERE, only official. Unknown: NOWHERE is not in the bonds table.',
    expect.stringMatching(/^B, weight\. In: /),
  ]);
});

test('a list of a rebalance day may be of either side of its close', () => {
  const market = () => twoBonds().pricedBond('C', '2025-03-20', 100, { maturity_date: '2035-01-15' });
  expect(listed(market(), '2025-03-31', { A: 0.5, B: 0.5 })).toMatchObject({
    basis: 'before the close',
    differences: [],
  });
  expect(listed(market(), '2025-03-31', { A: 0.333, B: 0.333, C: 0.333 })).toMatchObject({
    basis: 'after the close',
    differences: [],
  });
});
