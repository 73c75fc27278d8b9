import Database from 'better-sqlite3';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { BOND, file, newWorkspace, rows, versions } from './support.ts';

const KEY = { date: '2026-03-02', id: 'A' };
const tally = ({ changes }) =>
  changes.map(({ added, changed, unchanged, removed }) => [added, changed, unchanged, removed]);

describe.each([
  ['prices', 'bid', 'accrued'],
  ['closes', 'close', 'volume'],
])('importing %s', (table, value, other) => {
  const row = (figure, date = KEY.date) => ({ date, id: 'A', [value]: figure });

  it('counts rows, keeps each revision, and makes none for the same file again', () => {
    const workspace = newWorkspace();
    workspace.commit([file('a.csv', table, [row(99), row(98, '2026-03-03')])]);
    const second = file('b.csv', table, [row(99), row(97, '2026-03-03'), row(96, '2026-09-03')]);
    expect(tally(workspace.commit([second]))).toEqual([[1, 1, 1, 0]]);
    expect(workspace.commit([second]).revision).toBeNull();
    expect(workspace.revision).toBe(2);
    expect(rows(workspace, table, { revision: 1 })).toEqual([row(99), row(98, '2026-03-03')]);
    const origins = versions(workspace, table).map(({ source, line }) => `${workspace.source(source).name}:${line}`);
    expect(origins).toEqual(['a.csv:2', 'b.csv:3', 'b.csv:4']);
  });

  it('previews what a commit then does, and writes nothing', () => {
    const workspace = newWorkspace();
    workspace.commit([file('a.csv', table, [row(99)])]);
    const next = [file('b.csv', table, [row(97)])];
    const preview = workspace.preview(next);
    expect(preview.samples).toMatchObject([{ line: 2, before: row(99), after: row(97) }]);
    expect(rows(workspace, table)).toEqual([row(99)]);
    expect(workspace.commit(next)).toEqual({ ...preview, revision: 2 });
  });

  it.each([
    ['an unstated column is kept', 'replace', row(97), { ...row(97), [other]: 1 }],
    ['a blank replaces', 'replace', { ...row(97), [other]: null }, row(97)],
    ['a blank does not merge', 'merge', { ...row(97), [other]: null }, { ...row(97), [other]: 1 }],
    ['a fill replaces nothing', 'fill', { ...row(97), [other]: 2 }, { ...row(99), [other]: 1 }],
  ])('%s', (_name, mode, incoming, expected) => {
    const workspace = newWorkspace();
    workspace.commit([file('a.csv', table, [{ ...row(99), [other]: 1 }])]);
    workspace.commit([file('b.csv', table, [incoming], mode)]);
    expect(rows(workspace, table)).toEqual([expected]);
  });

  it('collapses duplicates, and refuses a contradiction with both places', () => {
    const workspace = newWorkspace();
    const files = [
      file('b.csv', table, [row(98, '2026-03-03'), row(98, '2026-03-03'), row(97)]),
      file('a.csv', table, [row(99)]),
    ];
    const { revision, problems } = workspace.commit(files);
    expect(revision).toBeNull();
    expect(problems[0].cause).toContain(`a.csv, line 2 gives ${value} 99, and b.csv, line 4 gives ${value} 97`);
    expect(rows(workspace, table)).toEqual([]);
    workspace.commit(files, { skipBadRows: true });
    expect(rows(workspace, table)).toEqual([row(98, '2026-03-03')]);
    expect(workspace.log.skippedRows(1).map(({ file, line, cells }) => [file, line, cells[2]])).toEqual([
      ['a.csv', 2, 99],
      ['b.csv', 4, 97],
    ]);
  });

  it('ranks replace over merge over fill', () => {
    const workspace = newWorkspace();
    const [fill, merge] = [file('a', table, [row(1)], 'fill'), file('b', table, [row(2)], 'merge')];
    expect(workspace.preview([fill, merge]).samples).toMatchObject([{ after: row(2) }]);
    expect(workspace.preview([fill, merge, file('c', table, [row(3)])]).samples).toMatchObject([{ after: row(3) }]);
  });
});

