import { expect, test } from 'vitest';
import { noticesOf } from '../../../core/run/notices.ts';
import { bondsWith, failureOf, ruledBy, selectedBy } from '../../support/own-rules.ts';
import { runOf } from '../../support/small-runs.ts';

const market = () =>
  bondsWith({
    A: { maturity_date: '2030-02-26', own: { esg_score: 30, sector: 'Banks' } },
    B: { maturity_date: '2030-02-27', own: { esg_score: 29.99999, sector: 'BANKS' } },
    C: { maturity_date: null, coupon: 4, own: { esg_score: 'n/a', sector: 'Energy' } },
    D: { maturity_date: '2027-01-15', own: { esg_score: 80 } },
  })
    .rating('A', '2024-01-15', 'S&P', 'A+')
    .rating('A', '2024-01-15', "Moody's", 'Aa3')
    .rating('B', '2024-01-15', 'S&P', 'BBB-')
    .rating('D', '2024-01-15', 'S&P', 'BB+');
const screened = (screen) => selectedBy({ screens: `[{ ${screen} }]` }, market());
const RATED = "rule: range, field: rating, agencies: [S&P, Moody's]";

test.each([
  ['rule: range, field: esg_score, min: 30', 'A D'],
  ['rule: range, field: ESG Score, above: 30, missing: in', 'C D'],
  ['rule: range, field: esg_score, min: 0, below: 30', 'B'],
  ['rule: range, field: esg_score', 'A B D'],
  ['rule: range, field: years_to_maturity, max: 5', 'A D'],
  ['rule: range, field: years_to_maturity, above: 5', 'B C'],
  ['rule: range, field: maturity, min: 2030-02-27', 'B C'],
  [`${RATED}, combine: lowest, min: BBB-, max: A+`, 'A B'],
  [`${RATED}, combine: highest, min: BBB-, max: A+`, 'B'],
  ['rule: range, field: rating_sp, below: BBB-', 'D'],
  ['rule: field, field: own.sector, in: [banks]', 'A B'],
  ['rule: field, field: own.sector, in: [Banks], exclude: true', 'C D'],
  ['rule: field, field: own.sector, in: [Banks], exclude: true, missing: out', 'C'],
  ['rule: field, field: rating, in: [BBB, BB]', 'B D'],
  ['rule: field, field: term, in: [0-2 years]', 'D'],
])('{ %s } passes %s', (screen, ids) => {
  expect(screened(screen).ids).toBe(ids);
});

test('a verdict gives the value and the limit, and a missing value is listed', () => {
  const { reason, lacking } = screened('rule: range, field: esg_score, min: 30');
  expect(reason('B')).toBe('Out: ESG score 29.99999; the rule needs at least 30');
  expect(reason('C')).toBe('Out: no ESG score; the rule needs at least 30');
  expect([...lacking.values()]).toEqual([{ what: 'a value for ESG score', table: 'attributes' }]);
  // One day past five years is 5.002740, which two decimals would show as the limit itself.
  expect(screened('rule: range, field: years_to_maturity, max: 5').reason('B')).toContain('years to maturity 5.00274;');
});

test.each([
  [
    'rule: range, field: esg_scroe, min: 30',
    'There is no field esg_scroe for bonds in this workspace. Did you mean esg_score?',
  ],
  ['rule: field, field: contry, in: [DE]', 'Did you mean country?'],
  ['rule: range, field: own.sector, min: 1', 'own.sector holds text: A has "Banks"'],
  ['rule: range, field: esg_score, min: 2025-01-01', 'The rule needs dates, but esg_score holds numbers'],
  ['rule: range, field: esg_score, missing: error', 'C lacks a value for ESG score on 2025-02-26'],
  ['rule: range, field: rating, min: A+, max: BBB-', 'nothing can be A+ or better and BBB- or worse'],
  ['rule: range, field: duration, min: 5, below: 5', 'nothing can be at least 5 and less than 5'],
  ['rule: range, field: duration, min: five', 'min: expected a number'],
  ['rule: range, field: country, min: 5', 'other fields take the rule field'],
  ['rule: range, field: free_float_value, min: 5', 'the bonds table has no free-float value'],
  ['rule: field, field: rating, in: [BBB+]', 'expected one of AAA, AA, A, BBB'],
])('{ %s } is refused', (screen, message) => {
  expect(failureOf(() => screened(screen))).toContain(message);
});

test('a plain name stays the built-in field, and the run points to the attribute', () => {
  const { ids, warnings } = screened('rule: field, field: sector, in: [Sovereign]');
  expect(ids).toBe('A B C D');
  expect(warnings).toEqual([
    'The rules read the built-in field sector. For your attribute of that name, write own.sector.',
  ]);
});

test('a run that reads an undated attribute says so, and no other does', () => {
  const codes = (field) => {
    const data = market().row('attributes', { id: 'A', attribute: 'rank', value: '1' });
    const run = runOf(ruledBy({ screens: `[{ rule: range, field: ${field} }]` }), data, '2025-02-28');
    return noticesOf(run).flatMap(({ code }) => code ?? []);
  };
  expect([codes('rank'), codes('esg_score')]).toEqual([['undated-attribute'], []]);
});
