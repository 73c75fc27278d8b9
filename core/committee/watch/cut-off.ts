import type { Bond } from '../../market/bond.ts';
import type { Bucket } from '../../rules/selections/stratified-sample.ts';
import { inShort } from '../../words.ts';
import type { Outlook } from '../outlook.ts';
import { type NearMiss, sleevesOf } from './near-miss.ts';

/** A lead is narrow within this fraction of the amount of the last bond selected in the bucket. */
const NARROW_LEAD = 0.05;
/** Two remainders are close if they differ by at most this fraction of a seat. */
const NARROW_REMAINDER = 0.03;
const TOPIC = 'At the cut-off';

type Found = { security: Bond; text: string }[];

function narrowLead({ group, seats, ranking }: Bucket, { run, selection }: Outlook): Found {
  if (seats === 0 || ranking.length <= seats) return [];
  const [last, next] = [ranking[seats - 1], ranking[seats]];
  const day = selection.selectionDay;
  const [amount, rival] = [last, next].map((bond) => run.pricer.amount(bond, day));
  if (amount - rival > NARROW_LEAD * amount) return [];
  const lead =
    amount === rival
      ? `on a tie-break at ${inShort(amount)} with`
      : `with ${inShort(amount)}, against ${inShort(rival)} for`;
  return [{ security: last, text: `has the last seat in ${group} ${lead} ${next.nameAndId(day)}` }];
}

/** The last seats go to the largest remainders, so a small change of weights moves one from bucket to bucket. */
function narrowSeats(buckets: readonly Bucket[]): Found {
  const [won, lost] = [
    buckets.filter(({ seats, floor }) => seats > floor),
    buckets.filter(({ seats, floor }) => seats === floor),
  ];
  const lowestWon = Math.min(...won.map(({ remainder }) => remainder));
  const highestLost = Math.max(...lost.map(({ remainder }) => remainder));
  const at = ({ group, ranking, exact }: Bucket, rank: number, outcome: string): Found =>
    ranking
      .slice(rank, rank + 1)
      .map((security) => ({ security, text: `${group} is due ${exact.toFixed(2)} seats, and ${outcome}` }));
  return [
    ...won
      .filter(({ remainder }) => remainder - highestLost <= NARROW_REMAINDER)
      .flatMap((bucket) => at(bucket, bucket.seats - 1, 'only just rounds up to give it one')),
    ...lost
      .filter(({ remainder }) => lowestWon - remainder <= NARROW_REMAINDER)
      .flatMap((bucket) => at(bucket, bucket.seats, 'only just misses the one that it would take')),
  ];
}

export function cutOffs(outlook: Outlook): NearMiss[] {
  const sleeves = sleevesOf(outlook);
  return outlook.selection.sleeves.flatMap(({ breakdown }, position) => {
    if (breakdown.rule !== 'stratified-sample') return [];
    const found = [
      ...breakdown.buckets.flatMap((bucket) => narrowLead(bucket, outlook)),
      ...narrowSeats(breakdown.buckets),
    ];
    return found.map((each) => ({ ...each, topic: TOPIC, section: sleeves[position].selection.section }));
  });
}
