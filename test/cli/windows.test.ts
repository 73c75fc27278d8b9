// What Windows, its shells and Excel do to the command line. The file system's refusals are simulated.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { filesAt } from '../../cli/import/input-files.ts';
import { typedSettings } from '../../core/definition/parameters.ts';
import { silent } from '../../core/progress.ts';
import { writeWhole } from '../../data/whole-files.ts';
import { axesOf } from '../../service/backtests/sweep-values.ts';
import { importFiles } from '../../service/import/import-files.ts';
import { exportTables } from '../../service/tables/export.ts';
import { iwbIn } from '../support/command-line.ts';
import { imported } from '../support/imported.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { csvFiles, twoBanks, writeFiles } from '../support/two-banks.ts';

const refusing = vi.hoisted(() => ({}) as { when?: (call: string, paths: string) => boolean });

vi.mock('node:fs', async (original) => {
  const real = await original();
  const refusable =
    (call: string) =>
    (...given) => {
      if (refusing.when?.(call, given.filter((each) => typeof each === 'string').join(' ')))
        throw Object.assign(new Error('EPERM'), { code: 'EPERM', syscall: call });
      return real[call](...given);
    };
  return {
    ...real,
    ...Object.fromEntries(['openSync', 'renameSync', 'mkdirSync'].map((call) => [call, refusable(call)])),
  };
});

beforeEach(() => {
  refusing.when = () => false;
});

const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test.each([
  ['that Excel has open', 'openSync'],
  ['that is opened at the last moment', 'renameSync'],
])('an export over a file %s names it, and leaves the folder as it was', async (_when, refused) => {
  const [session, folder] = [await imported(csvFiles(twoBanks('2025-01-10'))), temporaryFolder()];
  exportTables(session, { folder }, silent);
  const before = contentsOf(folder);
  await importFiles(session, { files: csvFiles(twoBanks('2025-01-20')), simulated: true });
  refusing.when = (call, paths) => call === refused && /floats\.csv( |$)/.test(paths);
  expect(() => exportTables(session, { folder }, silent)).toThrow(
    /floats.csv was not written: .* open in another program/,
  );
  expect(contentsOf(folder)).toEqual(before);

  refusing.when = () => false;
  exportTables(session, { folder }, silent);
  expect(Object.keys(contentsOf(folder)).sort()).toEqual([...Object.keys(before), 'SIMULATED.txt'].sort());
  expect(contentsOf(folder)['closes.csv']).toContain('2025-01-20');
});

test("a rename that a scanner blocks is tried again, and an existing folder, such as a drive's root, is not made", () => {
  const folder = temporaryFolder();
  let blocked = 3;
  refusing.when = (call) => call === 'mkdirSync' || (call === 'renameSync' && (blocked -= 1) >= 0);
  writeWhole({ [join(folder, 'levels.csv')]: 'new' });
  expect(contentsOf(folder)).toEqual({ 'levels.csv': 'new' });
});

test('wildcards are expanded, in any case and in any part of the path', () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'May (2)'));
  for (const name of ['a.csv', 'B.CSV', 'acsv', 'c.txt', 'May (2)/d1.csv']) writeFileSync(join(folder, name), 'x');
  const names = (path) => filesAt([join(folder, path)]).map(({ name }) => name);
  expect([names('*.csv'), names('May (*/d?.csv')]).toEqual([['B.CSV', 'a.csv'], ['d1.csv']]);
  expect(() => names('*.xlsx')).toThrow('No file or folder matches');
});

test('ballots take wildcards too', async () => {
  const folder = temporaryFolder();
  writeFiles(folder, twoBanks('2025-01-20'));
  await iwbIn(folder, 'import ~*.csv -w ~w.iwb');
  for (const name of ['chair.eml', 'RISK.EML', 'notes.txt']) writeFileSync(join(folder, name), 'Thank you.');
  const { out } = await iwbIn(folder, 'ballots ~*.eml -w ~w.iwb');
  expect(out.match(/\w+\.(?:eml|txt)(?=,)/gi)).toEqual(['RISK.EML', 'chair.eml']);
  expect((await iwbIn(folder, 'ballots ~*.msg -w ~w.iwb')).err).toContain('No file or folder matches');
});

test('a list that PowerShell passes with spaces is read as a list, and a name is not', () => {
  expect(axesOf(['a=0.10 0.2', 'b=large-and-new largest-amount']).map(({ values }) => values.length)).toEqual([2, 2]);
  expect(axesOf(['industry=Major Banks'])[0].values).toEqual(['Major Banks']);
  expect(() => axesOf(['a=0 to 10'])).toThrow('does not give a parameter and its values');
  expect(typedSettings({ countries: ['CA'], issuers: ['Alder'] }, { countries: 'DE FR', issuers: 'RBC CM' })).toEqual({
    countries: ['DE', 'FR'],
    issuers: ['RBC CM'],
  });
});

test('CSV has a byte-order mark only with --bom, and imports back with it', async () => {
  const folder = temporaryFolder();
  writeFiles(folder, twoBanks('2025-02-05'));
  await iwbIn(folder, 'import ~*.csv -w ~w.iwb');
  const written = async (command: string) => {
    await iwbIn(folder, `${command} -w ~w.iwb --out ~out`);
    return contentsOf(join(folder, 'out'));
  };
  const plain = await written('run SOLCBEW');
  expect(plain['weights.csv']).toMatch(/^rebalance_day,.*Générale/s);
  expect(await written('run SOLCBEW --bom')).toMatchObject({
    'weights.csv': `\uFEFF${plain['weights.csv']}`,
    'notes.txt': plain['notes.txt'],
  });
  expect((await written('export --bom'))['equities.csv']).toMatch(/^\uFEFFid,/);
  expect((await iwbIn(folder, 'import ~out/equities.csv -w ~w.iwb')).status).toBe(0);
  expect((await iwbIn(folder, 'run SOLCBEW -w ~w.iwb --bom')).out).toMatch(/^\uFEFFdate,/);
  expect((await iwbIn(folder, 'run SOLCBEW -w ~w.iwb')).out).toMatch(/^date,/);
});