describe('prices', () => {
  it('joins a bid and an ask, which one price then replaces, and the reverse', () => {
    const workspace = newWorkspace();
    workspace.commit([file('bids', 'prices', [{ ...KEY, bid: 99 }]), file('asks', 'prices', [{ ...KEY, ask: 100 }])]);
    expect(rows(workspace, 'prices')).toEqual([{ ...KEY, bid: 99, ask: 100 }]);
    workspace.commit([file('one', 'prices', [{ ...KEY, price: 98 }])]);
    expect(rows(workspace, 'prices')).toEqual([{ ...KEY, price: 98 }]);
    expect(workspace.commit([file('guess', 'prices', [{ ...KEY, bid: 97 }], 'fill')]).revision).toBeNull();
    workspace.commit([file('bids', 'prices', [{ ...KEY, bid: 97 }])]);
    expect(workspace.marketData().prices('A')).toMatchObject([{ bid: Float64Array.of(97), ask: null, price: null }]);
  });

  it('refuses one price beside a bid in the same import', () => {
    const files = [file('a', 'prices', [{ ...KEY, bid: 99 }]), file('b', 'prices', [{ ...KEY, price: 98 }])];
    expect(newWorkspace().commit(files).problems).toHaveLength(2);
  });

  it('keeps fixings apart, with the span of each', () => {
    const workspace = newWorkspace();
    const given = [
      { ...KEY, price: 1, fixing: 'noon' },
      { ...KEY, price: 2 },
      { ...KEY, date: '1969-12-30', price: 3 },
    ];
    workspace.commit([file('a', 'prices', given)]);
    expect(workspace.priceSpans()).toEqual([
      { id: 'A', fixing: null, first: -2, last: fromIso(KEY.date), count: 2 },
      { id: 'A', fixing: 'noon', first: fromIso(KEY.date), last: fromIso(KEY.date), count: 1 },
    ]);
  });

  it('give the same answers from packed blocks as closes do from a plain table', async () => {
    const row = fc.record({
      id: fc.constantFrom('A', 'B'),
      day: fc.integer({ min: 20_450, max: 20_500 }),
      value: fc.integer({ min: 1, max: 3 }),
    });
    const batch = fc.record({
      rows: fc.array(row, { minLength: 1, maxLength: 90, size: 'max' }),
      mode: fc.constantFrom('replace', 'merge', 'fill'),
    });
    const step = fc.oneof(fc.array(batch, { minLength: 1, maxLength: 2 }), fc.integer({ min: 1, max: 3 }));
    const play = (table, column, steps) => {
      const workspace = newWorkspace();
      const outcomes = steps.map((next) => {
        try {
          if (typeof next === 'number') return tally(workspace.undo(next, 'test'));
        } catch (error) {
          return error.code;
        }
        const files = next.map(({ rows, mode }, at) =>
          file(
            `f${at}`,
            table,
            rows.map(({ id, day, value }) => ({ id, date: iso(day), [column]: value })),
            mode,
          ),
        );
        return tally(workspace.commit(files, { skipBadRows: true }));
      });
      const states = workspace.log
        .revisions()
        .map(({ number }) =>
          versions(workspace, table, { revision: number }).map(({ cells, ...rest }) => [
            cells.id,
            cells.date,
            cells[column],
            rest,
          ]),
        );
      return { outcomes, states };
    };
    await fc.assert(
      fc.property(fc.array(step, { minLength: 3, maxLength: 8 }), (steps) => {
        expect(play('prices', 'price', steps)).toEqual(play('closes', 'close', steps));
      }),
      { seed: 1, numRuns: 40 },
    );
  }, 60_000);
});

