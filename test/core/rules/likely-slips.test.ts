import { expect, test } from 'vitest';
import { caveatsOf } from '../../../core/run/caveats.ts';
import { silent } from '../../../core/progress.ts';
import { definitionInText } from '../../../data/definitions.ts';
import { splitRun } from '../../../service/analysis/sub-indices.ts';
import { aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';
import { bondsWith, DAY, selectedBy } from '../../support/own-rules.ts';
import { bondIndex, runOf, stockIndex } from '../../support/small-runs.ts';

const stocks = () =>
  aMarket()
    .stock('A', { industry: 'Tech', exchange: 'XNYS' })
    .stock('B', { industry: 'Bank' })
    .close('A', DAY, 100)
    .close('B', DAY, 100);

test.each([
  [
    'industry, in: [Tech, Banks]',
    'let in by the industry "Banks": no row of the equities table has it. Check the spelling: the data has "Bank".',
  ],
  ['exchange, in: [NYSE], exclude: true', 'the data has "XNYS"'],
  ['id, in: [A, ZZZZ]', 'let in by the id "ZZZZ": no row of the equities table has it. Check the spelling.'],
  ['industry, in: [Tech, Mining]', null],
  ['industry, in: [Bank, Banks]', null],
])('a list of %s', (list, text) => {
  const { warnings } = selectedBy({ stocks: true, screens: `[{ rule: field, field: ${list} }]` }, stocks());
  expect(warnings).toEqual(text === null ? [] : [expect.stringContaining(text)]);
});

const bonds = () =>
  bondsWith({
    A: { coupon: 4, own: { green: 'TRUE', payout: 45, beta: 0.8 } },
    B: { coupon: 5, own: { green: 'false', payout: 30, beta: 1.1 } },
  });

test("true matches Excel's TRUE", () => {
  const { ids, warnings } = selectedBy({ screens: '[{ rule: field, field: green, in: [true] }]' }, bonds());
  expect([ids, warnings]).toEqual(['A', []]);
});

test.each([
  ['yield, min: 0.04', 'The yield is in percent, so the limit of 0.04 means 0.04%. For 4%, write 4.'],
  ['coupon, min: 0.02, max: 0.06', 'For 6%, write 6.'],
  ['payout, max: 0.4', 'for 40% write 40.'],
  ['coupon, min: 0.25', null],
  ['coupon, min: 0.01, max: 6', null],
  ['coupon, above: 0', null],
  ['beta, max: 0.9', null],
])('a range of %s', (range, text) => {
  const { warnings } = selectedBy({ screens: `[{ rule: range, field: ${range} }]` }, bonds());
  expect(warnings).toEqual(text === null ? [] : [expect.stringContaining(text)]);
});

test('a withholding tax on an exchange that no stock has is warned of', () => {
  const banks = () => aMarket().stock('A', { exchange: 'XNYS' }).stock('B').close('A', DAY, 100).close('B', DAY, 100);
  const warningsWith = (code) => {
    const level = `{ fix_shares_on: selection, first_divisor: 1, divisor_decimals: 9, withholding_by_exchange: { ${code}: 0.3 } }`;
    return runOf(stockIndex('selection', { level }), banks(), DAY).warnings();
  };
  expect(warningsWith('NYSE')).toMatch(/No stock has the exchange NYSE.*listed on XNYS and XTSE/);
  expect(warningsWith('XNYS')).toBe('');
});

test('fixed weights in several sleeves are said to apply inside each', () => {
  const sleeve = (name, countries) =>
    `{ name: ${name}, universe: [{ rule: field, field: country, in: [${countries}] }], selection: { rule: all }, weighting: { rule: group-weights, by: country, weights: { DE: 0.2, FR: 0.8 } } }`;
  const market = aMarket().pricedBond('BUND', DAY, 100).pricedBond('OAT', DAY, 100, { country: 'FR' });
  const index = bondIndex('periodic', { sleeves: `[${sleeve('North', 'DE')}, ${sleeve('South', 'FR')}]` });
  const run = runOf(index, market, DAY);
  expect(run.weights).toEqual(near({ BUND: 0.5, OAT: 0.5 }));
  expect(run.warnings()).toMatch(
    /The sleeve "North" has no bond of FR.*inside each sleeve, so the index's weights differ/,
  );
  expect(run.notes()).toContain('Each of the 2 sleeves applies the weighting "Fixed weights by country" by itself');
  expect(caveatsOf(run)).toContain('1 of 2 countries in North');
});

test('a split by an undated attribute is warned of', () => {
  const market = bonds().row('attributes', { id: 'A', attribute: 'desk', value: 'Rates' });
  const run = runOf(bondIndex('periodic'), market, DAY, '2025-02-27');
  expect(splitRun(run, { by: 'desk' }, silent).warnings).toEqual([expect.stringContaining('desk has no date for 1')]);
  expect(splitRun(run, { by: 'green' }, silent).warnings).toEqual([]);
});

test.each([
  [100, 0.05, /^The decrement is in percent, so 0.05 takes 0.05% a year. For 5%, write 5.$/],
  [4.3, 5, /^Part P: Its published levels look like a yield/],
  [100, 0.5, /^$/],
])('a published part at %d with a decrement of %d', (level, percent, warnings) => {
  const text = `{ id: MIX, name: Mix, formula: composite, currency: CAD, calendar: [XTSE], decimals: 2, base: { level: 1000 },
    schedule: { rule: last-business-day, months: [feb], selection_days_before: 0 },
    parts: [{ published: P, currency: CAD, weight: 1 }], decrement: { percent: ${percent} } }`;
  const { definition } = definitionInText({ name: 'mix.yaml', text }, {}, () => undefined);
  const market = aMarket().row('published', { index: 'P', level, date: DAY });
  expect(runOf(definition, market, DAY).warnings()).toMatch(warnings);
});
