import { read } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { servedWorkspace } from '../../support/served-workspace.ts';

const columns = [
  { header: 'Name', kind: 'text' },
  { header: 'Maturity', kind: 'date' },
  { header: 'Change (%)', kind: 'number', decimals: 2 },
];
const rows = [
  ['=1+1', '2031-03-01', -0.123456],
  ['Québec, 0012', null, 1e-7],
];

async function exported(format) {
  const { call } = await servedWorkspace();
  const answer = await call('/api/sheets', { method: 'POST', body: JSON.stringify({ format, columns, rows }) });
  return Buffer.from(await answer.arrayBuffer());
}

test('a CSV is marked as UTF-8, keeps every digit, and holds no formula', async () => {
  expect((await exported('csv')).toString()).toBe(
    '\uFEFFName,Maturity,Change (%)\n\'=1+1,2031-03-01,-0.123456\n"Québec, 0012",,0.0000001\n',
  );
});

test('a workbook holds real numbers and dates, and text that stays text', async () => {
  const [sheet] = Object.values(read(await exported('xlsx')).Sheets);
  expect(sheet.A2).toMatchObject({ t: 's', v: '=1+1' });
  expect(sheet.A2.f).toBeUndefined();
  expect(sheet.B2).toMatchObject({ t: 'n', v: 47908, w: '2031-03-01' });
  expect(sheet.C2).toMatchObject({ t: 'n', v: -0.123456, w: '-0.12' });
});
