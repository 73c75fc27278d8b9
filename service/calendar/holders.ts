import { selectionsOf } from '../../core/analysis/rebalance-changes.ts';
import { type Day, lastOnOrBefore } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { valueOf } from '../../core/fields/field.ts';
import { FIELDS } from '../../core/fields/registry.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import { versionOn } from '../../core/formulas/rulebook.ts';
import { memoize } from '../../core/memoize.ts';
import type { Progress } from '../../core/progress.ts';
import { NO_WARNINGS } from '../../core/rules/rule.ts';
import { decidedRebalances } from '../../core/run/decisions/decided-schedule.ts';
import { decisionsTo } from '../../core/run/decisions/decision.ts';
import { pricedDays, securitiesOf } from '../../core/run/priced-days.ts';
import type { Run } from '../../core/run/run.ts';
import { screensOf, sleevesIn } from '../../core/selection/sleeve.ts';
import type { Security } from '../../core/market/security.ts';
import { isTheIndexItself } from '../../data/definitions.ts';
import { continuedOf } from '../audit/checkpoints/continued.ts';
import { calculateIndex } from '../runs/calculate-index.ts';
import { runOf } from '../runs/run-cache.ts';
import type { Session } from '../session.ts';

export interface Holders {
  /** The indices that hold the security as the day opens. */
  holding: string[];
  /** Those that do not, but have selected it for their next rebalance. */
  selecting: string[];
}

/** Enough to reach the close before a day, over any run of holidays. */
const LEAD_DAYS = 14;

/** Whether a rebalance between the run's end and `day` is bound to drop the security for its age or term. */
function agesOutBefore(day: Day, security: Security, run: Run): boolean {
  const { definition, calendar, decisions, rulebook, pricer, end } = run;
  const last = decidedRebalances(definition, calendar, decisions, end + 1, day - 1).at(-1);
  if (!last || last.selectionDay <= end) return false;
  const context = { ...last, ...NO_WARNINGS, pricer, held: new Set([security.id]), issuedBy: last.selectionDay };
  const name = selectionsOf(run).at(-1)?.candidate(security.id)?.sleeve;
  const sleeves = sleevesIn(versionOn(definition, rulebook, last.rebalanceDay));
  const screens = screensOf(sleeves.find((sleeve) => sleeve.name === name) ?? sleeves[0]);
  return screens
    .flatMap((screen) => screen.parts ?? [screen])
    .some(({ agesWith, prepare }) => agesWith && !prepare(context, [security])(security).passed);
}

const maturesBy = (day: Day, security: Security): boolean =>
  day >= (valueOf(FIELDS.maturity, security, day) ?? Infinity);

function standingIn(run: Run): (id: string, day: Day) => keyof Holders | null {
  const { days, formula, upcoming, end } = run;
  const closeAt = memoize((position: number) => {
    const { after, pending = [] } = run.positions(position);
    const [held, selected] = [after, pending].map((targets) => new Set(targets.map(({ security }) => security)));
    return { held, selected };
  });
  return (id, day) => {
    const security = formula.holds.all(run.pricer.market).get(id);
    if (!security || decisionsTo('end', run.decisions).some(({ date }) => date < day)) return null;
    const matures = maturesBy(day, security);
    // An index that settles as the market does is repaid a day or two before the maturity.
    const repaid = run.journal.find((entry) => matures && entry.security === security && entry.type === 'maturity');
    const position = lastOnOrBefore(days, Math.min(day, repaid?.day ?? day) - formula.firstLevelAfter);
    if (position < 0) return null;
    const { held, selected } = closeAt(position);
    if (day <= end || repaid || !formula.portfolio)
      return held.has(security) ? 'holding' : selected.has(security) ? 'selecting' : null;
    const isRebalanced = upcoming !== null && upcoming.rebalanceDay < day;
    if (!(isRebalanced ? selected : held).has(security))
      return !isRebalanced && selected.has(security) ? 'selecting' : null;
    return agesOutBefore(day, security, run) ? null : 'holding';
  };
}

/**
 * Finds the indices that hold a security on a day of the range. After the last prices, the last holdings and selection
 * stand. An index is calculated only when a security whose terms fit it is asked about.
 */
export function holdersIn(
  session: Session,
  definitions: readonly Definition[],
  { from, to }: { from: Day; to: Day },
  progress: Progress,
): (id: string, day: Day) => Holders {
  const market = session.market();
  const calculated = (definition: Definition): Run => {
    if (formulaOf(definition).chains) {
      if (!isTheIndexItself(definition)) return calculateIndex(session, definition, {}, progress).run;
      const index = definition.id;
      return (continuedOf(session, index, from - LEAD_DAYS, progress) ?? runOf(session, { index }, progress)).run;
    }
    // Its days do not depend on one another, so those of the range are enough.
    const priced = pricedDays(definition, market);
    if (priced instanceof Failure) throw priced;
    const last = Math.min(to, priced[priced.length - 1]);
    const first = Math.max(priced[0], Math.min(from, last) - LEAD_DAYS);
    return calculateIndex(session, definition, { from: first, to: last }, progress).run;
  };
  const fitting = memoize(
    (definition: Definition) => new Map(securitiesOf(definition, market).map((each) => [each.id, each])),
  );
  const standing = memoize((definition: Definition) => {
    // An index that the data does not allow holds nothing.
    const run = orFailure(() => calculated(definition));
    return run instanceof Failure ? () => null : standingIn(run);
  });
  return (given, day) => {
    const id = market.currentId(given);
    const holders: Holders = { holding: [], selecting: [] };
    for (const definition of definitions) {
      const security = fitting(definition).get(id);
      // A yield chooses its bonds anew each day, and never one that is about to mature.
      if (!security || (maturesBy(day, security) && !formulaOf(definition).portfolio)) continue;
      const found = standing(definition)(id, day);
      if (found) holders[found].push(definition.id);
    }
    return holders;
  };
}
