import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importFiles } from '../../service/import/import-files.ts';
import { ReadAhead } from '../../service/workspaces/read-ahead.ts';
import { imported } from '../support/imported.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { csvFiles } from '../support/two-banks.ts';

const IDS = Array.from({ length: 150 }, (_, at) => `B${at}`);
const DAYS = ['2024-01-02', '2024-01-03', '2024-09-02', '2025-03-03'];

test('prices that were read ahead are those of the plain way, and serve only their own revision', async () => {
  const rows = IDS.flatMap((id, at) =>
    DAYS.slice(at % 4).flatMap((day) =>
      [`${day},${id},,${99 + at / 100},101,`, `${day},${id},london-1600,,,100.5`].slice(0, 1 + (at % 2)),
    ),
  );
  const session = await imported(csvFiles({ 'prices.csv': `date,id,fixing,bid,ask,price\n${rows.join('\n')}\n` }));
  await importFiles(session, { files: csvFiles({ 'prices.csv': 'date,id,bid,ask\n2024-01-03,B0,98,99\n' }) });
  await importFiles(session, { files: csvFiles({ 'prices.csv': 'date,id,price\n2024-01-03,GONE,98\n' }) });
  const { workspace } = session;
  workspace.undo(3, 'The wrong file');
  const ahead = new ReadAhead(workspace.path);
  await ahead.finished;

  const { tables, log } = workspace;
  for (const id of [...IDS, 'GONE']) expect(ahead.take(id, 4, log.timeOf(4))).toEqual(tables.prices.prices(id, 4));
  ahead.serve(workspace);
  const bids = (revision) => [...workspace.marketData(revision).prices('B0')[0].bid];
  expect([bids(1), bids(4)]).toEqual([
    [99, 99, 99, 99],
    [99, 98, 99, 99],
  ]);
});

test('prices that were read from a file which another has replaced are not used', async () => {
  const withPrice = (price) => imported(csvFiles({ 'prices.csv': `date,id,price\n2024-01-03,B0,${price}\n` }));
  const [old, now] = [await withPrice(98), await withPrice(99)];
  const ahead = new ReadAhead(old.workspace.path);
  await ahead.finished;
  ahead.serve(now.workspace);
  expect([...now.workspace.marketData(1).prices('B0')[0].price]).toEqual([99]);
});

test('a file that is no workspace gives nothing, and is left for the plain way to report', async () => {
  const path = join(temporaryFolder(), 'notes.iwb');
  writeFileSync(path, 'Not a workspace. '.repeat(100));
  const ahead = new ReadAhead(path);
  await ahead.finished;
  expect(ahead.take('B0', 1, undefined)).toBeUndefined();
});
