import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { iwbIn } from '../support/command-line.ts';
import { csvRows } from '../support/imported.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { closesOn, twoBanks, writeFiles } from '../support/two-banks.ts';

/** The two banks up to Monday 3 February 2025. */
async function banks() {
  const folder = temporaryFolder();
  writeFiles(folder, twoBanks('2025-02-03'));
  const iwb = (...words) => iwbIn(folder, [...words, '-w', '~w.iwb']);
  await iwb('import', folder);
  return {
    folder,
    iwb,
    async deliver(day, closes: Record<string, number> = closesOn(day)) {
      const rows = Object.entries(closes).map(([id, close]) => `${day},${id},${close},9000000\n`);
      writeFiles(folder, { 'day.csv': `date,id,close,volume\n${rows.join('')}` });
      await iwb('import', '~day.csv');
    },
    async close(...more) {
      const result = await iwb('close', '--index', 'SOLCBEW', '--out', '~out', ...more);
      const rows = csvRows(result.out);
      return { ...result, rows, days: rows.map(({ date, status }) => `${date} ${status}`) };
    },
    log: async () => csvRows((await iwb('log')).out),
  };
}

test('a clean day closes at the level worked by hand, and a repeat changes nothing', async () => {
  const { close, log, folder, iwb } = await banks();
  const first = await close();
  // 50 points of each: AAA is up 1.5% and BBB down 1.5%.
  expect(first.rows).toMatchObject([
    { index: 'SOLCBEW', date: '2025-02-03', status: 'closed', level: '100.00', priced_weight: '1', exceptions: '0' },
  ]);
  const files = join(folder, 'out/2025-02-03/SOLCBEW');
  expect(readdirSync(files)).toEqual(
    expect.arrayContaining(['level.csv', 'closing.csv', 'opening.csv', 'proforma.csv', 'forecast.csv']),
  );
  const [entries, manifest] = [await log(), readFileSync(join(files, 'manifest.json'), 'utf8')];
  expect(entries.at(-1).summary).toContain('Closed SOLCBEW on 2025-02-03 at 100.00');
  expect(await close()).toMatchObject({ status: 0, out: first.out });
  expect([await log(), readFileSync(join(files, 'manifest.json'), 'utf8')]).toEqual([entries, manifest]);
  expect(await iwb('verify')).toMatchObject({ status: 0, out: expect.stringContaining('Recomputed 1 closed level') });
});

test('every index has a row, and neither a holiday nor a lack of data is a failure', async () => {
  const { iwb } = await banks();
  const { out, status } = await iwb('close');
  expect([status, csvRows(out).length, csvRows(out).filter((row) => row.status === 'no-data').length]).toEqual([
    0, 33, 32,
  ]);
  const weekend = await iwb('close', '--on', '2025-02-01', '--index', 'SOLCBEW');
  expect([weekend.status, csvRows(weekend.out)[0].status]).toEqual([0, 'holiday']);
});

test('a partial delivery holds its day and the later ones, and the close catches up once the rest arrives', async () => {
  const { close, deliver, folder } = await banks();
  await close();
  await deliver('2025-02-04');
  await deliver('2025-02-05', { AAA: 102.5 });
  await deliver('2025-02-06');
  const held = await close();
  expect(held).toMatchObject({ status: 1, days: ['2025-02-04 closed', '2025-02-05 held', '2025-02-06 held'] });
  // AAA is 51.25 points of 100.25.
  expect(Number(held.rows[1].priced_weight)).toBeCloseTo(51.25 / 100.25, 8);
  expect(held.err).toContain('Missing: 1 price (BBB)');
  expect(readdirSync(join(folder, 'out'))).toEqual(['2025-02-03', '2025-02-04']);
  await deliver('2025-02-05');
  expect(await close()).toMatchObject({ status: 0, days: ['2025-02-05 closed', '2025-02-06 closed'] });
});

test('--accept closes a held day and keeps the reason, and the limits are settings', async () => {
  const { close, deliver, log, iwb } = await banks();
  await deliver('2025-02-04', { AAA: 102 });
  expect((await iwb('close', '--accept', ' ')).err).toContain('reason');
  expect(await close('--accept', 'BBB is suspended')).toMatchObject({ status: 0, days: ['2025-02-04 closed'] });
  expect((await log()).at(-1)).toMatchObject({
    reason: 'BBB is suspended',
    summary: expect.stringContaining('although it was held'),
  });
  await deliver('2025-02-05', { AAA: 102.5 });
  expect((await close()).status).toBe(1);
  expect((await iwb('close-limits', '--priced', '50')).out).toBe('priced_percent,exception_bp\n50,1\n');
  expect((await close()).status).toBe(0);
});

