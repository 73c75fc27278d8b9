import { type Day, iso, lastOnOrBefore } from '../../core/dates/day.ts';
import type { Security } from '../../core/market/security.ts';
import { sum } from '../../core/numbers/sums.ts';
import type { Progress } from '../../core/progress.ts';
import { caveatsOf } from '../../core/run/caveats.ts';
import type { Run } from '../../core/run/run.ts';
import { runOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { type Membership, membershipIn } from './membership.ts';

export interface DatedWeight {
  day: string;
  /** Its share of that day's level, as in the Holdings tab. 0 while it is not held. */
  weight: number;
}

/** One security's history in one index. */
export interface SecurityInIndex {
  /** Whether the weights are those of a portfolio. A yield's are those of an interpolation. */
  isPortfolio: boolean;
  /** The earliest first. Empty if the index never held it. */
  weights: DatedWeight[];
  /** On the index's last day. */
  latest: DatedWeight;
  rebalances: Membership[];
  caveats: string[];
}

/** A broad index is valued whole for each weight, so a longer history than this is taken week by week. */
const MOST_DAILY = 300;
const weekOf = (day: Day): number => Math.floor((day + 3) / 7);

/** Positions in the run's days: those while the security has prices, or their week ends and each side of any change. */
function chartedPositions(run: Run, security: Security): number[] {
  const { days, pricer, formula, rebalances, journal } = run;
  const series = security.priceDays(pricer.pricing.price_fixing ?? null).filter(({ length }) => length > 0);
  const entries = journal.filter((entry) => entry.security === security && entry.type !== 'coupon');
  const first = Math.min(...series.map((each) => each[0]), entries.at(0)?.day ?? Infinity);
  const all = [...days.keys()].slice(Math.max(0, lastOnOrBefore(days, first)));
  if (!formula.isBroad || all.length <= MOST_DAILY) return all;
  const changes = [...rebalances.map(({ rebalanceDay }) => rebalanceDay), ...entries.map(({ day }) => day)];
  const around = new Set(changes.map((day) => lastOnOrBefore(days, day)).flatMap((at) => [at - 1, at, at + 1]));
  return all.filter((at) => at === all[0] || around.has(at) || weekOf(days[at]) !== weekOf(days[at + 1] ?? Infinity));
}

export function historyIn(run: Run, id: string, progress: Progress): SecurityInIndex {
  const { days, formula, pricer, journal, rebalances } = run;
  const security = formula.holds.all(pricer.market).get(id);
  const weightAt = (position: number): DatedWeight => ({
    day: iso(days[position]),
    weight: sum(formula.lines(run.breakdown(position)), ({ of, weight = 0 }) => (of === security ? weight : 0)),
  });
  const wasHeld =
    security !== undefined &&
    (rebalances.some(({ targets }) => targets.some((target) => target.security === security)) ||
      journal.some((entry) => entry.security === security));
  const weights = (wasHeld ? chartedPositions(run, security) : []).map((position, at, { length }) => {
    progress('Weighing', at, length);
    return weightAt(position);
  });
  // One day of no weight shows that it has left. The years after that would only squeeze the chart.
  const last = weights.findLastIndex(({ weight }) => weight !== 0);
  return {
    isPortfolio: formula.portfolio !== undefined,
    weights: last < 0 ? [] : weights.slice(0, last + 2),
    latest: weightAt(days.length - 1),
    rebalances: membershipIn(run, id),
    caveats: caveatsOf(run),
  };
}

export function securityInIndex(
  session: Session,
  { id, ...request }: RunRequest & { id: string },
  progress: Progress,
): SecurityInIndex {
  return historyIn(runOf(session, request, progress).run, id, progress);
}
