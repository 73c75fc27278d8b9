import { expect, test } from 'vitest';
import { driftFrom } from '../../../core/analysis/drift.ts';
import { near } from '../../support/near.ts';

const weights = (byId) => Object.entries(byId).map(([security, weight]) => ({ security, weight }));
const gaps = (now) =>
  Object.fromEntries(
    [...driftFrom(weights({ A: 1 / 3, B: 1 / 3, C: 1 / 3 }), weights(now))].map(([id, { gap }]) => [id, gap]),
  );

test('a stock that left is no drift of the others', () => {
  expect(gaps({ A: 0.55, B: 0.45 })).toEqual(near({ A: 0.05, B: -0.05 }));
});

test('all of a spin-off is drift', () => {
  expect(gaps({ A: 1 / 3, B: 1 / 3, C: 1 / 3 - 0.1, SPUN: 0.1 })).toEqual(near({ A: 0, B: 0, C: -0.1, SPUN: 0.1 }));
});
