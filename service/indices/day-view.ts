import { levelFigures } from '../../core/analysis/level-figures.ts';
import { type Day, iso, isoOrNull, lastOnOrBefore } from '../../core/dates/day.ts';
import type { LevelFigures } from '../../core/formulas/formula.ts';
import type { Equation } from '../../core/formulas/registry.ts';
import { sum } from '../../core/numbers/sums.ts';
import type { Progress } from '../../core/progress.ts';
import { proxyNotice } from '../../core/run/notices.ts';
import { type Run, selectionInForce } from '../../core/run/run.ts';
import { capitalised, counted, someOf } from '../../core/words.ts';
import { filesOf, type RateLeg } from '../runs/provenance.ts';
import { shownRunOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { holdingLine, type HoldingLine, rateLines } from './holding-lines.ts';

export interface WorkedLevel {
  level: number;
  unrounded: number;
  /** The sum of the lines' contributions, calculated independently of the level. */
  sum: number;
  formula: Equation;
  lines: HoldingLine[];
  /** The files that the day's prices come from. */
  priceFiles: string[];
  rates: RateLeg[];
  figures: LevelFigures;
}

export interface DayView {
  day: string;
  previous: string | null;
  next: string | null;
  first: string;
  last: string;
  /** The rebalance whose composition is in force. */
  rebalanceDay: string | null;
  /** Stale prices and rates, and a proxy universe. */
  cautions: string[];
  worked: WorkedLevel | null;
  missing: { message: string; remedy: string } | null;
}

function workedLevel(session: Session, run: Run, position: number, withLines: boolean): WorkedLevel {
  const { day, published, unrounded } = run.levels[position];
  const breakdown = run.breakdown(position);
  const lines = run.formula.lines(breakdown);
  return {
    level: published,
    unrounded,
    sum: sum(lines, ({ contribution }) => contribution),
    formula: run.formula.equation(breakdown),
    lines: withLines ? lines.map((line) => holdingLine(session, line, day)) : [],
    priceFiles: filesOf(
      session,
      lines.flatMap(({ priced }) => priced ?? []),
    ),
    rates: rateLines(session, lines, run.definition.currency),
    figures: levelFigures(run, position),
  };
}

export function staleOn(run: Run, day: Day): string[] {
  const stale = run.stale.filter((each) => each.day === day);
  return [...Map.groupBy(stale, ({ kind, since }) => `${kind} ${since}`).values()].map((entries) => {
    const [{ kind, since }] = entries;
    const what = counted(entries.length, kind === 'price' ? 'stale price' : `stale ${kind} rate`);
    return `${capitalised(what)}: the data has nothing newer than ${iso(since)} for ${someOf(entries.map(({ id }) => id))}.`;
  });
}

export function proxiesOn(run: Run, day: Day): string[] {
  return selectionInForce(run, day).proxiedParents.map((parent) => `${proxyNotice(parent)}.`);
}

/** The last business day of the run that is on or before the day asked for; by default, its last with a level. */
export function dayView(
  session: Session,
  { day: asked, lines, ...request }: RunRequest & { day?: Day | undefined; lines?: 'none' | undefined },
  progress: Progress,
): DayView {
  const { run } = shownRunOf(session, request, progress);
  const day = run.calendar.onOrBefore(Math.min(Math.max(asked ?? run.days[run.days.length - 1], run.start), run.end));
  const missing = run.missing.find((each) => each.day === day)?.cause;
  const inForce = selectionInForce(run, day);
  return {
    day: iso(day),
    previous: isoOrNull(day > run.start ? run.calendar.step(day, -1) : null),
    next: isoOrNull(day < run.end ? run.calendar.step(day, 1) : null),
    first: iso(run.start),
    last: iso(run.end),
    rebalanceDay: iso(inForce.rebalanceDay),
    cautions: [...staleOn(run, day), ...proxiesOn(run, day)],
    worked: missing ? null : workedLevel(session, run, lastOnOrBefore(run.days, day), lines !== 'none'),
    missing: missing ? { message: missing.message, remedy: missing.remedy } : null,
  };
}
