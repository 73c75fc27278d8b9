import { expect, test } from 'vitest';
import { parseDefinition } from '../../../core/definition/parse.ts';

const BASE = `id: BASE
name: Base
formula: periodic
currency: EUR
base: { level: 100 }
decimals: 2
calendar: [TARGET]
schedule: { rule: last-business-day, months: [jun], selection_days_before: 2 }
parameters:
  floor: 5
  lands: [DE]
  spare: 1
sleeves:
  - name: All
    universe:
      - { rule: amount, min: $floor }
    screens:
      - { rule: field, field: country, in: $lands }
    selection: { rule: all }
    weighting: { rule: equal }
readings:
  - text: First
`;
const CHILD = 'id: CHILD\nname: Child\nextends: base.yaml\n';

function parse(text: string, settings = {}, base = BASE) {
  const findBase = (name: string) => (name === 'base.yaml' ? { name, text: base } : undefined);
  return parseDefinition({ name: 'own.yaml', text }, findBase, settings);
}
const needs = (...given: Parameters<typeof parse>) =>
  parse(...given).definition.sleeves.map(({ universe, screens }) =>
    [...universe, ...screens].map((each) => each.needs),
  );

test.each([
  ['currency: EUR', 'currency: euro', 'line 4: currency: expected an ISO currency code, as CAD, but found "euro".'],
  ['decimals: 2', 'decimal: 2', 'line 6: decimal: there is no such key here.'],
  ['decimals: 2', '', 'line 1: decimals: it is missing.'],
  ['decimals: 2', 'decimals: 2\ndecimals: 3', 'line 7: Map keys must be unique'],
  ['formula: periodic', 'formula: daily', 'line 3: formula: expected periodic, direct, divisor, yield or composite.'],
  ['[jun]', '[june]', 'line 8: months: expected jan, feb'],
  ['rule: amount', 'rule: size', 'line 16: rule: expected parent, age, amount'],
  ['min: $floor', 'min: $flor', 'line 16: $flor is not among the parameters.'],
  ['floor: 5', 'floor: big', 'line 10: floor: expected number, but found "big".'],
  ['rule: all', 'rule: all, section: 2.1', 'line 19: section: write the section in quotes'],
  ['  floor: 5', '\tfloor: 5', 'line 10: Tabs are not allowed as indentation'],
  ['- text: First', '- { text: First, parameter: flor }', 'line 22: flor is not among the parameters.'],
  ['[TARGET]', '*days', 'line 7: *days must name an anchor'],
  ['[TARGET]', '&days [*days]', 'line 7: *days must name an anchor'],
])('%j written as %j is refused at %s', (right, wrong, message) => {
  expect(() => parse(BASE.replace(right, wrong))).toThrow(`own.yaml, ${message}`);
  expect(() => parse(CHILD, {}, BASE.replace(right, wrong))).toThrow(
    message.startsWith('line 1:') ? message : `base.yaml, ${message}`,
  );
});

test.each([
  ['parameters:\n  floor: -1', 'own.yaml, line 5: floor: too small'],
  ['add_screens:\n  - { rule: priced }', 'own.yaml, line 5: max_age_days: it is missing.'],
  ['level: { daily_changes_from: 2025-01-01 }', 'own.yaml, line 4: daily_changes_from: daily changes need the formula'],
])('a file that extends another with %j is refused: %s', (added, message) => {
  expect(() => parse(CHILD + added)).toThrow(message);
});

test('extends must lead somewhere, and not in a circle', () => {
  expect(() => parse(CHILD.replace('base.yaml', 'nowhere'))).toThrow('own.yaml, line 3: extends "nowhere"');
  expect(() => parse(CHILD, {}, CHILD)).toThrow('in a circle');
});

test.each(['', '- a list', 'just words'])('%j is no definition', (text) => {
  expect(() => parse(text)).toThrow('own.yaml, line 1: a definition is a YAML mapping');
});

test('parameters merge, notes join, screens are added, and a setting wins', () => {
  const text = `${CHILD}parameters: { floor: 7 }\nadd_screens: [{ rule: own-currency }]\nreadings: [{ text: Second }]`;
  expect(needs(text, { lands: 'FR|IT' })).toEqual([
    ['an amount of at least 7', 'country FR or IT', "its country's own currency"],
  ]);
  expect(parse(text).definition.readings).toEqual([{ text: 'First' }, { text: 'Second' }]);
});

test('add_screens keeps screens that two sleeves share by an alias, and joins each once', () => {
  const second =
    '  - { name: Two, universe: *shared, screens: *shared, selection: { rule: all }, weighting: { rule: equal } }\n';
  const base = BASE.replace('screens:', 'screens: &shared').replace('readings:', `${second}readings:`);
  expect(needs(`${CHILD}add_screens: [{ rule: own-currency }]`, {}, base)).toEqual([
    ['an amount of at least 5', 'country DE', "its country's own currency"],
    ['country DE', 'country DE', "its country's own currency"],
  ]);
});

test('aliases that multiply without end are refused', () => {
  const levels = Array.from(
    { length: 12 },
    (_unused, at) => `a${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`).join(', ')}]`,
  );
  expect(() => parse(`${BASE}a0: &a0 [x]\n${levels.join('\n')}`)).toThrow(
    /line \d+: the aliases make the definition too large/,
  );
});

test('a byte order mark and Windows line ends change nothing', () => {
  expect(needs(`\uFEFF${BASE.replaceAll('\n', '\r\n')}`)).toEqual(needs(BASE));
});

test.each([
  [{ flor: '1' }, 'This index has no parameter "flor".'],
  [{ floor: '1,5' }, 'floor=1,5 does not fit: expected number, but found "1,5".'],
  [{ spare: '2' }, 'No rule of this index uses the parameter "spare".'],
])('the setting %j is bad usage: %s', (settings, message) => {
  expect(() => parse(CHILD, settings)).toThrow(expect.objectContaining({ code: 'bad-usage', message }));
});
