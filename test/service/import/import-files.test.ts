import { expect, test } from 'vitest';
import { saveMapping } from '../../../service/import/saved-mappings.ts';
import { importer, workbook } from '../../support/importer.ts';

const PRICES = 'date,id,price\n2026-01-05,XA1,99.5\n2026-01-06,XA1,abc\n';

test('skipped rows are kept with their cells and reasons', async () => {
  const { load, lines, session } = importer();
  await load({ 'p.csv': PRICES }, { skipBadRows: true });
  expect(lines('prices')).toEqual(['2026-01-05 XA1 99.5']);
  expect(session.workspace.log.skippedRows(1)).toMatchObject([
    { file: 'p.csv', line: 3, column: 'price', value: 'abc', cells: ['2026-01-06', 'XA1', 'abc'] },
  ]);
});

test('a long list of bad rows is grouped and capped', async () => {
  const failure = await importer()
    .load({ 'p.csv': PRICES + '2026-01-07,XA1,x\n'.repeat(2000) })
    .catch((error) => error);
  expect(failure.message.split('\n').length).toBeLessThan(10);
  expect(failure.remedy).toContain('2,001 bad rows');
});

test('a preview writes nothing, and says what is ignored and defaulted', async () => {
  const { preview, session } = importer();
  const report = await preview({
    'b.csv': 'id,country,currency,issuer_type,coupon,maturity,Desk\nXA1,GB,GBP,sovereign,1,2030-01-15,North\n',
  });
  expect(report.sheets[0]).toMatchObject({
    changes: [{ table: 'bonds', added: 1 }],
    notes: expect.arrayContaining(['Ignored: "Desk".']),
  });
  expect(report.notes[0]).toContain('gilts: a fixed coupon, 2 coupons a year, ACT/ACT and 7 ex-dividend days');
  expect(session.workspace.revision).toBe(0);
});

test('a saved mapping is recognised by its headers, without the date that it was made with', async () => {
  const { load, lines, session } = importer();
  const choices = { columns: { Papier: 'id', Geld: 'bid' }, constants: { date: '2026-01-05', fixing: 'cet-1100' } };
  const { sheets } = await load({ 'a.csv': 'Papier;Geld\nXA1;99,5\n' }, { choices });
  saveMapping(session, sheets[0].mapping);
  const next = { 'b.csv': 'Kurse\nGELD;PAPIER\n98,5;XA1\n' };
  await expect(load(next)).rejects.toThrow('--constant date=');
  await load(next, { choices: { constants: { date: '2026-01-06' } } });
  expect(lines('prices')).toEqual(['2026-01-05 XA1 99.5 cet-1100', '2026-01-06 XA1 98.5 cet-1100']);
});

test('only the named sheet of a workbook is read', async () => {
  const rows = (price) => [
    ['date', 'id', 'price'],
    ['2026-01-05', 'XA1', price],
  ];
  const files = { 'p.xlsx': workbook({ Draft: rows(98), Final: rows(99) }) };
  const { load, lines } = importer();
  await expect(load(files)).rejects.toThrow('disagree');
  await expect(load(files, { tabs: ['Last'] })).rejects.toThrow('--sheet Draft or Final');
  await load(files, { tabs: ['final'] });
  expect(lines('prices')).toEqual(['2026-01-05 XA1 99']);
});

test('the report calls files simulated by their mark, and never by their names', async () => {
  const { preview } = importer();
  const prices = 'date,id,price\n2026-01-05,XA1,99.5\n';
  const marked = { 'demo/p.csv': prices, 'demo/SIMULATED.txt': 'Simulated.' };
  expect((await preview(marked)).simulated).toBe(true);
  expect((await preview({ 'simulated-prices.csv': prices })).simulated).toBe(false);
  expect((await preview({ ...marked, 'own.csv': prices })).simulated).toBe(false);
});

test('simulated files mark the workspace', async () => {
  const { load, session } = importer();
  await load({ 'p.csv': 'date,id,price\n2026-01-05,XA1,99.5\n' }, { simulated: true });
  expect(session.workspace.simulated).toBe(true);
});
