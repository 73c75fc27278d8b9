import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { packagePath } from '../../../data/package-root.ts';
import { calendarIcs } from '../../../service/calendar/calendar-files.ts';
import { calendarOf } from '../../../service/calendar/calendar.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { csvRows, imported } from '../../support/imported.ts';
import { builtIn } from '../../support/small-runs.ts';
import { threeIssuers } from '../../support/three-issuers.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const BONDS = {
  'bonds.csv': `id,name,country,currency,issuer_type,coupon,maturity_date,amount,valid_from
DUE,"Bund; 2%, 2025",DE,EUR,sovereign,2,2025-02-17,5000000000,
CALLED,Called,DE,EUR,corporate,2,2025-02-18,500000000,
LONGER,Extended,DE,EUR,corporate,2,2025-02-19,500000000,
LONGER,Extended,DE,EUR,corporate,2,2028-02-19,500000000,2024-06-03
`,
  'calls.csv': 'date,id,type,price\n2025-02-03,CALLED,redemption,101\n',
};

const workspace = (more = {}) => imported(csvFiles({ ...twoBanks(), ...BONDS, ...more }));
const between = (from, to, more = {}) => ({ from: fromIso(from), to: fromIso(to), ...more });
const listed = ({ entries }) => entries.map(({ date, title }) => `${date} ${title}`);
const uids = (view) =>
  calendarIcs(view)
    .replaceAll('\r\n ', '')
    .match(/^UID:.*/gm);

test('indices on one schedule share an entry, and the daily ones have none', async () => {
  const view = calendarOf(
    await workspace(),
    between('2025-02-01', '2025-02-28', { kinds: ['selection', 'rebalance'] }),
  );
  expect(listed(view)).toEqual([
    '2025-02-19 Selection: Canadian universe',
    '2025-02-20 Selection: G7 government',
    '2025-02-26 Selection: Ex-North America',
    '2025-02-28 Rebalance: Canadian universe',
    '2025-02-28 Rebalance: Ex-North America',
    '2025-02-28 Rebalance: G7 government',
  ]);
  expect(view.entries[1]).toMatchObject({ indices: ['SOLSOVG7', 'SOLSG7CH'], rebalanceDay: '2025-02-28' });
  expect(view.daily).toHaveLength(27);
});

test('a selection is listed though its rebalance is after the range', async () => {
  expect(listed(calendarOf(await workspace(), between('2025-03-14', '2025-03-14')))).toEqual([
    '2025-03-14 Selection: Canada banks',
  ]);
});

test('a decision point is listed', async () => {
  const { entries } = calendarOf(await workspace(), between('2026-01-01', '2026-12-31', { kinds: ['decision'] }));
  expect(entries).toMatchObject([{ date: '2026-04-15', indices: ['FSOFIB10'] }]);
});

test('events have names and sources, and a bond that was called or extended does not mature', async () => {
  const { entries } = calendarOf(
    await workspace(),
    between('2025-02-01', '2025-02-28', { kinds: ['event', 'maturity'] }),
  );
  expect(entries.map(({ title, detail, source }) => [title, detail, source])).toEqual([
    ['Redemption: Called (CALLED)', 'At 101.', 'calls.csv, line 2'],
    ['Dividend: Banque Générale (AAA)', 'CAD 2 a share.', 'events.csv, line 2'],
    ['Maturity: Bund; 2%, 2025 (DUE)', 'EUR 5bn outstanding.', 'bonds.csv, line 2'],
    ['Split: Beta Bank (BBB)', 'Each share becomes 2.', 'events.csv, line 3'],
  ]);
});

test('a family keeps only its own days, holidays and securities', async () => {
  expect(
    listed(calendarOf(await workspace(), between('2025-01-15', '2025-02-28', { family: 'Canada banks' }))),
  ).toEqual([
    '2025-02-10 Dividend: Banque Générale (AAA)',
    '2025-02-17 Family Day',
    '2025-02-20 Split: Beta Bank (BBB)',
  ]);
});

test('an event is listed against an index only while it holds the security', async () => {
  const banks = twoBanks('2025-03-18');
  const closes = banks['closes.csv'].match(/^.*,BBB,.*\n/gm).join('');
  const session = await workspace({
    ...banks,
    // SMALL never qualifies. LATE is selected on 14 March, and held from the close of 21 March.
    'equities.csv': `${banks['equities.csv']}SMALL,Small,XTSE,common,Major Banks,CAD\nLATE,Late,XTSE,common,Major Banks,CAD\n`,
    'floats.csv': `${banks['floats.csv']}2024-01-02,SMALL,1000\n2024-01-02,LATE,1000\n2025-03-03,LATE,2000000000\n`,
    'closes.csv': banks['closes.csv'] + closes.replaceAll('BBB', 'SMALL') + closes.replaceAll('BBB', 'LATE'),
    'events.csv': `${banks['events.csv']}2025-02-11,SMALL,dividend,1,\n2025-03-17,LATE,dividend,1,\n2025-03-20,LATE,split,,2\n2025-03-21,LATE,dividend,1,\n2025-03-24,LATE,dividend,1,\n`,
  });
  const { entries } = calendarOf(session, between('2025-02-10', '2025-03-31', { kinds: ['event'] }));
  expect(entries.map(({ date, security, indices }) => [date, security, ...indices].join(' '))).toEqual([
    '2025-02-10 AAA SOLCBEW',
    '2025-02-11 SMALL',
    '2025-02-20 BBB SOLCBEW',
    '2025-03-17 LATE',
    '2025-03-20 LATE SOLCBEW',
    '2025-03-21 LATE',
    '2025-03-24 LATE SOLCBEW',
  ]);
  expect(entries[4].detail).toBe('Each share becomes 2. Selected for SOLCBEW, and not yet held.');
});

