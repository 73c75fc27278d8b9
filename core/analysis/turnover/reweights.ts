import { iso } from '../../dates/day.ts';
import type { Security } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import type { Cause } from '../../rules/cause.ts';
import { inShort } from '../../words.ts';
import { capRemark } from '../binding-caps.ts';
import type { CausedTrade, Step } from './step.ts';

/** Smaller changes of weight are floating-point noise. */
export const NOISE = 1e-13;

const percent = (weight: number | undefined): string => `${(100 * (weight ?? 0)).toFixed(4)}%`;

/** A security that is held both before and after the rebalance. */
interface Stayer {
  security: Security;
  before: number;
  after: number;
  /** Its amount or free float on the two selection days, if that has changed and counts in its weight. */
  sizes: [then: number, now: number] | null;
  isCapped: boolean;
}

type Part = Pick<CausedTrade, 'cause' | 'change' | 'reason'>;

function stayerOf(security: Security, step: Step): Stayer {
  const { run, changes, last, selection, sleeveOf } = step;
  const [then, now] = [last, selection].map(({ selectionDay }) =>
    run.formula.holds.size(security, selectionDay, run.pricer, selection.selectionDay),
  );
  const isResized = !sleeveOf(security).weighting.ignoresSize && then > 0 && Math.abs(now / then - 1) > 1e-12;
  return {
    security,
    before: changes.before.get(security) ?? 0,
    after: changes.after.get(security) ?? 0,
    sizes: isResized ? [then, now] : null,
    isCapped: [selection, last].some((each) => capRemark(each, security) !== ''),
  };
}

/** What is left of a change of weight once the security's size and any new rules are allowed for. */
function byWeighting({ security, before, isCapped }: Stayer, step: Step): Omit<Part, 'change'> {
  const { selection, last, lastWeights, now, then, sleeveOf } = step;
  if (isCapped) {
    const remark = (): string => capRemark(selection, security).slice('. '.length);
    return { cause: 'caps', reason: () => remark() || `No longer capped, as it was on ${iso(last.selectionDay)}` };
  }
  const { weighting } = sleeveOf(security);
  const rule = `${weighting.title}${weighting.section === null ? '' : ` (${weighting.section})`}`;
  const target = (): string => percent(now.get(security)?.weight);
  // Sleeves share the index out among themselves, whatever each does inside.
  const cause: Cause = (selection.sleeves.length === 1 && weighting.cause) || 'weighting';
  const since = (): string =>
    lastWeights.has(security)
      ? `from ${percent(lastWeights.get(security))} on ${iso(last.rebalanceDay)} to ${percent(before)}`
      : `to ${percent(before)} since it came in`;
  const keepsTarget = percent(then.get(security)?.weight) === target();
  return cause === 'drift' || keepsTarget
    ? { cause, reason: () => `Its weight drifted ${since()}. ${rule}: its target is ${target()}` }
    : { cause, reason: () => `${rule}: its target goes from ${percent(then.get(security)?.weight)} to ${target()}` };
}

/** A holding in proportion to the security's size keeps its market-value weight, whatever prices do. */
function cannotDrift(
  { security, isCapped }: Stayer,
  { selection, sleeveOf, byOldRules, fixesAtSelection }: Step,
): boolean {
  const { cause, ignoresSize } = sleeveOf(security).weighting;
  return (
    cause === 'drift' && !ignoresSize && !isCapped && fixesAtSelection && !byOldRules && selection.sleeves.length === 1
  );
}

function sizeInWords({ security, sizes }: Stayer, change: number, { run, changes }: Step): string {
  const { sizeName } = run.formula.holds;
  const tap = run.journal.find(
    (each) => each.day === changes.day && each.security === security && each.type === 're-opening',
  );
  if (tap && change > 0) return `Re-opened on the rebalance day. ${tap.note}`;
  if (!sizes || Math.sign(sizes[1] - sizes[0]) !== Math.sign(change))
    return `The holding is brought back into line with its ${sizeName}`;
  return `Its ${sizeName} ${change > 0 ? 'rose' : 'fell'} by ${inShort(Math.abs(sizes[1] - sizes[0]))}, to ${inShort(sizes[1])}`;
}

/** Splits what a stayer's weight changes by, beyond the pro rata `scale` that all stayers share. */
function ownParts(stayer: Stayer, scale: number, ruleScale: number, step: Step): Part[] {
  const { security, before, after, sizes } = stayer;
  const { now, byOldRules } = step;
  const parts: Part[] = [];
  let left = after - scale * before;
  const [oldTarget, target] = [byOldRules?.get(security), now.get(security)?.weight];
  if (oldTarget && target) {
    const reason = (): string =>
      `Its target is ${percent(target)}. The rules of the last rebalance would have given ${percent(oldTarget)}`;
    parts.push({ cause: 'rule-changes', change: after * (1 - (ruleScale * oldTarget) / target), reason });
    left -= parts[0].change;
  }
  // An index that followed a tap or a repayment as it happened has that much less to trade now.
  const implied = sizes ? scale * before * (sizes[1] / sizes[0] - 1) : 0;
  const bySize = Math.sign(implied) * Math.max(0, Math.min(Math.sign(implied) * left, Math.abs(implied)));
  const change = cannotDrift(stayer, step) ? left : bySize;
  parts.push({ cause: 'amounts', change, reason: () => sizeInWords(stayer, change, step) });
  left -= change;
  return [...parts, { ...byWeighting(stayer, step), change: left }];
}

/**
 * The trades in securities that stay. Each is scaled pro rata, to make room or to take up what is freed, and may also have
 * causes of its own. Parts that pull in opposite directions net off, and the rest share the trade in proportion.
 */
export function reweights(step: Step): { trades: CausedTrade[]; proRata: number } {
  const { changes, now, byOldRules } = step;
  const stayers = [...changes.after.keys()]
    .filter((each) => changes.before.has(each))
    .map((each) => stayerOf(each, step));
  const plain = stayers.filter(({ sizes, isCapped }) => !sizes && !isCapped);
  const measured = plain.length > 0 ? plain : stayers;
  const ratio = (over: (each: Stayer) => number, under: (each: Stayer) => number): number => {
    const among = measured.filter((each) => over(each) > 0 && under(each) > 0);
    return among.length === 0 ? 1 : sum(among, over) / sum(among, under);
  };
  const scale = ratio(
    ({ after }) => after,
    ({ before }) => before,
  );
  const ruleScale = ratio(
    ({ security }) => now.get(security)?.weight ?? 0,
    ({ security }) => byOldRules?.get(security) ?? 0,
  );

  const trades = stayers.flatMap((stayer): CausedTrade[] => {
    const trade = stayer.after - stayer.before;
    const along = (change: number): number => (Math.sign(change) === Math.sign(trade) ? change : 0);
    const parts = ownParts(stayer, scale, ruleScale, step).filter(({ change }) => Math.abs(along(change)) > NOISE);
    const gross = sum(parts, ({ change }) => change) + along((scale - 1) * stayer.before);
    return parts.map((part) => ({
      ...part,
      security: stayer.security,
      isCash: false,
      change: (trade * part.change) / gross,
    }));
  });
  return { trades, proRata: sum(stayers, ({ before, after }) => after - before) - sum(trades, ({ change }) => change) };
}
