import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Failure, openWorkspace } from '../../library/index.ts';
import { importFiles } from '../../service/import/import-files.ts';
import { iwbIn } from '../support/command-line.ts';
import { csvRows, imported } from '../support/imported.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { csvFiles, twoBanks } from '../support/two-banks.ts';

async function banks() {
  const session = await imported(csvFiles(twoBanks()));
  const workspace = await openWorkspace(session.workspace.path);
  onTestFinished(() => workspace.close());
  return { session, workspace };
}

test('gives the levels of the command, with weights, reasons and notes', async () => {
  const { session, workspace } = await banks();
  const run = workspace.run('SOLCBEW', { from: '2025-01-31' });
  const printed = await iwbIn('', `run SOLCBEW -w ${session.workspace.path} --from 2025-01-31`);
  expect(run.levels).toEqual(
    csvRows(printed.out).map(({ date, level, unrounded }) => ({ date, level: +level, unrounded: +unrounded })),
  );
  expect(run).toMatchObject({ id: 'SOLCBEW', revision: 1, simulated: false });
  expect(run.warnings.length + run.notes.length).toBe(printed.err.trim().split('\n').length);
  const last = run.rebalances.at(-1);
  expect(last).toMatchObject({ selectionDay: '2025-03-14', rebalanceDay: '2025-03-21' });
  expect(last.weights[0]).toEqual({ id: 'AAA', name: 'Banque Générale', weight: 0.5 });
  expect(last.candidates()[2]).toMatchObject({ id: 'INS', selected: false, reason: expect.stringMatching(/^Out: /) });
});

test('takes parameters and an earlier revision', async () => {
  const { session, workspace } = await banks();
  const held = (options) => workspace.run('SOLCBEW', options).rebalances[0].weights.map(({ id }) => id);
  expect(held({ set: { min_free_float: 1.5e11 } })).toEqual(['AAA']);
  await importFiles(session, { files: csvFiles({ 'floats.csv': 'date,id,free_float_shares\n2024-06-03,AAA,1000\n' }) });
  expect([held({}), held({ revision: 1 })]).toEqual([['BBB'], ['AAA', 'BBB']]);
});

test('a misuse is a Failure that says what to do', async () => {
  const { workspace } = await banks();
  const [rebalance] = workspace.run('SOLCBEW').rebalances;
  for (const [options, message] of [
    [{ form: '2025-01-31' }, 'no option "form"'],
    [{ from: '31/01/2025' }, 'from is not a date'],
    [{ to: new Date(2025, 1, 3) }, 'to is not a date'],
    [{ from: '2025-03-03', to: '2025-02-03' }, 'is after to'],
    [{ set: { floor: 1 } }, 'no parameter "floor"'],
    [{ revision: 9 }, 'revision 9'],
  ])
    expect(() => workspace.run('SOLCBEW', options)).toThrow(message);
  expect(() => workspace.run('NONE')).toThrow(Failure);
  workspace.close();
  expect(() => rebalance.candidates()).toThrow('has been closed');
  await expect(openWorkspace(join(temporaryFolder(), 'none.iwb'))).rejects.toMatchObject({ code: 'bad-workspace' });
});

test('refuses a Node on which SQLite would crash', async () => {
  const versions = vi.spyOn(process, 'versions', 'get').mockReturnValue({ ...process.versions, node: '20.20.2' });
  onTestFinished(() => versions.mockRestore());
  await expect(openWorkspace('any.iwb')).rejects.toThrow('needs Node 24, and this is Node 20.20.2');
});

test('gives the holdings of the command', async () => {
  const { session, workspace } = await banks();
  const { rows } = workspace.holdings('SOLCBEW', { on: '2025-03-21', by: 'industry', columns: ['weight', 'count'] });
  expect(rows.at(-1)).toEqual({ date: '2025-03-21', group: 'Total', weight: expect.closeTo(1, 12), count: 2 });
  const command = `holdings SOLCBEW -w ${session.workspace.path} --on 2025-03-21 --by industry --columns weight,count`;
  const printed = csvRows((await iwbIn('', command)).out);
  expect(rows).toEqual(printed.map((row) => ({ ...row, weight: +row.weight, count: +row.count })));
  expect(() => workspace.holdings('SOLCBEW', { group: 'industry' })).toThrow('no option "group"');
});
