import type { Calendar } from '../dates/calendar.ts';
import { type Day, iso } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import { baseScale, type Calculation, type Job } from '../formulas/calculation.ts';
import type { Breakdown, Formula } from '../formulas/formula.ts';
import { type Definition, formulaOf } from '../formulas/registry.ts';
import type { Rulebook } from '../formulas/rulebook.ts';
import type { Market } from '../market/market.ts';
import { Pricer } from '../market/pricer.ts';
import { round } from '../numbers/rounding.ts';
import { firstBy, lowest } from '../order.ts';
import { type Progress, silent } from '../progress.ts';
import type { Selection } from '../selection/select.ts';
import { decidedMarket, withCurrentIds } from './decisions/decided-market.ts';
import { anchorIn, type Decision, decisionsTo } from './decisions/decision.ts';
import { withoutDisruptedDays } from './decisions/disruptions.ts';
import { rulebookOf } from './decisions/rulebook.ts';
import { marketFor } from './market-for.ts';

export interface Level {
  day: Day;
  unrounded: number;
  published: number;
}

/** An index calculated over some dates. It is a pure function of the definition, data, decisions and dates. */
export interface Run extends Pick<
  Calculation,
  'days' | 'missing' | 'journal' | 'stale' | 'positions' | 'pending' | 'figuresOn' | 'notices' | 'carriedFrom'
> {
  definition: Definition;
  formula: Formula;
  pricer: Pricer;
  calendar: Calendar;
  rulebook: Rulebook;
  decisions: readonly Decision[];
  /** The first and last business day asked for. */
  start: Day;
  end: Day;
  /** One for each of `days`. */
  levels: readonly Level[];
  scaledBy: Scale['by'];
  /** The factor from the formula's levels to these. */
  scale: number;
  /** What is known against its rules, to stand beside every figure. */
  caveats?: readonly string[];
  /** Set if this shows only the later days of another run: that run. */
  whole?: Run;
  /** The selections that took effect, starting with the initial one. */
  rebalances: readonly Selection[];
  /** Selected by the run's end, to take effect after it. */
  upcoming: Selection | null;
  /** The breakdown of the level at `position` in `days`. */
  breakdown: (position: number) => Breakdown;
  /** Every close that the levels chain through: `days`, and the disrupted days among them. */
  closes: { days: readonly Day[]; level: (position: number) => number; breakdown: (position: number) => Breakdown };
}

export function jobFor(
  definition: Definition,
  market: Market,
  from: Day,
  to: Day,
  progress: Progress = silent,
  decisions: readonly Decision[] = [],
): Job {
  const calendar = market.calendars.join(definition.calendar);
  const ending = firstBy(
    decisionsTo('end', decisions),
    lowest(({ date }) => date),
  );
  if (ending && ending.date < from)
    throw new Failure(
      'missing-data',
      `${definition.id} ended on ${iso(ending.date)}, by ${ending.name}.`,
      'Choose earlier dates.',
    );
  const days = calendar.businessDays(from, Math.min(to, ending?.date ?? to));
  if (days.length === 0) {
    throw new Failure(
      'missing-data',
      `${definition.id} has no business day from ${iso(from)} to ${iso(to)}.`,
      'Choose other dates.',
    );
  }
  const current = withCurrentIds(decisions, market);
  const rulebook = rulebookOf(definition, calendar, current);
  const pricer = new Pricer(
    decidedMarket(
      marketFor(
        definition,
        market,
        rulebook.versions.map((each) => each.definition),
      ),
      current,
      rulebook.kept,
    ),
    definition.currency,
    definition.pricing,
    calendar,
  );
  return { pricer, imported: market, calendar, rulebook, days, progress };
}

/** The level that a chained index is scaled to, and its date. */
export function baseOf(definition: Definition): ReturnType<Formula['start']> {
  const formula = formulaOf(definition);
  return formula.chains ? formula.start(definition) : undefined;
}

export interface Scale {
  factor: number;
  /** What fixes it. Null if nothing does, so that the run starts at the base level. */
  by: 'anchor' | 'base date' | null;
}

/**
 * Scales levels to the anchor, or else to a base date up to `dataEnd`. The base date ignores decisions, and the anchor
 * those taken after it, so that no decision can change earlier levels.
 */
