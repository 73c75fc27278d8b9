// The fast path of an index's one history: its last days, calculated from a checkpoint in place of its start.
// test/service/close/checkpoints.test.ts holds it to the plain one.
import type { Day } from '../dates/day.ts';
import { nextRebalance } from '../dates/schedule.ts';
import { Failure, orFailure } from '../failure.ts';
import type { Carried } from '../formulas/calculation.ts';
import { type Definition, formulaOf } from '../formulas/registry.ts';
import type { Market } from '../market/market.ts';
import { REPEAT_DAYS } from '../market/old-figures.ts';
import { Shortfall } from '../market/shortfall.ts';
import type { Progress } from '../progress.ts';
import { daysOfPricesUsed } from '../selection/fields-used.ts';
import { followStretch, LONGEST_CLOSURE, STRIDE, unbrokenPrices } from './coverage.ts';
import { anchorIn, type Decision } from './decisions/decision.ts';
import { pricedDays } from './priced-days.ts';
import { baseOf, jobFor, type Run, runJob, type Scale } from './run.ts';

/** An index's history up to a rebalance, as plain data. It holds for as long as the data up to `restsOn` is unchanged. */
export interface Checkpoint {
  /** The rebalance day. */
  day: Day;
  /** That day, or a later one that fixes the scale. */
  restsOn: Day;
  /** The first day whose prices a continued run reads, or that a close compares its days with. */
  readsFrom: Day;
  /** The first day of the history, and the first with a level. */
  start: Day;
  firstLevel: Day;
  /** The history is the longest stretch of the data, which it may cease to be if it ends sooner than this. */
  reached: Day;
  /** The first day on which a potential member has a price. Null if those prices have a hole. */
  pricedFrom: Day | null;
  /** The members that `followStretch` has on `day`. Null if the history simply spans the prices. */
  probed: readonly string[] | null;
  /** Whether the closes that it was made from are adjusted for a split. */
  isRestated: boolean;
  scale: Scale;
  /** Null where days are independent. */
  carried: Carried | null;
}

/** A continued run has the right levels from its first day, but a day's change and trades need the two closes before it. */
const LEAD_IN = 2;

/** The first day that a continued run shows exactly as the whole history does. */
export const firstWholeDay = ({ days }: Run): Day => days.at(LEAD_IN) ?? Infinity;

/** The last day whose data the level of `day` rests on: itself, or a later one that fixes the scale. */
export function lastDayBehind({ definition, decisions }: Run, day: Day): Day {
  return Math.max(day, anchorIn(decisions)?.date ?? day, baseOf(definition)?.date ?? day);
}

/** An index of indices cannot be continued, and its past rests on the decisions of its parts too. */
export const canBeContinued = ({ formula, carriedFrom }: Run): boolean => !formula.chains || carriedFrom !== undefined;

type Past = Pick<Checkpoint, 'day' | 'start' | 'firstLevel' | 'pricedFrom' | 'probed'>;

function pastOf({ definition, formula, decisions, start, end, days }: Run, market: Market): Past {
  const priced = formula.chains ? unbrokenPrices(definition, market) : null;
  const spansPrices = !formula.chains || (decisions.length === 0 && priced?.from === start && priced.to === end);
  return {
    day: -Infinity,
    start,
    firstLevel: days[0],
    pricedFrom: priced?.from ?? null,
    probed: spansPrices ? null : [],
  };
}

/**
 * The last checkpoint from which `day` can be shown. `run` is an index's one history on `market`, or else continues
 * `previous`. Null if there is none after `previous`, or if the formula or the scale allows none.
 */
export function checkpointOf(run: Run, market: Market, day: Day, previous?: Checkpoint): Checkpoint | null {
  const { definition, formula, calendar, rulebook } = run;
  const latest = run.days.filter((each) => each <= day).at(-1 - LEAD_IN) ?? -Infinity;
  const rebalance = run.rebalances.findLast(({ rebalanceDay }) => rebalanceDay <= latest);
  if (!rebalance || rebalance.rebalanceDay <= run.start || !canBeContinued(run)) return null;
  const { rebalanceDay, selectionDay } = rebalance;
  const past = previous ?? pastOf(run, market);
  const { start, firstLevel, pricedFrom } = past;
  const anchor = anchorIn(run.decisions);
  // The search for the start of a history looks one stride ahead.
  const searched = past.probed ? calendar.step(start, STRIDE) : start;
  const restsOn = lastDayBehind(run, Math.max(rebalanceDay, searched));
  if (restsOn > run.end || (anchor && run.scaledBy !== 'anchor')) return null;
  const probed =
    past.probed && followStretch(definition, market, { start, after: past.day, until: rebalanceDay }, past.probed);
  if (past.probed && !probed) return null;
  const versions = [definition, ...rulebook.versions.map((version) => version.definition)];
  const probedNext = nextRebalance(definition.schedule, calendar, rebalanceDay)?.selectionDay ?? selectionDay;
  const firstSelection = Math.min(selectionDay, probedNext, rebalanceDay - LONGEST_CLOSURE);
  return {
    ...{ day: rebalanceDay, restsOn, start, firstLevel, reached: run.end, pricedFrom, probed },
    readsFrom: Math.min(firstSelection - Math.max(...versions.map(daysOfPricesUsed)), rebalanceDay - REPEAT_DAYS),
    isRestated: formula.holds.eventTypes.includes('split') && market.includedSplits().length > 0,
    scale: { factor: run.scale, by: run.scaledBy },
    carried: run.carriedFrom?.(rebalance) ?? null,
  };
}

/** The day on which the history ends, if it goes on from the checkpoint to the last prices. */
function lastDayFrom(checkpoint: Checkpoint, definition: Definition, market: Market): Day | undefined {
  const { day, start, reached, probed } = checkpoint;
  if (!formulaOf(definition).chains) {
    const priced = pricedDays(definition, market, day);
    return priced instanceof Shortfall ? undefined : priced.at(-1);
  }
  const priced = unbrokenPrices(definition, market, day - LONGEST_CLOSURE);
  if (!priced || priced.from > day || priced.to < reached) return undefined;
  const goesOn = !probed || followStretch(definition, market, { start, after: day, until: priced.to }, probed);
  return goesOn ? priced.to : undefined;
}

/** The history from the checkpoint on. Null if anything stops it: only the whole history can say what follows from that. */
export function continuedRun(
  checkpoint: Checkpoint,
  definition: Definition,
  market: Market,
  decisions: readonly Decision[],
  progress: Progress,
): Run | null {
  const run = orFailure(() => {
    const to = lastDayFrom(checkpoint, definition, market);
    if (to === undefined) return null;
    const job = jobFor(definition, market, checkpoint.day, to, progress, decisions);
    return runJob(
      definition,
      { ...job, carried: checkpoint.carried ?? undefined },
      to,
      decisions,
      () => checkpoint.scale,
    );
  });
  if (!(run instanceof Failure)) return run;
  if (run.code === 'cancelled' || run.code === 'bad-workspace') throw run;
  return null;
}
