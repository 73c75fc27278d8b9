import { statSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { Connection } from '../../../data/sqlite/connection.ts';
import { Draft } from '../../../data/store/draft.ts';
import { importer } from '../../support/importer.ts';
import { file, newWorkspace, versions } from './support.ts';

const FIRST = fromIso('2022-01-03');
const range = (count: number) => Array.from({ length: count }, (_, at) => at);
const pricesOn = (days: number[], bonds: number) =>
  days.flatMap((day) =>
    range(bonds).map((bond) => ({ date: iso(FIRST + day), id: `B${bond}`, bid: 90 + (day % 8) / 8, ask: 200 })),
  );
const csvOf = (rows) => `date,id,bid,ask\n${rows.map((row) => `${Object.values(row)}\n`).join('')}`;

/** The statements that a day's import runs, and the rows that they read, after so many days of history. */
async function workOfOneDay(history: number) {
  const { load } = importer();
  await load({
    'history.csv': csvOf(
      pricesOn(
        range(history).map((day) => -1 - day),
        20,
      ),
    ),
  });
  const [tuples, all, run] = ['tuples', 'all', 'run'].map((method) => vi.spyOn(Connection.prototype, method as 'all'));
  await load({ 'day.csv': csvOf(pricesOn([0], 20)) });
  const calls = [tuples, all, run].flatMap(({ mock }) => mock.calls.map(([sql]) => sql));
  const rowsRead = [tuples, all].flatMap(({ mock }) => mock.results.flatMap(({ value }) => value)).length;
  vi.restoreAllMocks();
  return { rowsRead, onBlocks: calls.filter((sql) => /(?:FROM|INTO) price_blocks/.test(sql)) };
}

test("a day's import writes one block of each bond, and reads no more however long the history", async () => {
  const [short, long] = [await workOfOneDay(200), await workOfOneDay(1500)];
  expect(long).toEqual(short);
  expect(long.onBlocks.filter((sql) => sql.startsWith('INSERT'))).toHaveLength(20);
  expect(long.onBlocks.filter((sql) => !sql.startsWith('INSERT') && !/WHERE id (?:=|BETWEEN) \?/.test(sql))).toEqual(
    [],
  );
});

test('one import writes the newest blocks last, where the next day finds them together', () => {
  const workspace = newWorkspace();
  workspace.commit([file('all.csv', 'prices', pricesOn(range(300), 3))]);
  const blocks = workspace.tables.connection.tuples('SELECT block FROM price_blocks ORDER BY rowid').flat();
  expect(blocks).toEqual([148, 149, 148, 149, 148, 149, 150, 150, 150]);
});

test('daily imports leave the blocks of one import, in a file that is little larger', () => {
  const [daily, once, empty] = [newWorkspace(), newWorkspace(), newWorkspace()];
  // Waiting for the disk would take most of the time.
  daily.tables.connection.execute('PRAGMA synchronous = OFF');
  for (const day of range(160)) daily.commit([file(`${day}.csv`, 'prices', pricesOn([day], 150))]);
  once.commit([file('all.csv', 'prices', pricesOn(range(160), 150))]);
  const blocks = ({ tables }) =>
    tables.connection.tuples('SELECT id, block, length(log) FROM price_blocks ORDER BY 1, 2');
  expect(blocks(daily)).toEqual(blocks(once));
  const growth = ({ path }) => statSync(path).size - statSync(empty.path).size;
  expect(growth(daily) / growth(once)).toBeLessThan(1.5);
});

test('new prices that are written in bulk are stored as if each had been settled', async () => {
  const figure = fc.constantFrom(null, 99, 99, 99.5);
  const row = fc.record({
    date: fc.integer({ min: 124, max: 131 }).map(iso),
    id: fc.constantFrom('A', 'B'),
    fixing: fc.constantFrom(null, null, 'close'),
    bid: figure,
    yield: figure,
  });
  const imports = fc.array(fc.array(fc.array(row, { minLength: 1 }), { minLength: 1, maxLength: 2 }), {
    minLength: 1,
    maxLength: 2,
  });
  const workspaces = [newWorkspace(), newWorkspace()];
  const wantsSample = vi.spyOn(Draft.prototype, 'wantsSample');
  onTestFinished(() => void wantsSample.mockRestore());
  let turn = 0;
  await fc.assert(
    fc.property(imports, (all) => {
      turn += 1;
      // A row that is wanted as a sample takes the long way.
      const [bulk, merged] = workspaces.map((workspace, isLongWay) => {
        wantsSample.mockImplementation(() => Boolean(isLongWay));
        const outcomes = all.map((files) => {
          const given = files.map((rows, at) =>
            file(
              `${at}.csv`,
              'prices',
              rows.map((one) => ({ ...one, id: one.id + turn })),
            ),
          );
          return { ...workspace.commit(given, { skipBadRows: true }), samples: null };
        });
        return [outcomes, versions(workspace, 'prices')];
      });
      expect(bulk).toEqual(merged);
    }),
    { seed: 20_260_131, numRuns: 30 },
  );
  expect(workspaces[0].breaches()).toEqual([]);
});