describe('facts about one bond', () => {
  const terms = file('terms', 'bonds', [{ ...BOND, name: '4% 2035' }], 'merge');
  const issue = file('issue', 'bonds', [{ id: 'A', name: '4% Treasury 2035', issue_date: '2020-06-01' }], 'merge');

  it('merge to the same row in any order', () => {
    const stored = [[[terms, issue]], [[issue, terms]], [[terms], [issue], [terms]]].map((imports) => {
      const workspace = newWorkspace();
      for (const files of imports) workspace.commit(files);
      return rows(workspace, 'bonds');
    });
    expect(stored).toEqual(Array(3).fill([{ ...BOND, name: '4% Treasury 2035', issue_date: '2020-06-01' }]));
  });

  it('are judged as a whole', () => {
    const workspace = newWorkspace();
    expect(workspace.commit([issue]).problems.map(({ column }) => column)).toEqual(['currency', 'coupon']);
    workspace.commit([terms]);
    const late = file('late', 'bonds', [{ id: 'A', issue_date: '2040-01-01' }], 'merge');
    expect(workspace.commit([late]).problems).toMatchObject([{ file: 'late', line: 2, column: 'maturity_date' }]);
  });

  it('reach the calculation typed, and a person as a view', () => {
    const workspace = newWorkspace();
    workspace.commit([file('a', 'bonds', [{ ...BOND, flags: 'green|regs', call_dates: '2030-06-01|2031-06-01' }])]);
    const before = workspace.marketData();
    workspace.commit([file('b', 'bonds', [{ ...BOND, coupon: 5 }])]);
    expect(before.rows('bonds')).toMatchObject([
      {
        coupon: 4,
        maturity_date: fromIso('2035-06-01'),
        flags: ['green', 'regs'],
        call_dates: ['2030-06-01', '2031-06-01'].map(fromIso),
        put_dates: null,
        source: 1,
        line: 2,
      },
    ]);
    const database = new Database(workspace.path, { readonly: true });
    expect(database.prepare('SELECT coupon, maturity_date FROM bonds').all()).toEqual([
      { coupon: 5, maturity_date: '2035-06-01' },
    ]);
    database.close();
  });
});

describe('lists', () => {
  const dividend = (amount) => ({ ...KEY, type: 'dividend', amount });
  const members = (date, ...ids) => ids.map((id) => ({ date, parent: 'P', id }));

  it('replaces the members of a date whole, and no other date', () => {
    const workspace = newWorkspace();
    workspace.commit([file('a', 'members', [...members('2026-01-30', 'A', 'B'), ...members('2026-02-27', 'A')])]);
    const outcome = workspace.commit([
      file('b', 'members', members('2026-01-30', 'B')),
      file('c', 'members', members('2026-01-30', 'C')),
    ]);
    expect(tally(outcome)).toEqual([
      [0, 0, 1, 1],
      [1, 0, 0, 0],
    ]);
    expect(rows(workspace, 'members')).toEqual([...members('2026-01-30', 'B', 'C'), ...members('2026-02-27', 'A')]);
  });

  it('counts a dividend once, implied or stated, in any order', () => {
    const [implied, stated] = [
      file('a', 'events', [dividend(1.019)], 'fill'),
      file('b', 'events', [dividend(1.02)], 'merge'),
    ];
    for (const imports of [[[implied, stated]], [[implied], [stated]], [[stated], [implied]]]) {
      const workspace = newWorkspace();
      for (const files of imports) workspace.commit(files);
      expect(rows(workspace, 'events')).toEqual([dividend(1.02)]);
    }
  });

  it('takes two dividends of a day from one file, but not from two', () => {
    const workspace = newWorkspace();
    const apart = workspace.commit([file('a', 'events', [dividend(1)]), file('b', 'events', [dividend(1.001)])]);
    expect(apart.problems[0].cause).toMatch(/a, line 2 and b, line 2/);
    workspace.commit([file('a', 'events', [dividend(1), dividend(3)])]);
    expect(rows(workspace, 'events')).toEqual([dividend(1), dividend(3)]);
  });
});

it('keeps saved mappings without a revision', () => {
  const workspace = newWorkspace();
  for (const unit of ['one', 'million'])
    workspace.mappings.save({ name: 'Broker', fingerprint: 'f', mapping: { unit } });
  expect(workspace.mappings.all()).toEqual([{ name: 'Broker', fingerprint: 'f', mapping: { unit: 'million' } }]);
  expect(workspace.revision).toBe(0);
});