test('a bond that is held now, but ages out first, does not mature in the index', async () => {
  const bonds = threeIssuers();
  const call = 'date,id,type,price\n2027-06-01,C1,redemption,100\n';
  const session = await imported(csvFiles({ ...bonds, 'events.csv': call }));
  const { entries } = calendarOf(session, between('2027-06-01', '2028-01-31', { kinds: ['event', 'maturity'] }));
  expect(entries).toMatchObject([
    { kind: 'event', security: 'C1', indices: expect.arrayContaining(['SOLCAUTR']) },
    { kind: 'maturity', security: 'A1', indices: [] },
  ]);
});

test("the user's holidays are listed with their file, and move a day without changing its UID", async () => {
  const session = await workspace();
  const march = between('2025-03-01', '2025-03-31', { kinds: ['rebalance'], family: 'Canada banks' });
  const before = calendarOf(session, march);
  const files = csvFiles({ 'desk.csv': 'date,calendar,status\n2025-03-21,XTSE,closed\n2025-03-04,DESK,closed\n' });
  await importFiles(session, { files });
  const after = calendarOf(session, march);
  expect([before, after].map(({ entries }) => entries[0].date)).toEqual(['2025-03-21', '2025-03-24']);
  expect(uids(after)).toEqual(uids(before));
  const { entries, calendars } = calendarOf(session, between('2025-03-01', '2025-03-31', { kinds: ['holiday'] }));
  expect(entries.map(({ source }) => source)).toEqual(['DESK: desk.csv, line 3', 'XTSE: desk.csv, line 2']);
  expect(calendars.find(({ code }) => code === 'XTSE').source).toMatch(/^TMX.*; 1 day from desk.csv$/);
  // DESK has no days in 2026, which is no reason to fail.
  expect(calendarOf(session, between('2026-01-01', '2026-01-01')).entries).toHaveLength(1);
});

test('UIDs are unique, and the same whichever index is asked for', async () => {
  const session = await workspace();
  const years = between('2025-01-01', '2027-12-31');
  const all = uids(calendarOf(session, years));
  expect(new Set(all).size).toBe(all.length);
  expect(all).toEqual(expect.arrayContaining(uids(calendarOf(session, years, [builtIn('SOLSG7CH')]))));
});

test('iCalendar has all-day events with escaped text, and labels what is simulated', async () => {
  const session = await imported(csvFiles(twoBanks()));
  await importFiles(session, { files: csvFiles(BONDS), simulated: true });
  const text = calendarIcs(calendarOf(session, between('2025-02-17', '2025-02-17', { kinds: ['maturity'] })));
  expect(text.split('\r\n')).toEqual(
    expect.arrayContaining([
      'X-WR-CALNAME:Index Workbench (simulated data)',
      'DTSTART;VALUE=DATE:20250217',
      'DTEND;VALUE=DATE:20250218',
      String.raw`SUMMARY:[Simulated] Maturity: Bund\; 2%\, 2025 (DUE)`,
    ]),
  );
});

test('the command prints the chosen indices, each once', async () => {
  const args = 'calendar --from 2025-03-01 --to 2025-03-31 --index SOLCBEW --index solcbew --index SOLSOVG7 -w'.split(
    ' ',
  );
  const { path } = (await workspace()).workspace;
  const { stdout } = spawnSync(process.execPath, [packagePath('cli', 'main.ts'), ...args, path], { encoding: 'utf8' });
  expect(csvRows(stdout)).toMatchObject([
    { date: '2025-03-14', kind: 'selection', indices: 'SOLCBEW', rebalance_day: '2025-03-21' },
    { date: '2025-03-19', kind: 'deadline', indices: 'SOLCBEW' },
    { date: '2025-03-21', kind: 'rebalance', indices: 'SOLCBEW' },
  ]);
}, 60_000);

test('without holders, a month has the same entries and calculates no index', async () => {
  const session = await workspace();
  const steps: string[] = [];
  const month = (more) =>
    calendarOf(session, between('2025-02-01', '2025-02-28', more), undefined, (step) => steps.push(step));
  const quick = month({ holders: 'none' });
  expect(steps).toEqual([]);
  expect(listed(quick)).toEqual(listed(month({})));
  expect(steps).toContain('Calculating SOLCBEW');
});
