import type { Calendar } from '../dates/calendar.ts';
import type { Day } from '../dates/day.ts';
import { runSchedule, type ScheduledDays } from '../dates/schedule.ts';
import { Failure, orFailure } from '../failure.ts';
import { isHedged } from '../formulas/hedge.ts';
import { type Definition, formulaOf } from '../formulas/registry.ts';
import type { Market } from '../market/market.ts';
import { Shortfall } from '../market/shortfall.ts';
import { nothingSelected } from '../selection/gaps.ts';
import { select, selectorOf } from '../selection/select.ts';
import { pricerFor } from './market-for.ts';
import { pricedDays } from './priced-days.ts';
import { jobFor } from './run.ts';

/** Consecutive business days that can be calculated in one run, or that all fail for the same reason. */
export interface Stretch {
  from: Day;
  to: Day;
  missing: Shortfall | null;
}

export interface Coverage {
  /** Consecutive stretches that cover every business day from the first price to the last. */
  stretches: readonly Stretch[];
  /** Why no day can be calculated. Null if at least one can. */
  missing: Shortfall | null;
}

/** More calendar days than this without any price is a hole in the data, and not a holiday. */
export const LONGEST_CLOSURE = 11;
/** The step, in business days, of the coarse search for a day on which a run can start. A daily search follows. */
export const STRIDE = 10;

const coverages = new WeakMap<Market, WeakMap<Definition, Coverage>>();

/** `continues` is true if the selection follows the one probed last, whose members then count as current. */
type Probe = (days: ScheduledDays, continues: boolean) => Shortfall | null;

/** The ids that a probe selected last. */
interface Probed {
  members: readonly string[];
}

/** Returns a probe that tries a selection, and gives what is missing if it is empty or cannot be valued. */
function probeFor(definition: Definition, market: Market, probed: Probed = { members: [] }): Probe {
  const pricer = pricerFor(definition, market);
  const { holds } = formulaOf(definition);
  return (days, continues) => {
    try {
      const selection = select(selectorOf(holds, definition, pricer), days, new Set(continues ? probed.members : []));
      probed.members = selection.targets.map(({ security }) => security.id);
      if (selection.targets.length === 0) return nothingSelected(selection, holds);
      for (const currency of new Set(
        selection.targets.map(({ security }) => security.terms(days.selectionDay).currency),
      )) {
        pricer.fx(currency, days.selectionDay);
        if (isHedged(definition)) pricer.forward(currency, days.rebalanceDay);
      }
      return null;
    } catch (error) {
      if (error instanceof Shortfall) return error;
      throw error;
    }
  };
}

function chainedStretches(definition: Definition, calendar: Calendar, days: readonly Day[], probe: Probe): Stretch[] {
  const last = days.length - 1;
  const scheduleFrom = (position: number, end: Day): ScheduledDays[] =>
    runSchedule(definition.schedule, calendar, days[position], end);
  const tryStart = (position: number): Shortfall | null => probe(scheduleFrom(position, days[position])[0], false);
  const stretches: Stretch[] = [];
  for (let position = 0; position <= last;) {
    const missing = tryStart(position);
    let next: number;
    if (missing) {
      const same = (at: number): boolean => tryStart(at)?.gist === missing.gist;
      next = position;
      while (next < last && same(Math.min(next + STRIDE, last))) next = Math.min(next + STRIDE, last);
      do next += 1;
      while (next <= last && same(next));
    } else {
      const failing = scheduleFrom(position, days[last]).find(
        (due, order) => order > 0 && due.rebalanceDay <= days[last] && probe(due, true),
      );
      next = failing ? days.indexOf(failing.rebalanceDay) : days.length;
    }
    stretches.push({ from: days[position], to: days[next - 1], missing });
    position = next;
  }
  return stretches;
}

/**
 * Follows the stretch that begins on `start` through its rebalances after `after` and up to `until`, from the `members`
 * that it had. Returns its members then, or null if it ends at one of those rebalances.
 */
export function followStretch(
  definition: Definition,
  market: Market,
  { start, after, until }: Record<'start' | 'after' | 'until', Day>,
  members: readonly string[],
): readonly string[] | null {
  const probed = { members };
  const probe = probeFor(definition, market, probed);
  const schedule = runSchedule(definition.schedule, market.calendars.join(definition.calendar), start, until);
  const ends = schedule.some((due) => due.rebalanceDay > after && due.rebalanceDay <= until && probe(due, true));
  return ends ? null : probed.members;
}

