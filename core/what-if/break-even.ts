import { Failure, orFailure } from '../failure.ts';
import type { Security } from '../market/security.ts';
import { memoize } from '../memoize.ts';
import { lowest } from '../order.ts';
import type { Run } from '../run/run.ts';
import type { Selection } from '../selection/select.ts';
import type { Candidate } from '../selection/verdict.ts';
import { type Applied, applyChange, isLive } from './apply-change.ts';
import type { Shift } from './change.ts';
import { type Lever, SEARCHES } from './levers.ts';
import { type Aged, agedFlip } from './passing-time.ts';
import { Replay } from './replay.ts';
import { ladder, smallestSize } from './smallest-size.ts';

/** The smallest move of one lever that gives a candidate the other verdict. */
export interface Flip extends Pick<Applied, 'inWords'> {
  change: Shift;
  /** The candidate's verdict after it. */
  reason: string;
  /** The securities of its group that go the other way. */
  swapped: Security[];
}

export interface BreakEven {
  replay: Replay;
  flips: Flip[];
  /** The security with which it contends for a place. Its facts were moved too. */
  rival: Security | null;
  /** Where nothing less would do: the buyback of the whole rival, if that would. */
  lastResort: Flip | null;
  aged: Aged | null;
}

const COARSE = Math.SQRT2;
const FINE = 1.02;
const FINE_START = 0.01;
/** Of the many that might stand in a candidate's way, this many are tried. */
const RIVALS_TRIED = 3;
const KIND_ORDER: Shift['kind'][] = ['amount', 'rating', 'price', 'float', 'trading'];

function leversOf({ kind, id }: Security, { run, day }: Replay): Lever[] {
  return SEARCHES[kind]?.levers(id, run.pricer.market, day) ?? [];
}

/** Those that enter as the candidate leaves, or leave as it enters, in the group where that happens. */
function swappedIn(after: Selection, { candidate, selection }: Replay): Security[] {
  const [from, to] = candidate.selected ? [selection, after] : [after, selection];
  const stays = new Set(from.targets.map(({ security }) => security.id));
  const place = from.candidate(candidate.security.id) ?? candidate;
  return to.targets
    .map(({ security }) => security)
    .filter(({ id }) => {
      const other = stays.has(id) ? undefined : to.candidate(id);
      return other?.sleeve === place.sleeve && other.group === place.group;
    });
}

/** Empty if the change does not flip the verdict. */
function flipAt(change: Shift, replay: Replay): Flip[] {
  const { market, touched, inWords } = applyChange(change, replay.real.pricer, replay.day);
  const after = replay.select(replay.changed(market, touched));
  if (!replay.flips(after)) return [];
  const reason = after.candidate(replay.candidate.security.id)?.reason() ?? '';
  return [{ change, inWords, reason, swapped: swappedIn(after, replay) }];
}

/** With `ifAtLast`, it gives up at once unless the largest move flips. */
function flipBy(lever: Lever, replay: Replay, ifAtLast = false): Flip[] {
  const { candidate, real, day } = replay;
  const { kind, subject, sign, step, last } = lever;
  const { id } = candidate.security;
  const changeOf = (size: number): Shift => ({ kind, subject, by: sign * size });
  const apply = (size: number): Applied => applyChange(changeOf(size), real.pricer, day);
  // A security may lack the fact, as one without a price does.
  if (orFailure(() => apply(last)) instanceof Failure) return [];
  const selectAt = memoize((size: number) => {
    const { market, touched } = apply(size);
    return replay.select(replay.changed(market, touched));
  });
  const flips = (size: number): boolean => replay.flips(selectAt(size));
  // If the largest move does not even change the words of the verdict, the deciding rule does not read this fact.
  if (selectAt(last)?.candidate(id)?.reason() === candidate.reason()) return [];
  if (ifAtLast && !flips(last)) return [];

  const passesAlone = (size: number): boolean => {
    const { market, touched } = apply(size);
    const own = touched.find((each) => each.id === id);
    return own !== undefined && replay.passesAlone(own, replay.changed(market, []));
  };
  const rungs = kind === 'rating' ? Array.from({ length: last }, (_unused, at) => at + 1) : ladder(lever, COARSE);
  // A screen with two bounds may let it through only between two rungs.
  const isScreenedOut = !candidate.selected && !replay.passesAlone(candidate.security, real);
  const inside =
    isScreenedOut && !flips(last)
      ? ladder({ ...lever, first: lever.first * FINE_START }, FINE).find(passesAlone)
      : undefined;
  const size = smallestSize(inside ? [...rungs, inside].sort(lowest((each) => each)) : rungs, step, flips);
  return size === null ? [] : flipAt(changeOf(size), replay);
}

