// A spot and its forward move together. When they part, either may be the wrong one.
import { iso } from '../dates/day.ts';
import { median } from '../numbers/median.ts';
import type { PriceException } from './exception.ts';
import { crossesOf, fixingsOf, forwardsOf, type RateSeries } from './rate-series.ts';
import { against, distance, exceptionOf, quoted, timeScale } from './series.ts';
import type { Witness } from './witnesses.ts';

/** As logarithms of forward over spot. Half a percent in three months is a move of two points in an interest rate. */
const LIMITS = { change: 0.005, first: 0.15 };
/** A guide speaks against a figure only from this many times its median miss. */
const TIMES_THE_USUAL_MISS = 6;
const FEWEST_MISSES = 5;
/** Stands for the median miss of a guide with too short a history: about a currency's move in a day. */
const UNKNOWN_MISS = 0.005;

interface Dispute {
  series: RateSeries;
  spot: number;
  forward: number;
  /** The spot that the forward stands for, at the usual premium. */
  implied: number;
}

interface Verdict {
  wrong: 'spot' | 'forward';
  /** For a sentence: "its rate on 2025-03-13 (1.0851)". */
  evidence: string;
}

/** The usual premium is the median of the last three rows that have one. */
function disputeIn(series: RateSeries): Dispute | [] {
  const { values, forwards } = series;
  const last = values.length - 1;
  const [spot, forward] = [values[last], forwards[last]];
  const premiums = forwards
    .slice(0, last)
    .map((each, at) => each / values[at])
    .filter(Number.isFinite)
    .slice(-3);
  const [premium, limit] = premiums.length > 0 ? [median(premiums), LIMITS.change] : [1, LIMITS.first];
  const implied = forward / premium;
  return distance(spot, implied) > limit ? { series, spot, forward, implied } : [];
}

/** A guide blames the figure that is twice as far from it as the other, and too far for its own usual miss. */
function verdictOf(dispute: Dispute, name: string, guide: (at: number) => number, scale = 1): Verdict | [] {
  const { values } = dispute.series;
  const last = values.length - 1;
  const misses = Array.from({ length: last }, (_, at) => distance(values[at], guide(at))).filter(Number.isFinite);
  const usual = scale * (misses.length < FEWEST_MISSES ? UNKNOWN_MISS : median(misses));
  const [ofSpot, ofForward] = [distance(dispute.spot, guide(last)), distance(dispute.implied, guide(last))];
  const isClear = Math.max(ofSpot, ofForward) > Math.max(2 * Math.min(ofSpot, ofForward), TIMES_THE_USUAL_MISS * usual);
  return isClear
    ? { wrong: ofSpot > ofForward ? 'spot' : 'forward', evidence: `${name} (${quoted(guide(last))})` }
    : [];
}

/** A figure that repeats the one before is not cleared by standing still, unless it is pegged and always does. */
function mayBeOld(values: ArrayLike<number>): boolean {
  const figures = Array.from(values).filter(Number.isFinite);
  return figures.at(-1) === figures.at(-2) && new Set(figures).size > 1;
}

/** The day's other rates decide. Only if none of them can is the figure that moved more blamed. */
function verdictOn(dispute: Dispute, witnesses: readonly Witness[]): Verdict | undefined {
  const { days, values, forwards } = dispute.series;
  const verdicts = witnesses.flatMap((witness) => verdictOf(dispute, witness.name, (at) => witness.valueOn(days[at])));
  if (verdicts.length > 0) return verdicts.every(({ wrong }) => wrong === verdicts[0].wrong) ? verdicts[0] : undefined;
  const before = days.length - 2;
  if (before < 0 || mayBeOld(values) || mayBeOld(forwards)) return undefined;
  const scale = timeScale(days[before], days[before + 1]);
  return [verdictOf(dispute, `its rate on ${iso(days[before])}`, (at) => values[at - 1], scale)].flat().at(0);
}

function onSpot({ series, spot, forward, implied }: Dispute, reason: string): PriceException {
  const basis = `which is its forward of ${forward} without the usual premium`;
  return exceptionOf(series, implied, `The spot rate of ${spot} is ${against(spot, implied)}, ${basis}. ${reason}`);
}

function onForward({ series, spot, forward, implied }: Dispute, reason: string): PriceException {
  const expected = (spot * forward) / implied;
  const basis = `which is the day's spot of ${spot} with the usual premium`;
  const message = `The forward rate of ${forward} is ${against(forward, expected)}, ${basis}. ${reason}`;
  return exceptionOf(forwardsOf(series), expected, message);
}

/** The exceptions where a spot and its forward disagree, beyond those that `spots` already has. */
export function forwardExceptions(all: readonly RateSeries[], spots: readonly PriceException[]): PriceException[] {
  const disputes = all.flatMap(disputeIn);
  const isSound = ({ legs }: Witness): boolean => !disputes.some(({ series }) => legs.includes(series));
  return disputes.flatMap((dispute) => {
    const { series, spot, implied } = dispute;
    const known = spots.find(({ id, fixing }) => id === series.id && fixing === series.fixing);
    // A wrong spot puts its right forward out of line too, unless putting the spot right brings the two no nearer.
    if (known) {
      const isExplained = distance(implied, known.expected) < distance(implied, spot);
      return isExplained ? [] : onForward(dispute, 'The spot is in doubt too.');
    }
    const verdict = verdictOn(dispute, [...crossesOf(series, all), ...fixingsOf(series, all)].filter(isSound));
    if (verdict?.wrong === 'spot') return onSpot(dispute, `The forward agrees better with ${verdict.evidence}.`);
    if (verdict) return onForward(dispute, `The spot agrees better with ${verdict.evidence}.`);
    const reason = 'Nothing shows which of the two is wrong, so check both.';
    return [onSpot(dispute, reason), onForward(dispute, reason)];
  });
}
