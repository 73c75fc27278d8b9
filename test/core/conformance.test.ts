import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { Calendars } from '../../core/dates/calendars.ts';
import { fromIso, iso } from '../../core/dates/day.ts';
import { rebalancesBetween } from '../../core/dates/schedule.ts';
import { silent } from '../../core/progress.ts';
import { analyticsCsv } from '../../service/runs/analytics.ts';
import { calculate } from '../../service/runs/calculate.ts';
import { runFiles } from '../../service/runs/run-files.ts';
import { csvRows, imported } from '../support/imported.ts';
import { builtIn } from '../support/small-runs.ts';

type Row = Record<string, string>;

const filesOf = (name: string) =>
  unzipSync(readFileSync(new URL(`../fixtures/conformance/${name}.zip`, import.meta.url)));
const datesOf = ({ from, to }: Row) => ({ from: fromIso(from), to: fromIso(to) });
const keysOf = (rows: Row[], columns: string[]) => rows.map((row) => columns.map((name) => row[name]).join(' '));

/** The expected values that are missing or too far off. A blank one is not compared. */
function differences(actual: Row[], expected: Row[], key: string[], tolerances: Record<string, number>) {
  const found = new Map(keysOf(actual, key).map((each, at) => [each, actual[at]]));
  expect(expected.length).toBeGreaterThan(0);
  return keysOf(expected, key).flatMap((each, at) =>
    Object.entries(tolerances).flatMap(([column, tolerance]) => {
      const [got, wanted] = [found.get(each)?.[column], expected[at][column]];
      const agrees = wanted === '' || Math.abs(Number(got || NaN) - Number(wanted)) <= tolerance;
      return agrees ? [] : `${each}: ${column} is ${got}, not ${wanted}`;
    }),
  );
}

// The expected files have ten decimals for levels, and twelve for weights and scores.
const OUTPUTS = [
  { file: 'levels.csv', key: ['date'], tolerances: { level: 0, unrounded: 1e-9 }, whole: true },
  { file: 'weights.csv', key: ['rebalance_day', 'selection_day', 'id'], tolerances: { weight: 1e-11 }, whole: true },
  { file: 'selection.csv', key: ['selection_day', 'id'], tolerances: { score: 1e-11 }, whole: false },
];

test.each(['g7', 'canada', 'ex-north-america', 'banks', 'constant-maturity'])('the reference case %s', async (name) => {
  const files = filesOf(name);
  const { runs, analytics } = JSON.parse(strFromU8(files['case.json']));
  const inputs = Object.entries(files).filter(([path]) => path.startsWith('input/'));
  const session = await imported(inputs.map(([path, bytes]) => ({ name: path, bytes })));

  for (const run of runs) {
    const settings = Object.fromEntries(Object.entries(run.set).map(([key, value]) => [key, String(value)]));
    const calculated = calculate(builtIn(run.index, settings), session.market(), datesOf(run), silent);
    const written = runFiles(session, calculated, silent);
    for (const { file, key, tolerances, whole } of OUTPUTS) {
      const bytes = files[`expected/${run.name}/${file}`];
      if (!bytes && file !== 'levels.csv') continue;
      const [actual, expected] = [csvRows(written[file]), csvRows(strFromU8(bytes))];
      expect(differences(actual, expected, key, tolerances as Record<string, number>), run.name).toEqual([]);
      if (whole) expect(actual.length, `${run.name} ${file}`).toBe(expected.length);
    }
  }

  if (!analytics) return;
  const request = { ...datesOf(analytics), settlement: analytics.settlement, price: 'bid' as const };
  const { header, days } = analyticsCsv(session, request, silent);
  const actual = csvRows(header + Array.from(days, String).join(''));
  const expected = csvRows(strFromU8(files['expected/analytics.csv']));
  expect(differences(actual, expected, ['date', 'id'], analytics.tolerance)).toEqual([]);
});

const dates = filesOf('dates');
const { from, to } = datesOf({ from: '2007-01-01', to: '2035-12-31' });
const groups = (file: string, by: string) => [...Map.groupBy(csvRows(strFromU8(dates[file])), (row) => row[by])];

test.each(groups('holidays.csv', 'calendar'))('the closures of %s from 2007 to 2035', (code, rows) => {
  const closures = new Calendars().get(code).closures(from, to);
  expect(closures.map(({ day }) => iso(day))).toEqual(keysOf(rows, ['date']));
});

test.each(groups('schedule.csv', 'index'))('the schedule of %s from 2007 to 2035', (id, rows) => {
  const { schedule, calendar } = builtIn(id);
  const days = rebalancesBetween(schedule, new Calendars().join(calendar), from, to);
  expect(days.map(({ selectionDay, rebalanceDay }) => `${iso(selectionDay)} ${iso(rebalanceDay)}`)).toEqual(
    keysOf(rows, ['selection_day', 'rebalance_day']),
  );
});
