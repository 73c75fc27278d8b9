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
  ['SOLCBEW', 'hedge: { ratio: 1 }', 'only a bond index can be hedged'],
])('%s with "%s" is an error at that line', (base, line, cause) => {
  const text = `id: MINE\nname: Mine\nextends: ${base}\n${line}`;
  expect(() => definitionInText({ name: 'mine.yaml', text })).toThrow(new RegExp(`^mine.yaml, line 4: .*${cause}`));
});
