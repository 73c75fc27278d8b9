import { holdingsAfter } from '../analysis/holding-differences.ts';
import { addYears, type Day } from '../dates/day.ts';
import { nextRebalance, rebalancesBetween, type ScheduledDays } from '../dates/schedule.ts';
import { Failure, orFailure } from '../failure.ts';
import { lowest } from '../order.ts';
import { decidedRebalances } from '../run/decisions/decided-schedule.ts';
import type { Run } from '../run/run.ts';
import type { Target } from '../selection/select.ts';
import { type LevelPair, levelPairs, weightsCompared } from './effect.ts';
import { changedMoves, type Move, movesOf } from './moves.ts';
import { outlookOn } from './outlook.ts';

/** In basis points. A smaller gap is floating-point noise. */
const NOISE = 1e-8;
/** Two rebalances that are nearer than this many days are one that has moved. */
const NEAR = 14;

/** A rebalance that only one of two runs has, or that they have on different days. */
export interface Rescheduling {
  was: ScheduledDays | undefined;
  now: ScheduledDays | undefined;
}

/** The securities whose weights differ at one close, the largest difference first. */
export interface Composition {
  day: Day;
  moves: Move[];
}

/** All that differs between two runs of an index. It knows nothing of what made them differ. */
export interface Difference {
  /** The last day with prices. Both runs may go on at those prices. */
  last: Day;
  levels: LevelPair[];
  /** Up to `horizon`. */
  reschedulings: Rescheduling[];
  horizon: Day;
  /** The rebalances up to `last` that both runs make, and that select differently. */
  reselections: Composition[];
  /** At the last close, and at the runs' end if that is later. Null where one of them has ended. */
  holdings: Composition | null;
  laterHoldings: Composition | null;
  /** The rebalances after `last` that both runs make, up to the first after their end, whether they differ or not. */
  coming: Composition[];
  /** Whether they apply different events to their holdings, which may show only in later levels. */
  hasOtherEvents: boolean;
}

function compared(day: Day, without: Iterable<Target>, withIt: Iterable<Target>): Composition {
  return { day, moves: changedMoves(movesOf(weightsCompared(day, without, withIt))) };
}

function reschedulingsOf(without: Run, withIt: Run, horizon: Day): Rescheduling[] {
  if (withIt.rulebook.schedule.rule === 'daily') return [];
  const [olds, news] = [without, withIt].map(({ definition, calendar, decisions, start }) =>
    decidedRebalances(definition, calendar, decisions, start + 1, horizon),
  );
  const onlyIn = (own: ScheduledDays[], others: ScheduledDays[]): ScheduledDays[] =>
    own.filter((a) => !others.some((b) => a.selectionDay === b.selectionDay && a.rebalanceDay === b.rebalanceDay));
  const added = new Set(onlyIn(news, olds));
  const gone = onlyIn(olds, news).map((was): Rescheduling => {
    const now = [...added].find(
      (each) => each.selectionDay === was.selectionDay || Math.abs(each.rebalanceDay - was.rebalanceDay) < NEAR,
    );
    if (now) added.delete(now);
    return { was, now };
  });
  return [...gone, ...[...added].map((now) => ({ was: undefined, now }))].sort(
    lowest(({ was, now }) => (was ?? now)?.rebalanceDay ?? 0),
  );
}

function reselectionsOf(without: Run, withIt: Run, last: Day): Composition[] {
  const olds = new Map(without.rebalances.map(({ rebalanceDay, targets }) => [rebalanceDay, targets]));
  return withIt.rebalances.flatMap(({ rebalanceDay: day, targets }) => {
    const old = day <= last ? olds.get(day) : undefined;
    const composition = old && compared(day, old, targets);
    return composition && composition.moves.length > 0 ? composition : [];
  });
}

function holdingsOf(without: Run, withIt: Run, day: Day): Composition | null {
  if (Math.min(without.end, withIt.end) < day) return null;
  return compared(day, holdingsAfter(without, day).values(), holdingsAfter(withIt, day).values());
}

function comingOf(without: Run, withIt: Run, last: Day): Composition[] {
  const { rulebook, calendar, end } = withIt;
  const until = nextRebalance(rulebook.schedule, calendar, end)?.rebalanceDay ?? end;
  if (until <= last) return [];
  return rebalancesBetween(rulebook.schedule, calendar, last + 1, until).flatMap(({ rebalanceDay: day }) => {
    const [old, now] = [without, withIt].map((run) => {
      const outlook = orFailure(() => outlookOn(run, day));
      if (outlook instanceof Failure || outlook.rebalanceDay !== day) return undefined;
      return [...outlook.changes.after].map(([security, weight]) => ({ security, weight }));
    });
    return old && now ? compared(day, old, now) : [];
  });
}

function eventsOf({ journal }: Run): string {
  const applied = journal.filter(({ origin, changes }) => origin && changes.length > 0);
  return JSON.stringify(applied.map(({ day, type, security, changes }) => [day, type, security?.id, changes]));
}

export function differenceOf(without: Run, withIt: Run, last: Day): Difference {
  const end = Math.max(without.end, withIt.end);
  const horizon = Math.min(addYears(Math.max(end, last), 1), withIt.calendar.last);
  return {
    last,
    levels: levelPairs(without, withIt).filter(({ gap }) => gap === null || Math.abs(gap) > NOISE),
    reschedulings: reschedulingsOf(without, withIt, horizon),
    horizon,
    reselections: reselectionsOf(without, withIt, last),
    holdings: holdingsOf(without, withIt, last),
    laterHoldings: end > last ? holdingsOf(without, withIt, end) : null,
    coming: comingOf(without, withIt, last),
    hasOtherEvents: eventsOf(without) !== eventsOf(withIt),
  };
}

export function isNil(difference: Difference): boolean {
  const { levels, reschedulings, reselections, holdings, laterHoldings, coming, hasOtherEvents } = difference;
  return (
    levels.length + reschedulings.length + reselections.length === 0 &&
    [holdings, laterHoldings, ...coming].every((each) => !each || each.moves.length === 0) &&
    !hasOtherEvents
  );
}
