import { iso } from '../../core/dates/day.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import { Failure } from '../../core/failure.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { Shortfall } from '../../core/market/shortfall.ts';
import type { Progress } from '../../core/progress.ts';
import { caveatsOf } from '../../core/run/caveats.ts';
import type { CsvValue } from '../../data/csv.ts';
import type { Session } from '../session.ts';
import { calculateIndex, type IndexRun } from './calculate-index.ts';
import type { ShownDates } from './calculate.ts';
import { resultCsv } from './run-files.ts';
import { indicesWith } from './what-if-rules.ts';

export type Attempt = { definition: Definition } & (
  { status: 'calculated'; calculated: IndexRun } | { status: 'no data' | 'failed'; failure: Failure }
);

/** Yields one run at a time, so that each can be written out and freed before the next. */
export function* runAll(
  session: Session,
  dates: ShownDates,
  progress: Progress,
  settings: Settings = {},
): Generator<Attempt> {
  for (const definition of indicesWith(session, settings)) {
    let attempt: Attempt;
    try {
      attempt = { definition, status: 'calculated', calculated: calculateIndex(session, definition, dates, progress) };
    } catch (error) {
      if (!(error instanceof Failure) || error.code === 'cancelled' || error.code === 'bad-workspace') throw error;
      attempt = { definition, status: error instanceof Shortfall ? 'no data' : 'failed', failure: error };
    }
    yield attempt;
  }
}

export function summaryRow(attempt: Attempt): CsvValue[] {
  const { id, name, decimals } = attempt.definition;
  if (attempt.status !== 'calculated')
    return [
      id,
      name,
      attempt.status,
      null,
      null,
      null,
      null,
      `${attempt.failure.message} ${attempt.failure.remedy}`,
      null,
    ];
  const { run, notices } = attempt.calculated;
  const last = run.levels[run.levels.length - 1];
  const warnings = notices.filter(({ kind }) => kind === 'warning');
  return [
    id,
    name,
    attempt.status,
    iso(run.days[0]),
    iso(last.day),
    last.published.toFixed(decimals),
    warnings.length,
    warnings.map(({ text }) => text).join(' '),
    caveatsOf(run).join('; '),
  ];
}

export function summaryCsv(rows: readonly CsvValue[][], simulated: boolean): string {
  return resultCsv(
    ['index', 'name', 'status', 'from', 'to', 'level', 'warnings', 'message', 'caveat'],
    rows,
    simulated,
  );
}
