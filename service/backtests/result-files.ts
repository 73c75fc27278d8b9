import type { Measured, Statistic } from '../../core/analysis/statistics.ts';
import { subPeriodsOf } from '../../core/analysis/sub-periods.ts';
import { fromIso, iso } from '../../core/dates/day.ts';
import type { CsvValue } from '../../data/csv.ts';
import { resultCsv } from '../runs/run-files.ts';
import { comparedDays, type ComparedHoldings, holdingsOn } from './compared-holdings.ts';
import type { Comparison, Side } from './comparison.ts';
import type { Sweep } from './sweep.ts';

export interface Table {
  header: string[];
  rows: CsvValue[][];
}

const namesOf = (statistics: readonly Statistic[]): string[] => statistics.map(({ name }) => name);
const cellsOf = (statistics: readonly Statistic[], measured: Measured | null): CsvValue[] =>
  statistics.map(({ name }) => measured?.[name]);

export function sweepTable({ index, from, to, revision, axes, statistics, points }: Sweep): Table {
  return {
    header: [
      ...axes.map(({ parameter }) => parameter),
      'status',
      ...namesOf(statistics),
      'index',
      'from',
      'to',
      'revision',
      'warnings',
      'message',
    ],
    rows: points.map(({ settings, statistics: measured, problem, warnings }) => [
      ...axes.map(({ parameter }) => settings[parameter]),
      measured === null ? 'failed' : problem === null ? 'calculated' : 'partial',
      ...cellsOf(statistics, measured),
      ...[index, from, to, revision, warnings.length],
      [problem ?? [], warnings].flat().join(' '),
    ]),
  };
}

function holdingRows({ day, sides, holdings }: ComparedHoldings): CsvValue[][] {
  return holdings.flatMap(({ id, name, weights, reasons }) =>
    sides.map(({ label }, at) => [day, id, name, label, weights[at], reasons[at]]),
  );
}

export type ComparisonPart = 'statistics' | 'periods' | 'levels' | 'differences' | 'holdings';

export function comparisonTables(comparison: Comparison, sides: readonly Side[]): Record<ComparisonPart, () => Table> {
  const { days, runs, statistics, differences, unit } = comparison;
  return {
    statistics: () => ({
      header: ['run', 'currency', 'from', 'to', ...namesOf(statistics), 'caveat', 'message'],
      rows: runs.map((run) => [
        run.label,
        run.currency,
        days[0],
        days.at(-1),
        ...cellsOf(statistics, run.statistics),
        run.caveats.join('; '),
        [...run.hindsight, ...run.warnings].join(' '),
      ]),
    }),
    periods: () => ({
      header: [
        'period',
        'from',
        'to',
        'run',
        ...(unit.compounds ? ['return_pct', 'difference_pct'] : ['change_bp', 'difference_bp']),
      ],
      rows: subPeriodsOf(days.map(fromIso), unit).flatMap(({ name, label: period, from, to }) =>
        runs.map(({ label, statistics: own }) => [
          period,
          iso(from),
          iso(to),
          label,
          own[name],
          (own[name] ?? 0) - (runs[0].statistics[name] ?? 0),
        ]),
      ),
    }),
    levels: () => ({
      header: ['date', 'run', ...unit.compared.columns],
      rows: days.flatMap((day, at) =>
        runs.map(({ label, levels, relative, drawdowns }) => [
          day,
          label,
          levels[at],
          relative[at],
          ...drawdowns.slice(at, at + 1),
        ]),
      ),
    }),
    differences: () => ({
      header: ['kind', 'topic', 'run', 'value'],
      rows: differences.flatMap(({ kind, topic, values }) =>
        runs.map(({ label }, at) => [kind.toLowerCase(), topic, label, values[at]]),
      ),
    }),
    holdings: () => ({
      header: ['date', 'id', 'name', 'run', 'weight', 'reason'],
      rows: comparedDays(sides).flatMap((day) => holdingRows(holdingsOn(sides, day))),
    }),
  };
}

/** JSON is a list of the CSV's rows, each an object with the same names. */
export function tableText({ header, rows }: Table, format: 'csv' | 'json', simulated: boolean): string {
  if (format === 'csv') return resultCsv(header, rows, simulated);
  const records = rows.map((row) => ({
    ...Object.fromEntries(header.map((name, at) => [name, row[at] ?? null])),
    ...(simulated && { data: 'simulated' }),
  }));
  return `${JSON.stringify(records, null, 2)}\n`;
}
