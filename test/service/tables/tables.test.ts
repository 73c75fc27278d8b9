import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { silent } from '../../../core/progress.ts';
import { TABLE_NAMES } from '../../../data/tables.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { Session } from '../../../service/session.ts';
import { rowVersions, tableRows } from '../../../service/tables/browse.ts';
import { editRow } from '../../../service/tables/edit.ts';
import { exportTables, tablesZip } from '../../../service/tables/export.ts';
import { revisionDetail } from '../../../service/tables/history.ts';
import { BOND, file, newWorkspace, rows, scratchFolder } from '../../data/store/support.ts';

const date = '2026-03-02';
const DATA = {
  bonds: [
    {
      ...BOND,
      name: 'Banque, "Société" 4%',
      coupon: 4.125,
      flags: 'green|regs',
      call_dates: '2030-06-01|2031-06-01',
      amount: 1.5e12,
    },
    { ...BOND, valid_from: date, coupon_type: 'step', frequency: 2, day_count: '30/360' },
  ],
  amounts: [{ date, id: 'A', amount: 2e9, stripped: 0 }],
  ratings: [{ date, id: 'A', agency: 'DBRS', rating: 'AA (low)' }],
  prices: [
    { date, id: 'A', price: 100.125, accrued: -1e-7, yield: 0.1 + 0.2 },
    { date, id: 'A', bid: 99.875, ask: 100.125, fixing: 'noon' },
  ],
  fx: [{ date, base: 'JPY', quote: 'USD', spot: 1 / 151, forward_3m: 0.0067 }],
  members: [{ date, parent: 'world-government', id: 'A' }],
  equities: [{ id: 'NA', exchange: 'XTSE', currency: 'CAD' }],
  closes: [{ date, id: 'NA', close: 1.234, volume: 0 }],
  floats: [{ date, id: 'NA', free_float_shares: 1e6 }],
  events: [1, 0.25].map((amount) => ({ date, id: 'NA', type: 'dividend', amount })),
  attributes: [
    { id: 'A', attribute: 'sector', value: 'Oil, "gas"' },
    { date, id: 'A', attribute: 'score', value: '-1.25' },
    { date, id: 'NA', attribute: 'score', value: 'n/a' },
  ],
  published: [{ date, index: 'SOLCBEW', level: 1000.01 }],
  constituents: [{ date, index: 'SOLCBEW', id: 'NA', weight: 1 }],
  holidays: [{ date, calendar: 'XTSE', status: 'closed' }],
};

function filled() {
  const workspace = newWorkspace();
  expect(workspace.commit(TABLE_NAMES.map((table) => file(`${table}.csv`, table, DATA[table]))).problems).toEqual([]);
  return new Session(workspace);
}

const contents = ({ workspace }) => TABLE_NAMES.map((table) => rows(workspace, table));

describe('export', () => {
  it('writes tables that import back to the same data, and change nothing where they came from', async () => {
    const [session, copy, folder] = [filled(), new Session(newWorkspace()), scratchFolder()];
    exportTables(session, { folder }, silent);
    const files = readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
    await importFiles(copy, { files });
    expect(contents(copy)).toEqual(contents(session));
    expect((await importFiles(session, { files })).revision).toBeNull();
    expect(Object.keys(unzipSync(tablesZip(session, {}, silent).zip)).sort()).toEqual(readdirSync(folder).sort());
  });

  it('writes an earlier revision, and leaves no rows of a former export', () => {
    const [session, folder] = [filled(), scratchFolder()];
    const floats = () => readFileSync(join(folder, 'floats.csv'), 'utf8');
    session.workspace.undo(1, 'Test');
    exportTables(session, { folder, table: 'floats', revision: 1 }, silent);
    expect(floats()).toBe('date,id,free_float_shares\n2026-03-02,NA,1000000\n');
    exportTables(session, { folder }, silent);
    expect([readdirSync(folder), floats()]).toEqual([['floats.csv'], 'date,id,free_float_shares\n']);
    expect(() => exportTables(session, { folder, revision: 3 }, silent)).toThrow('no revision 3');
  });
});

describe('an edit', () => {
  const edit = (session, table, column, text) =>
    editRow(session, { table, key: DATA[table][0], set: { column, text }, reason: 'Prospectus' });

  it.each([
    ['bonds', 'coupon', '4¼%', 4.25],
    ['bonds', 'country', 'Canada', 'CA'],
    ['bonds', 'put_dates', '2032-06-01 | 2031-06-01', '2031-06-01|2032-06-01'],
    ['bonds', 'flags', ' ', undefined],
    ['amounts', 'amount', '2.5bn', 2.5e9],
    ['ratings', 'rating', 'AAH', 'AA (high)'],
  ])('reads %s.%s typed as "%s"', (table, column, text, value) => {
    const session = filled();
    edit(session, table, column, text);
    expect(rows(session.workspace, table)[0][column]).toBe(value);
  });

  it.each([
    ['prices', 'price', '98,50', 'not a number'],
    ['bonds', 'maturity_date', '2035-02-30', 'not a date'],
    ['bonds', 'issue_date', '2040-01-01', 'after the issue_date'],
    ['bonds', 'flags', 'green|blue', 'not a known'],
    ['ratings', 'rating', 'Baa1', 'scale of DBRS'],
    ['bonds', 'colour', 'red', 'no column'],
  ])('refuses %s.%s typed as "%s"', (table, column, text, message) => {
    expect(() => edit(filled(), table, column, text)).toThrow(message);
  });

  it("shows in the table and in the row's versions", () => {
    const session = filled();
    const page = () => tableRows(session, { table: 'amounts', offset: 500, limit: 500 }).rows;
    expect(page()).toMatchObject([{ name: DATA.bonds[0].name, file: 'amounts.csv', line: 2 }]);
    edit(session, 'amounts', 'amount', '3000000000');
    expect(page()).toMatchObject([{ cells: { amount: 3e9 }, file: 'Edit in revision 2', line: null }]);
    expect(rowVersions(session, { table: 'amounts', key: DATA.amounts[0] })).toMatchObject([
      { revision: 2, reason: 'Prospectus' },
      { revision: 1, cells: { amount: 2e9 } },
    ]);
  });
});

it('keeps what an import defaulted and skipped with its revision', async () => {
  const session = new Session(newWorkspace());
  const text = 'id,currency,coupon,maturity_date\nA,CAD,4,2035-06-01\nB,CAD,four,2035-06-01\n';
  await importFiles(session, { files: [{ name: 'b.csv', bytes: Buffer.from(text) }], skipBadRows: true });
  const { skippedRows, notes } = revisionDetail(session, 1);
  expect(skippedRows).toMatchObject([
    { file: 'b.csv', line: 3, value: 'four', cells: ['B', 'CAD', 'four', '2035-06-01'] },
  ]);
  expect(JSON.stringify(notes)).toContain('ACT/365-CA');
});
