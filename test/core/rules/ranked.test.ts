import { expect, test } from 'vitest';
import { bondsWith, failureOf, ruledBy, selectedBy } from '../../support/own-rules.ts';
import { runOf } from '../../support/small-runs.ts';

// A to H rank 1 to 8 by score. I has no score.
const SECTORS = { A: 'Banks', B: 'Banks', C: 'Banks', D: 'Energy', E: 'Energy', F: 'Rail', G: 'Banks', H: 'Rail' };
const market = () =>
  bondsWith({
    ...Object.fromEntries(
      Object.entries(SECTORS).map(([id, trade], at) => [id, { own: { trade, score: 90 - 10 * at } }]),
    ),
    I: { own: { trade: 'Rail' } },
  });
const ranked = (options, held = '') =>
  selectedBy({ selection: `{ rule: ranked, field: score, ${options} }` }, market(), held.split(' '));
const BUFFER = 'count: 4, buffer: { enter: 2, stay: 6 }';

test.each([
  ['count: 3', '', 'A B C'],
  ['count: 2, order: lowest', '', 'G H'],
  // 30% of the 8 that have a score is 2.4.
  ['share: 0.3', '', 'A B C'],
  ['count: 1, within: trade', '', 'A D F'],
  ['share: 0.5, within: trade', '', 'A B D F'],
  [BUFFER, '', 'A B C D'],
  [BUFFER, 'F G', 'A B C F'],
  [BUFFER, 'D E F', 'A B D E'],
  ['share: 0.5, buffer: { enter: 0.25, stay: 0.75 }', 'F G', 'A B C F'],
  ['count: 4, limit: { by: trade, max: 2 }', '', 'A B D E'],
  [`${BUFFER}, limit: { by: trade, max: 2 }`, 'C F', 'A B D F'],
])('{ %s }, holding "%s", selects %s', (options, held, ids) => {
  expect(ranked(options, held).ids).toBe(ids);
});

test('each step has its verdict', () => {
  const { reason, lacking } = ranked(`${BUFFER}, limit: { by: trade, max: 2 }`, 'F');
  expect(['B', 'C', 'D', 'E', 'F', 'H', 'I'].map(reason)).toEqual([
    'In: number 2 of 8 by score (80), among the first 2',
    'Out: number 3 of 8 by score (70), but its trade, Banks, already has 2',
    'In: number 4 of 8 by score (60), the best left for one of the 4 places',
    'Out: number 5 of 8 by score (50), but members among the first 6 come first for the 4 places',
    'In: number 6 of 8 by score (40), a member among the first 6',
    'Out: number 8 of 8 by score (20), and there are 4 places',
    'Out: no score, so it is not ranked',
  ]);
  expect([...lacking.keys()].map(({ id }) => id)).toEqual(['I']);
});

test('a tie goes by the tie-breaks, and then to the lower id', () => {
  const bonds = bondsWith({ A: { issue_date: null }, B: {}, C: {}, D: { issue_date: '2024-06-03' } });
  const { ids, reason } = selectedBy(
    { selection: '{ rule: ranked, field: amount, ties: [{ field: issue_date }], count: 2 }' },
    bonds,
  );
  expect(ids).toBe('B D');
  expect(reason('C')).toContain('(EUR 100m, a tie settled by id)');
});

test('the best rating is the highest', () => {
  const bonds = bondsWith({ A: {}, B: {} })
    .rating('A', '2024-01-15', 'S&P', 'BBB')
    .rating('B', '2024-01-15', 'S&P', 'AA');
  expect(selectedBy({ selection: '{ rule: ranked, field: rating, count: 1 }' }, bonds).ids).toBe('B');
});

test('empty places and amounts in several currencies are warned of', () => {
  expect(ranked('count: 4, limit: { by: trade, max: 1 }').warnings.join()).toMatch(/does not fill.*Raise that limit/);
  const bonds = bondsWith({ A: {}, B: { currency: 'JPY' } });
  expect(selectedBy({ selection: '{ rule: ranked, field: amount, count: 1 }' }, bonds).warnings.join()).toMatch(
    /in EUR and JPY/,
  );
});

test.each([
  ['order: lowest', 'give either count or share'],
  ['count: 4, buffer: { enter: 5, stay: 6 }', 'enter: expected at most the number selected, 4'],
  ['share: 0.5, buffer: { enter: 0.2, stay: 6 }', 'stay: expected a fraction'],
  ['count: 4, within: duration', 'expected a field that makes groups'],
])('{ %s } is refused', (options, message) => {
  expect(failureOf(() => ranked(options))).toContain(message);
});

test('a new issue does not join a ranked index between rebalances', () => {
  const heldWith = (selection) => {
    const bonds = bondsWith({ A: {} }).pricedBond('NEW', '2025-03-04', 100, {
      issue_date: '2025-03-04',
      maturity_date: '2031-01-15',
    });
    const definition = ruledBy({ selection, more: 'level: { daily_changes_from: 2025-01-01 }' });
    return Object.keys(runOf(definition, bonds, '2025-02-28', '2025-03-05').heldAfter('2025-03-05'));
  };
  expect(['{ rule: all }', '{ rule: ranked, field: amount, count: 1 }'].map(heldWith)).toEqual([['A', 'NEW'], ['A']]);
});
