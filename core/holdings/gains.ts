import { type DailyContributions, dailyContributions } from '../analysis/attribution/daily-contributions.ts';
import { groupsOn } from '../analysis/attribution/groupings.ts';
import { type Day, lastOnOrBefore } from '../dates/day.ts';
import { Security } from '../market/security.ts';
import { sum } from '../numbers/sums.ts';
import type { Run } from '../run/run.ts';
import type { Gain, Line, Snapshot } from './snapshot.ts';

/** Below this, the rounding of a divisor is floating-point noise. */
const NOISE = 1e-14;

/** The moves from the previous level to the day's. Empty on a run's first day, and after a gap in the data. */
function movesLeadingTo(shown: Run, day: Day): DailyContributions[] {
  const run = shown.whole ?? shown;
  const { days, closes, calendar } = run;
  const at = lastOnOrBefore(days, day);
  if (at === 0) return [];
  const [first, last] = [lastOnOrBefore(closes.days, days[at - 1]), lastOnOrBefore(closes.days, day)];
  return calendar.step(day, first - last) === days[at - 1] ? [...dailyContributions(run, first, last)] : [];
}

interface Summed {
  currency: string;
  opening: number;
  points: number;
  /** What its holders earned: with a spin-off, and without a hedge or a yield's shift of weights. */
  ownPoints: number;
}

/** A new stock's first value is what its parent's price fell by, so it is part of the parent's return. */
function creditSpinOffs(sums: ReadonlyMap<Security | string, Summed>, after: Day, until: Day): void {
  const unheld = new Map(
    [...sums].flatMap(([of, summed]) => (typeof of === 'string' || summed.opening > 0 ? [] : [[of.id, summed]])),
  );
  if (unheld.size === 0) return;
  for (const [of, parent] of sums) {
    for (const { type, new_id: id } of typeof of === 'string' ? [] : of.events.between(after, until))
      if (type === 'spin-off') parent.ownPoints += unheld.get(id ?? '')?.ownPoints ?? 0;
  }
}

function summedOver(run: Run, moves: readonly DailyContributions[]): Map<Security | string, Summed> {
  const sums = new Map<Security | string, Summed>();
  for (const [step, { after, contributions }] of moves.entries()) {
    const sourceOf = groupsOn(run, 'security', after.day);
    for (const { source, weight, points } of contributions) {
      const isSecurity = source instanceof Security;
      const currency = isSecurity ? source.terms(after.day).currency : source.currency;
      const key = !isSecurity && source.kind === 'hedge' ? `Hedge of ${currency}` : sourceOf(source);
      const summed = sums.get(key) ?? { currency, opening: 0, points: 0, ownPoints: 0 };
      const all = sum(Object.values(points), (each) => each);
      if (step === 0) summed.opening += weight;
      summed.points += all;
      summed.ownPoints += points.yields ?? all - (points.hedge ?? 0);
      sums.set(key, summed);
    }
  }
  creditSpinOffs(sums, moves[0].before.day, moves[moves.length - 1].after.day);
  return sums;
}

/**
 * Adds each line's return and contribution, by the formula's attribution. What earned something and is no longer held,
 * such as a bond that matured that day, gets a line of its own, so that the contributions add up to the index's change.
 */
export function withGains(snapshot: Snapshot, run: Run): Snapshot {
  const moves = movesLeadingTo(run, snapshot.day);
  if (moves.length === 0) return snapshot;
  const { compounds } = run.formula.unit;
  const sums = summedOver(run, moves);
  const isHedge = new Set(snapshot.lines.flatMap(({ of, weight }) => (weight === undefined ? of : [])));
  // The index points that the opening weights are shares of. A hedge has points but no weight, so this is not the level.
  const invested =
    sum(snapshot.lines, ({ of, level }) => (isHedge.has(of) ? 0 : (level?.contribution ?? 0))) -
    sum(sums, ([of, { points }]) => (isHedge.has(of) ? 0 : points));
  const gainOf = ({ opening, points, ownPoints }: Summed): Gain => ({
    opening,
    own: opening > 0 ? ownPoints / opening / (compounds ? invested : 1) : null,
    contribution: points / (compounds ? moves[0].before.level : 1),
  });
  const held = snapshot.lines.map((line): Line => {
    const summed = sums.get(line.of);
    sums.delete(line.of);
    return { ...line, gain: summed && gainOf(summed) };
  });
  const left = [...sums].map(([of, summed]) => ({ of, currency: summed.currency, weight: 0, gain: gainOf(summed) }));
  const counts = ({ gain }: { gain: Gain }): boolean => gain.opening > 0 || Math.abs(gain.contribution) > NOISE;
  return { ...snapshot, lines: [...held, ...left.filter(counts)] };
}