test('a wrong price holds the index until it is accepted, and another wrong one holds it again', async () => {
  const { close, deliver, iwb, log } = await banks();
  await deliver('2025-02-04', { AAA: 10.2, BBB: 49 });
  expect(await close()).toMatchObject({ status: 1, rows: [{ status: 'held', exceptions: '1' }] });
  const [exception] = csvRows((await iwb('exceptions')).out);
  expect(exception).toMatchObject({
    id: 'AAA',
    index: 'SOLCBEW',
    status: 'open',
    source: expect.stringContaining('day.csv, line 2'),
  });
  expect(Number(exception.effect_bp)).toBeLessThan(-4000);
  await iwb('exceptions', '--accept', 'AAA', '--reason', 'It really fell');
  expect((await log()).at(-1)).toMatchObject({ action: 'accept-exception', reason: 'It really fell' });
  await deliver('2025-02-04', { AAA: 1.02 });
  expect((await close()).status).toBe(1);
  await deliver('2025-02-04', { AAA: 10.2 });
  expect(await close()).toMatchObject({ status: 0, rows: [{ status: 'closed', exceptions: '0' }] });
});

test('a closed day changes only by a correction, which keeps the first level', async () => {
  const { close, deliver, iwb, folder } = await banks();
  const levelInFile = () =>
    csvRows(readFileSync(join(folder, 'out/2025-02-03/SOLCBEW/level.csv'), 'utf8').replace('\ufeff', ''))[0].level;
  await close();
  await deliver('2025-02-03', { AAA: 102.5 });
  const again = await close();
  expect([again.rows[0].level, levelInFile()]).toEqual(['100.00', '100.00']);
  expect(again.err).toContain('A correction of SOLCBEW is due');
  const due = await iwb('closed', '--due');
  expect(csvRows(due.out)).toMatchObject([{ date: '2025-02-03', closed_level: '100', corrected_level: '100.5' }]);
  expect(due.err).toContain('close 101.5 → 102.5');
  await iwb('closed', '--correct', 'The vendor restated AAA', '--out', '~out');
  expect(levelInFile()).toBe('100.50');
  expect(csvRows((await iwb('closed')).out).map(({ level, status }) => `${level} ${status}`)).toEqual([
    '100.00 corrected',
    '100.50 official',
  ]);
  expect([(await iwb('closed', '--due')).err, (await iwb('verify')).status]).toEqual(['No correction is due.\n', 0]);
});

test('the causes of a correction are the rows that changed after their own close, and a cut list says so', async () => {
  const { close, deliver, iwb } = await banks();
  const days = ['04', '05', '06', '07', '10'].map((day) => `2025-02-${day}`);
  const causes = async () => (await iwb('closed', '--due')).err.split('\n').filter((line) => line.startsWith('  '));
  await close();
  for (const day of days) {
    await deliver(day);
    await close();
  }
  await deliver('2025-02-03', { AAA: 101.6 });
  await deliver('2025-02-06', { AAA: 103.1 });
  expect((await causes()).sort()).toEqual([
    expect.stringContaining('AAA | 2025-02-03 | close 101.5 → 101.6'),
    expect.stringContaining('AAA | 2025-02-06 | close 103 → 103.1'),
  ]);
  for (const day of ['2025-02-03', ...days])
    await deliver(day, { AAA: closesOn(day).AAA + 0.1, BBB: closesOn(day).BBB + 0.1 });
  expect((await causes()).slice(10)).toEqual(['  And 2 more rows.']);
});

test('verify finds a closed level that was changed from outside, by its seal and by recomputing it', async () => {
  const { close, iwb, folder } = await banks();
  await close();
  const database = new Database(join(folder, 'w.iwb'));
  database.exec('UPDATE closed_levels SET level = 101, unrounded = 101');
  database.close();
  const { status, err } = await iwb('verify');
  expect([status, err]).toEqual([
    1,
    expect.stringMatching(/closed_levels, row 1[^]*recorded as 101, and recomputed as 100/),
  ]);
});

