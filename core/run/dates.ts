import { type Day, iso } from '../dates/day.ts';
import { Failure, orFailure } from '../failure.ts';
import { type Definition, formulaOf } from '../formulas/registry.ts';
import type { Market } from '../market/market.ts';
import { Shortfall } from '../market/shortfall.ts';
import type { Progress } from '../progress.ts';
import { someOf } from '../words.ts';
import { couldStartBefore, coverageOf, coverageWithin, longest, unbrokenPrices } from './coverage.ts';
import { anchorIn, type Decision, withoutAnchor } from './decisions/decision.ts';
import { pricedDays } from './priced-days.ts';
import { baseOf, type Run, runIndex } from './run.ts';

export interface RunDates {
  from: Day;
  to: Day;
  /** Warnings about other dates that the data allows, or about a run that ends before the last prices. */
  warnings: string[];
}

/** Fills in a missing start or end date from the data. With neither given, it takes the stretch that holds the anchor, or else the longest. */
export function runDates(
  definition: Definition,
  market: Market,
  from?: Day,
  to?: Day,
  decisions: readonly Decision[] = [],
): RunDates {
  if (from !== undefined && to !== undefined) return { from, to, warnings: [] };
  const around = (first: Day, last: Day): RunDates => ({
    from: from ?? Math.min(first, to ?? first),
    to: to ?? Math.max(last, from ?? last),
    warnings: [],
  });
  if (!formulaOf(definition).chains) {
    // Days are independent, so a gap in the data does not end the run.
    const priced = pricedDays(definition, market);
    if (priced instanceof Shortfall) throw priced;
    return around(priced[0], priced[priced.length - 1]);
  }
  const { stretches, missing } = coverageWithin(definition, market, from, to);
  if (missing) throw missing;
  const possible = stretches.filter((stretch) => stretch.missing === null);
  const asked =
    from !== undefined
      ? possible.find((stretch) => stretch.to >= from)
      : to !== undefined
        ? possible.findLast((stretch) => stretch.from <= to)
        : undefined;
  const anchored = possible.find((stretch) => stretch.from === anchorIn(decisions)?.stretch()?.from);
  const chosen = asked ?? anchored ?? longest(possible) ?? possible[0];
  const dates = around(chosen.from, chosen.to);
  const others = possible.filter(
    (stretch) => stretch !== chosen && stretch.to >= (from ?? -Infinity) && stretch.from <= (to ?? Infinity),
  );
  if (others.length > 0)
    dates.warnings.push(
      `The data has holes. It also allows separate runs for ${someOf(others.map((stretch) => `${iso(stretch.from)} to ${iso(stretch.to)}`))}.`,
    );
  const after = stretches[stretches.indexOf(chosen) + 1] as typeof chosen | undefined;
  if (to === undefined && after?.missing)
    dates.warnings.push(`The run ends on ${iso(chosen.to)}, before the last prices. ${after.missing.message}`);
  return dates;
}

/** The first and last day of the index's one history. */
export function historyDates(definition: Definition, market: Market, decisions: readonly Decision[]): RunDates {
  return runDates(definition, market, undefined, undefined, decisions);
}

/** Whether a run from `start` has the same holdings as the index's history, so that at most its scale differs. */
export function startsTheHistory(
  definition: Definition,
  market: Market,
  start: Day,
  decisions: readonly Decision[],
): boolean {
  if (!formulaOf(definition).chains) return true;
  const anchored = anchorIn(decisions)?.stretch();
  if (anchored) return anchored.from === start;
  const history = orFailure(() => !couldStartBefore(definition, market, start) && historyDates(definition, market, []));
  return history !== false && !(history instanceof Failure) && history.from === start;
}

/** Whether a run's levels are not those of the index's one history. */
export function isRestart({ definition, formula, start, end, scaledBy, decisions }: Run, market: Market): boolean {
  if (!formula.chains) return false;
  const unbroken = scaledBy !== 'anchor' && withoutAnchor(decisions).length === 0 && unbrokenPrices(definition, market);
  if (unbroken && unbroken.from === start && unbroken.to <= end) return false;
  if (!startsTheHistory(definition, market, start, decisions)) return true;
  const history = historyDates(definition, market, decisions);
  const base = baseOf(definition)?.date ?? Infinity;
  const missesBase = scaledBy === null && start <= base && base <= history.to;
  const { stretches } = coverageOf(definition, market);
  return missesBase || stretches.some(({ from, missing }) => !missing && from > start && from <= end);
}

/**
 * Runs an index over `runDates`. Those are slow to find, so it first tries the whole range of the prices. Without
 * `from`, an earlier end leaves the levels as they are.
 */
export function runOverData(
  definition: Definition,
  market: Market,
  asked: { from?: Day | undefined; to?: Day | undefined },
  progress: Progress,
  decisions: readonly Decision[],
): { run: Run; warnings: string[] } {
  const isOpen = asked.from === undefined && formulaOf(definition).chains;
  const whole = isOpen && decisions.length === 0 && unbrokenPrices(definition, market);
  if (whole && whole.from <= (asked.to ?? whole.to)) {
    const over = (to: Day): Run => runIndex(definition, market, whole.from, to, progress, [], Math.max(to, whole.to));
    const run = orFailure(() => over(whole.to));
    if (!(run instanceof Failure))
      return { run: asked.to === undefined || asked.to === whole.to ? run : over(asked.to), warnings: [] };
  }
  const { from, to, warnings } = runDates(definition, market, asked.from, asked.to, decisions);
  const history = isOpen && orFailure(() => historyDates(definition, market, decisions));
  const dataEnd = history && !(history instanceof Failure) && history.from === from ? Math.max(to, history.to) : to;
  return { run: runIndex(definition, market, from, to, progress, decisions, dataEnd), warnings };
}
