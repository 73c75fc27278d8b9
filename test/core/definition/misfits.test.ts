import { expect, test } from 'vitest';
import { definitionInText } from '../../../data/definitions.ts';

const sleeve = (selection: string, weighting: string) =>
  `sleeves: [{ name: All, universe: [{ rule: outstanding }], selection: ${selection}, weighting: { rule: ${weighting} } }]`;

test.each([
  ['SOLDE10E', 'hedge: { ratio: 1 }', 'no currency to hedge'],
  ['SOLDE10E', 'pricing: { return: price }', 'no price return'],
  ['SOLDE10E', 'level: { trading_cost_bp: 5 }', 'no trading costs'],
  ['SOLDE10E', 'caps: [{ by: security, max: 0.5 }]', 'no weights to cap'],
  ['SOLDE10E', 'currency: USD', 'a yield is never converted'],
  ['SOLDE10E', 'schedule: { rule: last-business-day, months: [jan], selection_days_before: 1 }', 'every day'],
  ['SOLDE10E', sleeve('{ rule: bracket, years: 5, target_from: settlement }', 'equal'), 'only "interpolation"'],
  ['SOLCAUTR', sleeve('{ rule: all }', 'interpolation'), 'needs the target date'],
  ['SOLCAUTR', 'caps: [{ by: industry, max: 0.5 }]', 'the bonds table has no industry'],
  ['SOLCBEW', 'caps: [{ by: country, max: 0.5 }]', 'the equities table has no country'],
  ['SOLDE10E', 'pricing: { settlement: t0 }', 'always settles'],
  ['SOLCBEW', 'pricing: { settlement: market }', 'stocks accrue no interest'],
  ['SOLCBEW', 'level: { daily_changes_from: 2020-01-01 }', 'only with price weights'],
  ['SOLCAUTR', 'level: { withholding_tax: 0.1 }', 'from dividends only'],
])('%s with "%s" is an error at that line', (base, line, cause) => {
  const text = `id: MINE\nname: Mine\nextends: ${base}\n${line}`;
  expect(() => definitionInText({ name: 'mine.yaml', text })).toThrow(new RegExp(`^mine.yaml, line 4: .*${cause}`));
});

const screened = (base: string, field: string, value: string) => () =>
  definitionInText({
    name: 'mine.yaml',
    text: `id: MINE\nname: Mine\nextends: ${base}\nadd_screens:\n  - rule: field\n    field: ${field}\n    in:\n      - ${value}`,
  });

test.each([
  ['SOLCAUTR', 'issuer_type', 'Corporate', 'corprate'],
  ['SOLCAUTR', 'coupon_type', 'fixed', 'fix'],
  ['SOLCAUTR', 'market', 'global', 'euro'],
  ['SOLCAUTR', 'frequency', '2', '5'],
  ['SOLCAUTR', 'country', 'gb', 'UK'],
  ['SOLCAUTR', 'currency', 'CAD', 'CDN'],
  ['SOLCBEW', 'share_type', 'common', 'ordinary'],
  ['SOLCBEW', 'exchange', 'XTSE', 'TSX'],
])('a screen of %s on %s takes %s, and %s is an error at its line', (base, field, right, wrong) => {
  expect(screened(base, field, right)).not.toThrow();
  expect(screened(base, field, wrong)).toThrow(new RegExp(`^mine.yaml, line 8: in: expected .* but found "?${wrong}`));
});
