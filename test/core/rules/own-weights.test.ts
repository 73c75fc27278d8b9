import { expect, test } from 'vitest';
import { near } from '../../support/near.ts';
import { bondsWith, failureOf, selectedBy } from '../../support/own-rules.ts';

// By market value they weigh 40, 20, 30 and 10%.
const market = () =>
  bondsWith({
    A: { amount: 400e6, country: 'DE', own: { score: 1, gdp: 3, years: 2, gap: 0 } },
    B: { amount: 200e6, country: 'DE', own: { score: 2, gdp: 3, years: 5, gap: 1 } },
    C: { amount: 300e6, country: 'FR', own: { score: 4, gdp: 2, years: 10, gap: 1 } },
    D: { amount: 100e6, country: 'IT', own: { score: 1, gdp: 1, years: 14 } },
  });
const weighted = (weighting, caps = '') =>
  selectedBy({ weighting: `{ ${weighting} }`, more: `caps: [${caps}]` }, market());
const FIXED = 'rule: group-weights, by: country, weights: { DE: 0.3, FR: 0.3, IT: 0.2, ES: 0.2 }';
const BY_VALUE = 'rule: market-value';

test.each([
  ['rule: proportional, field: score', '', [1, 2, 4, 1]],
  ['rule: proportional, field: score, power: -1', '', [4, 2, 1, 4]],
  ['rule: tilt, field: score', '', [40, 40, 120, 10]],
  // Spain has no bond, so 30, 30 and 20 are rescaled, and Germany's is split 2 to 1.
  [FIXED, '', [20, 10, 30, 20]],
  ['rule: group-weights, by: country, base: { rule: equal }', '', [1, 1, 2, 2]],
  ['rule: group-weights, by: country, field: gdp, base: { rule: tilt, field: score }', '', [1.5, 1.5, 2, 1]],
  // The parts have means of 3 and 11, so each gets a half: 3 / 2 + 11 / 2 = 7.
  ['rule: target, field: years, mean: 7', '', [8, 4, 9, 3]],
  // B, at exactly 5, is in the lower part, which gets (11 - 5) / (11 - 3).
  ['rule: target, field: years, mean: 5', '', [8, 4, 3, 1]],
  // Italy is raised to 19, and the others share 81 as 40, 20 and 30.
  [BY_VALUE, '{ by: country, min: 0.19 }', [36, 18, 27, 19]],
  [BY_VALUE, '{ by: country, max: 0.45, min: 0.2 }', [30, 15, 35, 20]],
  [BY_VALUE, '{ by: country, groups: [fr], max: 0.16 }', [48, 24, 16, 12]],
  [BY_VALUE, '{ by: security, min: 0.25 }', [1, 1, 1, 1]],
  [BY_VALUE, '{ by: gdp, max: 0.36 }, { by: security, min: 0.15 }', [21, 15, 36, 28]],
])('{ %s } with caps [%s] weighs as %j', (weighting, caps, parts) => {
  const total = parts.reduce((a, b) => a + b);
  const expected = Object.fromEntries(parts.map((part, at) => ['ABCD'[at], part / total]));
  expect(weighted(weighting, caps).weights).toEqual(near(expected, 10));
});

test('a verdict says how the weight came about', () => {
  expect(weighted('rule: target, field: years, mean: 7, base: { rule: tilt, field: score }').reason('B')).toMatch(
    /^In: passes every rule; tilted by its score of 2; its years of 5 puts it in the part up to 7, which goes from 38.10% to/,
  );
});

test('an absent group, and caps that undo the weighting, are warned of', () => {
  expect(weighted(FIXED)).toMatchObject({
    caveats: ['3 of 4 countries'],
    warnings: ['No bond of ES was selected, so the other countries carry all the weight.'],
  });
  expect(weighted(FIXED, '{ by: security, max: 0.3 }').warnings[1]).toContain(
    'the country FR has 30.00%, and not 37.50%',
  );
  expect(weighted('rule: target, field: years, mean: 7', '{ by: security, max: 0.25 }').warnings[0]).toContain(
    'is 7.75, and not 7',
  );
  expect(weighted(BY_VALUE, '{ by: country, groups: [ES], min: 0.1 }').warnings[0]).toContain('its floor is not met');
});

test.each([
  [
    'rule: tilt, field: gap',
    '',
    'A has gap 0 on 2025-02-26, so it cannot be weighted, nor can 1 other. Import the value, or add the screen { rule: range, field: gap, above: 0 }.',
  ],
  ['rule: target, field: years, mean: 15', '', 'cannot be reached on 2025-02-26: the selection runs from 2 to 14'],
  [
    'rule: group-weights, by: country, weights: { DE: 0.5, FR: 0.5 }',
    '',
    'The country IT has no weight, but D is selected',
  ],
  ['rule: group-weights, by: country, weights: { DE: 0.5, FR: 0.4 }', '', 'they add up to 90%, and not 100%'],
  ['rule: group-weights, by: country, weights: { DE: 0.5, UK: 0.5 }', '', 'UK: expected an ISO country code'],
  ['rule: group-weights, by: country, field: score', '', 'The country DE has two values for score'],
  [
    BY_VALUE,
    '{ by: country, min: 0.4 }',
    'The floor of 40% for each country cannot be met on 2025-02-26: 3 countries would need 120%',
  ],
  [BY_VALUE, '{ by: country, groups: [IT], min: 0.5 }, { by: security, max: 0.4 }', 'cannot all be met'],
  [BY_VALUE, '{ by: gpd, max: 0.5 }', 'Did you mean gdp'],
])('{ %s } with caps [%s] is refused', (weighting, caps, message) => {
  expect(failureOf(() => weighted(weighting, caps))).toContain(message);
});