function dailyStretches(definition: Definition, market: Market, from: Day, to: Day): Stretch[] {
  const job = jobFor(definition, market, from, to);
  const causes = new Map(
    formulaOf(definition)
      .calculate(definition, job)
      .missing.map(({ day, cause }) => [day, cause]),
  );
  const stretches: Stretch[] = [];
  for (const day of job.days) {
    const missing = causes.get(day) ?? null;
    const open = stretches.at(-1);
    if (open && open.missing?.gist === missing?.gist) open.to = day;
    else stretches.push({ from: day, to: day, missing });
  }
  return stretches;
}

/** The first and the last days of the stretches between holes. */
function betweenHoles(priced: readonly Day[]): { starts: Day[]; ends: Day[] } {
  return {
    starts: priced.filter((day, position) => position === 0 || day - priced[position - 1] > LONGEST_CLOSURE),
    ends: priced.filter(
      (day, position) => position === priced.length - 1 || priced[position + 1] - day > LONGEST_CLOSURE,
    ),
  };
}

/** The first and last day with prices, or null if there is a gap. It is quick because it makes no selection. */
export function unbrokenPrices(definition: Definition, market: Market, since?: Day): { from: Day; to: Day } | null {
  const priced = pricedDays(definition, market, since);
  if (priced instanceof Shortfall) return null;
  const { starts, ends } = betweenHoles(priced);
  return starts.length === 1 ? { from: starts[0], to: ends[0] } : null;
}

/** Whether a run could start on the business day before. It is quick because it makes one selection. */
export function couldStartBefore(definition: Definition, market: Market, day: Day): boolean {
  const priced = pricedDays(definition, market);
  if (priced instanceof Shortfall) return false;
  const { starts, ends } = betweenHoles(priced);
  if (!starts.some((start, index) => start < day && day <= ends[index])) return false;
  const calendar = market.calendars.join(definition.calendar);
  const before = calendar.step(day, -1);
  return probeFor(definition, market)(runSchedule(definition.schedule, calendar, before, before)[0], false) === null;
}

/** The stretch that can be calculated and has that day in it. */
export function stretchHolding(definition: Definition, market: Market, day: Day): Stretch | undefined {
  return coverageOf(definition, market).stretches.find(({ from, to, missing }) => !missing && from <= day && day <= to);
}

/** The dates for which the data allows an index to be calculated, and what is missing for the rest. */
export function coverageOf(definition: Definition, market: Market): Coverage {
  const known = coverages.get(market) ?? new WeakMap<Definition, Coverage>();
  const coverage = known.get(definition) ?? findCoverage(definition, market);
  coverages.set(market, known.set(definition, coverage));
  return coverage;
}

/** For a run with one date given. Rules that stop on a day outside it, as for want of a year's prices, do not stop that run. */
export function coverageWithin(definition: Definition, market: Market, from = -Infinity, to = Infinity): Coverage {
  const whole = orFailure(() => coverageOf(definition, market));
  if (!(whole instanceof Failure)) return whole;
  const within = from === -Infinity && to === Infinity ? undefined : findCoverage(definition, market, from, to);
  if (!within?.stretches.length) throw whole;
  return within;
}

function findCoverage(definition: Definition, market: Market, first = -Infinity, last = Infinity): Coverage {
  const all = pricedDays(definition, market);
  if (all instanceof Shortfall) return { stretches: [], missing: all };
  const priced = all.filter((day) => first <= day && day <= last);
  const calendar = market.calendars.join(definition.calendar);
  const { chains, holds } = formulaOf(definition);
  const table = holds.priceTable;
  const hole = new Shortfall(
    `There are no ${table} for these days.`,
    `Import ${table} for them.`,
    [table],
    `There are no ${table}.`,
  );
  const { starts, ends } = betweenHoles(priced);
  const stretches = starts.flatMap((from, index): Stretch[] => [
    ...(index > 0 ? [{ from: calendar.step(ends[index - 1], 1), to: calendar.step(from, -1), missing: hole }] : []),
    ...(!chains
      ? dailyStretches(definition, market, from, ends[index])
      : chainedStretches(definition, calendar, calendar.businessDays(from, ends[index]), probeFor(definition, market))),
  ]);
  const possible = stretches.some(({ missing }) => missing === null);
  // Prefer to report missing FX rates, since those days have all the other data that they need.
  const nearest = longest(stretches.filter(({ missing }) => missing?.tables.includes('fx')));
  return {
    stretches,
    missing: possible
      ? null
      : ((nearest ?? longest(stretches.filter(({ missing }) => missing !== hole)))?.missing ?? hole),
  };
}

/** The longest stretch. The latest wins a tie. */
export function longest(stretches: readonly Stretch[]): Stretch | undefined {
  return stretches.toSorted((a, b) => a.to - a.from - (b.to - b.from)).at(-1);
}