function rivalOf(replay: Replay, own: readonly Flip[]): Security | null {
  const { candidate, selection, real } = replay;
  const without = (gone: Security): Selection | null =>
    replay.select({ ...real, securities: real.securities.filter((each) => each !== gone) });
  if (candidate.selected) {
    const after = without(candidate.security);
    return (after && swappedIn(after, replay).at(0)) ?? null;
  }
  if (!replay.passesAlone(candidate.security, real)) return null;
  const peers = selection
    .candidates()
    .filter(({ selected, sleeve, group }) => selected && sleeve === candidate.sleeve && group === candidate.group)
    .map(({ security }) => security);
  const displaced = own.flatMap(({ swapped }) => swapped).find((each) => peers.includes(each));
  if (displaced || peers.length === 1) return displaced ?? peers[0];
  return peers.slice(0, RIVALS_TRIED).find((peer) => replay.flips(without(peer))) ?? null;
}

/** The smallest change to the amount of any other in its group, which may rescale every score there. */
function flipByAnother(replay: Replay, rival: Security | null): Flip[] {
  const { candidate, selection, real } = replay;
  if (candidate.group === null || !replay.passesAlone(candidate.security, real)) return [];
  const levers = selection
    .candidates()
    .filter(({ sleeve, group }) => sleeve === candidate.sleeve && group === candidate.group)
    .flatMap(({ security }) =>
      security === candidate.security || security === rival ? [] : leversOf(security, replay),
    )
    .filter(({ kind }) => kind === 'amount');
  return levers.reduce<Flip[]>((best, lever) => {
    const last = Math.min(lever.last, ...best.map(({ change }) => Math.abs(change.by)));
    const found = flipBy({ ...lever, last }, replay, true);
    return found.length > 0 ? found : best;
  }, []);
}

function flipByEndOf({ id }: Security, replay: Replay): Flip | null {
  const amount = replay.real.pricer.market.bonds().get(id)?.grossAmount(replay.day) ?? 0;
  return amount > 0 ? (flipAt({ kind: 'amount', subject: id, by: -amount }, replay).at(0) ?? null) : null;
}

/**
 * What would flip a candidate's verdict. It knows no rule: it changes the market as a what-if does, and makes the
 * selection again.
 */
export function breakEven(run: Run, selection: Selection, candidate: Candidate): BreakEven {
  const replay = new Replay(run, selection, candidate);
  const levers = leversOf(candidate.security, replay);
  const own = levers.flatMap((lever) => flipBy(lever, replay));
  const rival = rivalOf(replay, own);
  // Two bonds of one issuer share its rating.
  const others = (rival ? leversOf(rival, replay) : []).filter(
    ({ subject }) => !levers.some((each) => each.subject === subject),
  );
  const direct = [...own, ...others.flatMap((lever) => flipBy(lever, replay))];
  const flips = direct.length > 0 ? direct : flipByAnother(replay, rival);
  return {
    replay,
    rival,
    flips: flips.sort(lowest(({ change }) => KIND_ORDER.indexOf(change.kind))),
    lastResort: rival && flips.length === 0 && isLive(rival, replay.day) ? flipByEndOf(rival, replay) : null,
    aged: SEARCHES[candidate.security.kind]?.ages ? agedFlip(replay) : null,
  };
}