test('a restart says so if it loses a member that is between the limits to enter and to stay', async () => {
  const folder = temporaryFolder();
  // BBB falls from CAD 100bn to about 8bn, which is enough to stay but not to enter.
  const { 'floats.csv': floats, ...rest } = twoBanks();
  writeFiles(folder, { ...rest, 'floats.csv': `${floats}2025-03-03,BBB,400000000\n` });
  await iwbIn(folder, ['import', folder, '-w', '~w.iwb']);
  const [history, restart] = [
    await iwbIn(folder, 'run SOLCBEW -w ~w.iwb'),
    await iwbIn(folder, 'run SOLCBEW -w ~w.iwb --from 2025-03-21'),
  ];
  expect([history, restart].map(({ out }) => csvRows(out).at(-1).count)).toEqual(['2', '1']);
  expect([history, restart].map(({ err }) => err.includes('it leaves out BBB'))).toEqual([false, true]);
});

test('a wrong price that is imported for a closed day holds the next one, and its correction', async () => {
  const { close, deliver, iwb } = await banks();
  await close();
  await deliver('2025-02-04');
  await deliver('2025-02-03', { AAA: 10.15 });
  expect(await close()).toMatchObject({
    status: 1,
    err: expect.stringContaining('The data of 2025-02-03 has changed since its close'),
  });
  expect(await iwb('closed', '--correct', 'Restated')).toMatchObject({
    status: 1,
    err: expect.stringContaining('was not corrected'),
  });
  await deliver('2025-02-03');
  expect((await close()).status).toBe(0);
});

test('a first close is held by a wrong price of the day before', async () => {
  const { close, deliver } = await banks();
  await deliver('2025-02-03', { AAA: 1015 });
  await deliver('2025-02-04');
  expect(await close()).toMatchObject({ status: 1, err: expect.stringContaining('It rests on 2025-02-03') });
});

test('a correction that withdraws a level sets its files aside', async () => {
  const { close, deliver, iwb, folder } = await banks();
  await deliver('2025-02-04');
  await close();
  await iwb('undo', '2', '--reason', 'The wrong file');
  await iwb('closed', '--correct', 'The wrong file', '--out', '~out');
  expect(readdirSync(join(folder, 'out/2025-02-04'))).toEqual(['SOLCBEW withdrawn in revision 3']);
  expect(csvRows((await iwb('closed')).out).map(({ status }) => status)).toEqual(['corrected', 'withdrawn']);
});

test('a wrong restatement of a selection day holds later closes and corrections, though it is not among the changed days', async () => {
  const { close, deliver, iwb, folder } = await banks();
  writeFiles(folder, twoBanks('2025-03-18'));
  await iwb('import', '~closes.csv');
  expect((await close()).days).toEqual(['2025-03-18 closed']);
  // The 14th fixes the shares that take effect on the 21st, and moves no closed level.
  await deliver('2025-03-14', { AAA: 10 * closesOn('2025-03-14').AAA });
  await deliver('2025-03-19');
  const held = await close();
  expect(held).toMatchObject({ status: 1, days: ['2025-03-19 held'] });
  expect(held.err).toContain('The data of 2025-03-14 has changed since the last close. AAA is at 1190');
  await deliver('2025-03-18', { BBB: closesOn('2025-03-18').BBB + 0.05 });
  expect((await iwb('closed', '--correct', 'Restated')).err).toContain('was not corrected. The data of 2025-03-14');
  await deliver('2025-03-14');
  expect(await close()).toMatchObject({ status: 0, days: ['2025-03-19 closed'] });
});

test('a closed day that has lost its prices is not corrected to carried ones', async () => {
  const { close, deliver, iwb } = await banks();
  await close();
  await deliver('2025-02-04', { AAA: 102, BBB: 49.5 });
  await close();
  await iwb('undo', '2', '--reason', 'The wrong file');
  await deliver('2025-02-05');
  const lost = 'The data of 2025-02-04 has changed since its close. Only 0% of its weight is priced';
  expect(await close()).toMatchObject({ status: 1, err: expect.stringContaining(lost) });
  expect(await iwb('closed', '--correct', 'Undone')).toMatchObject({ status: 1, err: expect.stringContaining(lost) });
});

test('an index that is closed daily fails the close when a gap ends its history', async () => {
  const { close, deliver } = await banks();
  await close();
  await deliver('2025-03-03');
  const stalled = await close();
  expect(stalled).toMatchObject({ status: 1, days: ['2025-03-03 no-data'] });
  expect(stalled.err).toContain('stops on 2025-02-03, because it has no prices from then until 2025-03-03. Import');
});
