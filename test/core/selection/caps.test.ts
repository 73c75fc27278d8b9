import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { aMarket } from '../../support/market-builder.ts';
import { near } from '../../support/near.ts';
import { bondIndex, runOf } from '../../support/small-runs.ts';

const marketOf = (bonds) =>
  bonds.reduce(
    (market, [id, amount, terms], at) =>
      market.pricedBond(id, '2025-02-20', 100, { amount, maturity_date: `${2030 + at}-01-15`, ...terms }),
    aMarket(),
  );
const weightsUnder = (caps, bonds) => runOf(bondIndex('periodic', { caps }), marketOf(bonds), '2025-02-28').weights;

test('the excess is passed on in proportion, again and again', () => {
  // A's 20 points lift B from 27 to 37.8, so B is capped too, and C and D share the last 40 as 15 to 8.
  const bonds = [
    ['A', 50],
    ['B', 27],
    ['C', 15],
    ['D', 8],
  ];
  expect(weightsUnder('[{ by: security, max: 0.3 }]', bonds)).toEqual(
    near({ A: 0.3, B: 0.3, C: (0.4 * 15) / 23, D: (0.4 * 8) / 23 }),
  );
});

test("a capped issuer's bonds keep their proportions", () => {
  const bonds = [
    ['A1', 60, { issuer: 'A' }],
    ['A2', 20, { issuer: 'A' }],
    ['B', 20, { issuer: 'B' }],
  ];
  expect(weightsUnder('[{ by: issuer, max: 0.5 }]', bonds)).toEqual(near({ A1: 0.375, A2: 0.125, B: 0.5 }));
});

test('a cap that cannot be met says what would do', () => {
  expect(() =>
    weightsUnder('[{ by: security, max: 0.3 }]', [
      ['A', 1],
      ['B', 1],
      ['C', 1],
    ]),
  ).toThrow(
    expect.objectContaining({
      message: expect.stringContaining('has 3 securities, which can carry only 90%'),
      remedy: expect.stringContaining('33.34%'),
    }),
  );
  expect(() =>
    weightsUnder('[{ by: issuer, max: 0.5 }]', [
      ['A', 1],
      ['B', 1],
    ]),
  ).toThrow('A has no issuer');
  // France has one bond, so at most 25% + 50% can be placed.
  const bonds = [
    ['A', 1],
    ['B', 1],
    ['C', 1],
    ['F', 1, { country: 'FR' }],
  ];
  expect(() => weightsUnder('[{ by: security, max: 0.25 }, { by: country, max: 0.5 }]', bonds)).toThrow(
    'cannot all be met',
  );
});

test('two caps both hold, whatever their order', async () => {
  const caps = ['{ by: security, max: 0.12 }', '{ by: country, max: 0.3 }'];
  const countries = ['DE', 'FR', 'IT', 'ES'];
  await fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 12, maxLength: 20 }), (sizes) => {
      const bonds = sizes.map((size, at) => [`B${at}`, size ** 2, { country: countries[at % 4] }]);
      const weights = weightsUnder(`[${caps.join()}]`, bonds);
      const total = (chosen) => chosen.reduce((sum, [id]) => sum + weights[id], 0);
      expect(total(bonds)).toBeCloseTo(1, 11);
      expect(Math.max(...Object.values(weights))).toBeLessThan(0.12 + 1e-11);
      for (const code of countries)
        expect(total(bonds.filter(([, , { country }]) => country === code))).toBeLessThan(0.3 + 1e-11);
      expect(weightsUnder(`[${caps.toReversed().join()}]`, bonds)).toEqual(near(weights, 9));
    }),
    { seed: 6, numRuns: 40 },
  );
});

test("a new issue joins at its issuer's cap factor", () => {
  const market = marketOf([
    ['A1', 300, { issuer: 'A' }],
    ['B', 100, { issuer: 'B' }],
  ]).pricedBond('A2', '2025-03-10', 100, {
    issuer: 'A',
    amount: 30,
    issue_date: '2025-03-10',
    maturity_date: '2040-01-15',
  });
  const run = runOf(
    bondIndex('direct', { caps: '[{ by: issuer, max: 0.5 }]', level: '{ daily_changes_from: 2025-01-01 }' }),
    market,
    '2025-02-28',
    '2025-03-10',
  );
  expect(run.heldAfter('2025-03-10')).toEqual(near({ A1: 200 / 420, A2: 20 / 420, B: 200 / 420 }));
});