export function scaleOf(
  definition: Definition,
  market: Market,
  dataEnd: Day,
  calculation: Calculation,
  decisions: readonly Decision[],
): Scale {
  const { days } = calculation;
  const through = (date: Day, followed: readonly Decision[]): Calculation => {
    const differs = decisions.some((each) => each.action !== 'anchor' && each.date <= date && !followed.includes(each));
    return differs || date > days[days.length - 1]
      ? formulaOf(definition).calculate(definition, jobFor(definition, market, days[0], date, silent, followed))
      : calculation;
  };
  const anchor = anchorIn(decisions);
  if (anchor && formulaOf(definition).hasFixedScale?.(definition))
    throw new Failure(
      'bad-usage',
      `${definition.id} cannot be anchored: on another scale, its decrement in points would be another.`,
      'Give the level and its date as the base in the definition.',
    );
  if (anchor && anchor.stretch()?.from === days[0])
    return {
      factor: baseScale(anchor, through(anchor.date, decisions.slice(0, decisions.indexOf(anchor)))),
      by: 'anchor',
    };
  const base = baseOf(definition);
  if (base?.date === undefined || base.date < days[0] || base.date > dataEnd) return { factor: 1, by: null };
  return { factor: baseScale(base, through(base.date, [])), by: 'base date' };
}

/** `decisions` are in the order in which they were taken. A base date after `to` counts if it is no later than `dataEnd`. */
export function runIndex(
  definition: Definition,
  market: Market,
  from: Day,
  to: Day,
  progress: Progress = silent,
  decisions: readonly Decision[] = [],
  dataEnd: Day = to,
): Run {
  const job = jobFor(definition, market, from, to, progress, decisions);
  return runJob(definition, job, to, decisions, (whole) => scaleOf(definition, market, dataEnd, whole, decisions));
}

export function runJob(
  definition: Definition,
  job: Job,
  to: Day,
  decisions: readonly Decision[],
  scaleFor: (whole: Calculation) => Scale,
): Run {
  const formula = formulaOf(definition);
  const whole = formula.calculate(definition, job);
  const calculation = withoutDisruptedDays(whole, decisions);
  const { days, selections, missing } = calculation;
  if (days.length === 0) throw missing[missing.length - 1].cause;
  const end = job.days[job.days.length - 1];
  const { factor: scale, by: scaledBy } = scaleFor(whole);
  const hasEnded = decisionsTo('end', decisions).some(({ date }) => date <= to);
  const levels = calculation.levels.map((level, position): Level => {
    const [day, unrounded] = [days[position], level * scale];
    if (Number.isFinite(unrounded)) return { day, unrounded, published: round(unrounded, definition.decimals) };
    throw new Failure(
      'bad-input',
      `The level of ${definition.id} on ${iso(day)} is not a number: its holdings are worth nothing.`,
      'Check the prices, amounts and events up to that day.',
    );
  });
  return {
    definition,
    formula,
    pricer: job.pricer,
    calendar: job.calendar,
    rulebook: job.rulebook,
    decisions,
    start: job.days[0],
    end,
    days,
    levels,
    scaledBy,
    scale,
    missing,
    rebalances: selections.filter(({ rebalanceDay }) => rebalanceDay <= end),
    upcoming: hasEnded ? null : (selections.find(({ rebalanceDay }) => rebalanceDay > end) ?? null),
    journal: calculation.journal,
    stale: calculation.stale,
    notices: calculation.notices,
    breakdown: (position) => calculation.breakdown(position, scale),
    positions: calculation.positions,
    pending: calculation.pending,
    figuresOn: calculation.figuresOn,
    carriedFrom: calculation.carriedFrom,
    closes: {
      days: whole.days,
      level: (position) => whole.levels[position] * scale,
      breakdown: (position) => whole.breakdown(position, scale),
    },
  };
}

/** The selection whose composition made that day's level. */
export function selectionInForce({ rebalances, formula }: Run, day: Day): Selection {
  return rebalances.findLast(({ rebalanceDay }) => rebalanceDay <= day - formula.firstLevelAfter) ?? rebalances[0];
}

/** Whether the levels chain from a start that neither the base date nor an anchor ties to the real index. */
export function isUnscaled({ formula, scaledBy }: Run): boolean {
  return formula.chains && scaledBy === null;
}
