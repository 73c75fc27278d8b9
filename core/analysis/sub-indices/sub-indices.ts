import { type Day, lastOnOrBefore } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import type { Contribution, WorkedClose } from '../../formulas/contribution.ts';
import type { Breakdown } from '../../formulas/formula.ts';
import { Security } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import { highest, inTurn, lowest } from '../../order.ts';
import { type Progress, silent } from '../../progress.ts';
import type { Run } from '../../run/run.ts';
import type { Target } from '../../selection/select.ts';
import { dailyContributions } from '../attribution/daily-contributions.ts';
import type { Split } from './splits.ts';

/** Each array has an entry for each of the run's days. */
export interface SubIndex {
  name: string;
  /** False for cash, a hedge, a decrement and rounding, which belong to no part and have no level. */
  isHeld: boolean;
  /** From 100. Null while it holds nothing; it then resumes where it stopped. */
  levels: (number | null)[];
  /** Its share of the index as the day began. 0 on the first day. */
  weights: number[];
  /** What it has added to the index's return since the first day, as a fraction. */
  contributions: number[];
  /** What it held for the last level, by weight in the index. */
  holdings: Target[];
}

const BASE_LEVEL = 100;
const MOST_PARTS = 100;
const OTHERS = { cash: 'Cash', hedge: 'Currency hedge', decrement: 'Decrement', rounding: 'Divisor rounding' };

interface Tally {
  isHeld: boolean;
  weight: number;
  points: number;
  cost: number;
}

/** A security's part is fixed at each rebalance, or at the close at which it joins in between. */
function partsThrough(run: Run, { partOf }: Split): (security: Security, close: Day, isHeld: boolean) => string {
  const whole = run.whole ?? run;
  const rebalanceDays = whole.rebalances.map(({ rebalanceDay }) => rebalanceDay);
  const rebalanceBy = (close: Day): Day => rebalanceDays[Math.max(0, lastOnOrBefore(rebalanceDays, close))];
  const placed = new Map<Security, { since: Day; name: string }>();
  const place = (security: Security, close: Day, isHeld: boolean): string => {
    const [since, known] = [rebalanceBy(close), placed.get(security)];
    // The cost of selling a security falls on the part that held it.
    if (known && (known.since === since || !isHeld)) return known.name;
    const name = partOf(security, close);
    placed.set(security, { since, name });
    return name;
  };
  // A run that is shown from a later day places its first holdings as the whole history did.
  for (const [at, day] of whole.days.entries())
    if (day >= rebalanceBy(run.days[0] - 1) && day < run.days[0])
      for (const { security } of whole.positions(at).after) place(security, day, true);
  return place;
}

function tallied(
  contributions: readonly Contribution[],
  nameOf: (security: Security, isHeld: boolean) => string,
): Map<string, Tally> {
  const tallies = new Map<string, Tally>();
  for (const { source, weight, points } of contributions) {
    const isHeld = source instanceof Security;
    const name = isHeld ? nameOf(source, weight > 0) : OTHERS[source.kind];
    // A part may have any name, even one of the others'.
    const key = `${Number(isHeld)}${name}`;
    const tally = tallies.get(key) ?? { isHeld, weight: 0, points: 0, cost: 0 };
    tally.weight += weight;
    tally.points += sum(Object.values(points), (each) => each);
    tally.cost += points.cost ?? 0;
    tallies.set(key, tally);
  }
  return tallies;
}

/** The index points that each part began the day with. What it paid to enter is a part of that. */
function stakesOf(
  tallies: ReadonlyMap<string, Tally>,
  after: WorkedClose<Breakdown>,
  { formula }: Run,
): Map<string, number> {
  // A hedge's gains so far are in the level, but are not invested in any holding.
  const hedgeKey = `0${OTHERS.hedge}`;
  const hedge = tallies.get(hedgeKey);
  const hedgedBefore = hedge
    ? sum(formula.lines(after.breakdown), (line) => (line.exposure ? line.contribution : 0)) - hedge.points
    : 0;
  const invested = after.level - sum(tallies.values(), ({ points }) => points) - hedgedBefore;
  const stakes = [...tallies].map(
    ([key, { weight, cost }]) => [key, weight > 0 ? weight * invested - cost : 0] as const,
  );
  const total = sum(stakes, ([, stake]) => stake);
  return new Map(stakes.map(([key, stake]) => [key, (stake * invested) / total])).set(hedgeKey, hedgedBefore);
}

/**
 * Splits an index into parts. A part holds what the index holds of one group, in the same proportions, and its daily
 * return is that of those holdings. The parts' contributions, with those of cash and any hedge, add up to the index's return.
 */
export function subIndices(run: Run, split: Split, progress: Progress = silent): SubIndex[] {
  const { closes, days, formula, definition } = run;
  if (!formula.portfolio)
    throw new Failure(
      'bad-usage',
      `${definition.id} is ${formula.unit.noun}, which has no sub-indices.`,
      'Choose a return index.',
    );
  const [first, last] = [days[0], days[days.length - 1]].map((day) => lastOnOrBefore(closes.days, day));
  const nameOf = partsThrough(run, split);
  const parts = new Map<string, SubIndex & { level: number; contribution: number }>();
  const partFor = (key: string): SubIndex & { level: number; contribution: number } => {
    const zeros = (): number[] => days.map(() => 0);
    const part = parts.get(key) ?? {
      ...{ name: key.slice(1), isHeld: key.startsWith('1'), level: BASE_LEVEL, contribution: 0, holdings: [] },
      ...{ levels: days.map(() => null), weights: zeros(), contributions: zeros() },
    };
    if (parts.set(key, part).size <= MOST_PARTS) return part;
    throw new Failure(
      'bad-usage',
      `Split by ${split.label}, ${definition.id} has more than ${MOST_PARTS} parts.`,
      'Choose a broader field.',
    );
  };

  let done = 0;
  for (const { before, after, contributions } of dailyContributions(run, first, last)) {
    progress('Splitting', (done += 1), last - first);
    const { day: close } = before;
    const tallies = tallied(contributions, (security, isHeld) => nameOf(security, close, isHeld));
    const stakes = stakesOf(tallies, after, run);
    // A disrupted day has no level, so its change shows on the next day that has one.
    const at = lastOnOrBefore(days, after.day - 1) + 1;
    for (const [key, { isHeld, points }] of tallies) {
      const [part, stake] = [partFor(key), stakes.get(key) ?? 0];
      part.contribution += points / closes.level(first);
      part.weights[at] = stake / before.level;
      if (!isHeld || stake <= 0) continue;
      part.levels[at - 1] ??= part.level;
      part.levels[at] = part.level *= 1 + points / stake;
    }
    for (const part of parts.values()) part.contributions[at] = part.contribution;
    if (after.day === closes.days[last])
      for (const target of run.positions(days.length - 1).before)
        partFor(`1${nameOf(target.security, close, true)}`).holdings.push(target);
  }

  const place = ({ name }: SubIndex): number =>
    split.order.includes(name) ? split.order.indexOf(name) : split.order.length;
  const year = ({ name }: SubIndex): number => (/^\d{4}$/.test(name) ? Number(name) : 10_000);
  return [...parts.values()]
    .filter(({ levels, contribution }) => levels.some((level) => level !== null) || Math.abs(contribution) > 1e-12)
    .sort(
      inTurn<SubIndex>(
        highest(({ isHeld }) => Number(isHeld)),
        lowest(place),
        lowest(year),
        highest(({ weights }) => sum(weights, (weight) => weight)),
      ),
    );
}
