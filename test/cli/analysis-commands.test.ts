import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { iwbIn } from '../support/command-line.ts';
import { csvRows } from '../support/imported.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { twoBanks, writeFiles } from '../support/two-banks.ts';

/** Runs a command on the two banks, from 31 January 2025. */
async function banks() {
  const folder = temporaryFolder();
  const add = async (files: Record<string, string>) => {
    writeFiles(folder, files);
    await iwbIn(folder, `import ~${Object.keys(files).join(' ~')} -w ~w.iwb`);
  };
  await add(twoBanks());
  return { folder, add, iwb: (command: string) => iwbIn(folder, `${command} -w ~w.iwb --from 2025-01-31`) };
}

test('attribution ends with the return that run gives, by group and by day', async () => {
  const { iwb } = await banks();
  const levels = csvRows((await iwb('run SOLCBEW')).out);
  const change =
    Number(levels.at(-1)?.unrounded) / Number(levels.find(({ date }) => date === '2025-02-07')?.unrounded) - 1;
  const total = csvRows((await iwb('attribution SOLCBEW --since 2025-02-09')).out).at(-1);
  expect([total?.from, total?.group, Number(total?.total), Number(total?.income)]).toEqual([
    '2025-02-07',
    'Total',
    expect.closeTo(change, 12),
    expect.closeTo(0.01 / 0.99, 8),
  ]);
  expect(Number(csvRows((await iwb('attribution SOLCBEW --since 2025-02-09 --daily')).out).at(-1)?.index)).toBeCloseTo(
    change,
    12,
  );
  expect((await iwb('attribution SOLCBEW --by rating')).status).toBe(2);
});

test('reconcile exits 1 with nothing to compare, 0 within the tolerance, and 1 beyond it', async () => {
  const { iwb, add, folder } = await banks();
  expect(await iwb('reconcile SOLCBEW')).toMatchObject({
    status: 1,
    err: expect.stringContaining('date, index and level'),
  });
  await add({ 'old.csv': 'date,index,level\n2020-01-31,SOLCBEW,90\n2020-02-03,SOLCBEW,91\n' });
  expect(await iwb('reconcile SOLCBEW')).toMatchObject({
    status: 1,
    err: expect.stringContaining('There is nothing to compare'),
  });
  const levels = csvRows((await iwb('run SOLCBEW')).out).map(({ date, level }) => `${date},Banks,${level}\n`);
  await add({ 'official.csv': `date,index,level\n${levels.join('')}` });
  expect(await iwb('reconcile SOLCBEW --against banks')).toMatchObject({
    status: 0,
    out: expect.stringContaining('never exceeds the rounding'),
  });

  await add({ 'wrong.csv': 'date,id,close,volume\n2025-02-05,AAA,112.5,9000000\n' });
  const { status, out } = await iwb('reconcile SOLCBEW --against banks --out ~gaps');
  expect([status, out]).toEqual([1, expect.stringMatching(/opens on 2025-02-05[^]*\(AAA\) could explain it/)]);
  expect(readdirSync(join(folder, 'gaps'))).toHaveLength(7);
  const beyond = csvRows(readFileSync(join(folder, 'gaps', 'gaps.csv'), 'utf8')).filter(
    (row) => row.beyond_tolerance === 'true',
  );
  expect(beyond.map(({ date, gap_bp }) => [date, Number(gap_bp)])).toEqual([['2025-02-05', expect.closeTo(500, 4)]]);
  expect((await iwb('reconcile SOLCBEW --against banks --tolerance 500')).status).toBe(0);
  expect((await iwb('reconcile SOLCBEW --tolerance=-1')).status).toBe(2);
});

test('trades lists shares in lots, and refuses a yield and a size that is none', async () => {
  const { iwb } = await banks();
  const { out, err } = await iwb('trades SOLCBEW --size 1.03m --lot 100 --day 2025-01-31');
  expect(csvRows(out).map(({ id, side, quantity, unit, cash }) => [id, side, quantity, unit, cash].join())).toEqual([
    'BBB,buy,10300,shares,-515000',
    'AAA,buy,5100,shares,-510000',
  ]);
  expect(err).toContain('leaves 5,000.00');
  expect(await iwb('trades SOLDE10Y --size 1m')).toMatchObject({
    status: 2,
    err: expect.stringContaining('is a yield'),
  });
  for (const size of ['0', '5%', '1,5m', 'lots']) expect((await iwb(`trades SOLCBEW --size ${size}`)).status).toBe(2);
});

test('turnover prints the causes of the latest rebalance, and names the nearest to a day that has none', async () => {
  const { iwb } = await banks();
  const [drift, total] = csvRows((await iwb('turnover SOLCBEW')).out);
  expect([drift.cause, drift.later, total.turnover]).toEqual(['drift', '2025-03-21', drift.turnover]);
  expect(await iwb('turnover SOLCBEW --later 2025-03-20')).toMatchObject({
    err: expect.stringContaining('The nearest is on 2025-03-21'),
  });
});

test('factsheet writes a PDF, and nothing else', async () => {
  const { iwb, folder } = await banks();
  expect((await iwb('factsheet SOLCBEW --out ~w.iwb')).status).toBe(2);
  expect((await iwb('factsheet SOLCBEW --out ~new/banks.pdf')).status).toBe(0);
  expect(readFileSync(join(folder, 'new', 'banks.pdf'), 'latin1')).toMatch(/\/Type \/Pages\s+\/Count 2\b/);
});
