import { expect, it } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { BOND, file, newWorkspace, rows } from './support.ts';

const START = fromIso('2026-01-01');
const GIVEN = ['A', 'B', 'C'].flatMap((id, bond) =>
  Array.from({ length: 150 }, (_, day) => ({
    id,
    date: iso(START + day),
    main: 1 + ((day * 7 + bond) % 5),
    extra: day % 4 || null,
  })),
);

function filled() {
  const workspace = newWorkspace();
  const tables = (part) => [
    file(
      'p',
      'prices',
      part.map(({ main, extra, ...key }) => ({ ...key, price: main, accrued: extra })),
    ),
    file(
      'c',
      'closes',
      part.map(({ main, extra, ...key }) => ({ ...key, close: main, volume: extra })),
    ),
  ];
  workspace.commit([
    ...tables(GIVEN.slice(0, 400)),
    file('b', 'bonds', [
      { ...BOND, name: 'Québec' },
      { ...BOND, id: 'B', name: 'Alberta' },
    ]),
  ]);
  workspace.commit(tables(GIVEN));
  return workspace;
}

function inPages(workspace, query) {
  const selection = workspace.tables.select({ revision: 2, ...query });
  const pages = Array.from({ length: Math.ceil(selection.size / 37) }, (_, page) => selection.page(37 * page, 37));
  return pages.flat().map(({ cells }) => `${cells.id} ${cells.date}`);
}

it.each([
  [{}, 450],
  [{ revision: 1 }, 400],
  [{ id: 'B', from: START + 10, to: START + 140 }, 131],
  [{ search: 'QUÉ' }, 150],
  [{ writtenIn: 2 }, 50],
  [{ sort: 'date', descending: true }, 450],
  [{ sort: 'id', descending: true }, 450],
  [{ sort: 'name' }, 450],
  [{ sort: ['price', 'close'] }, 450],
  [{ sort: ['accrued', 'volume'], descending: true, to: START + 99 }, 300],
])('pages packed prices as SQL pages closes: %j', (query, count) => {
  const workspace = filled();
  const [prices, closes] = ['prices', 'closes'].map((table, at) =>
    inPages(workspace, { ...query, table, sort: Array.isArray(query.sort) ? query.sort[at] : query.sort }),
  );
  expect(prices).toHaveLength(count);
  expect(prices).toEqual(closes);
});

it('finds a currency pair either way round', () => {
  const workspace = newWorkspace();
  const rate = (quote) => ({ date: '2026-01-02', base: 'EUR', quote, spot: 1.2 });
  workspace.commit([file('fx', 'fx', [rate('USD'), rate('CAD')])]);
  expect(rows(workspace, 'fx', { id: 'USD/EUR' })).toEqual([rate('USD')]);
});
