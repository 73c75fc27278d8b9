import { comingExit } from '../analysis/coming-exit.ts';
import { reasonAt, type RebalanceChanges, type Status, statusOf } from '../analysis/rebalance-changes.ts';
import { iso } from '../dates/day.ts';
import { valueOf } from '../fields/field.ts';
import { FIELDS } from '../fields/registry.ts';
import type { Security } from '../market/security.ts';
import { highest, inTurn, lowest } from '../order.ts';
import { removalOn } from '../run/decisions/removals.ts';
import type { Selection } from '../selection/select.ts';
import type { Candidate } from '../selection/verdict.ts';
import { capitalised } from '../words.ts';
import type { Outlook } from './outlook.ts';

/** What a change of composition does to one security. */
export interface Move {
  security: Security;
  status: Status;
  before: number;
  after: number;
}

export interface ExplainedMove extends Move {
  reason: string;
}

/** A smaller change of weight is floating-point noise. */
const NOISE = 1e-12;
const STATUS_ORDER: Status[] = ['added', 'deleted', 'kept'];

export const keepsItsWeight = ({ before, after }: Pick<Move, 'before' | 'after'>): boolean =>
  Math.abs(after - before) < NOISE;

/** Additions, deletions and then the rest, each by the size of its change. */
export function movesOf(changes: RebalanceChanges): Move[] {
  const { before, after } = changes;
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((security) => ({
      security,
      status: statusOf(security, changes),
      before: before.get(security) ?? 0,
      after: after.get(security) ?? 0,
    }))
    .sort(
      inTurn(
        lowest(({ status }) => STATUS_ORDER.indexOf(status)),
        highest((move) => Math.abs(move.after - move.before)),
        lowest(({ security }) => security.id),
      ),
    );
}

/** Drops weight changes below a hundredth of a basis point, and sorts the rest largest first. */
export function changedMoves(moves: readonly Move[]): Move[] {
  const size = ({ before, after }: Move): number => Math.abs(after - before);
  return moves.filter((move) => move.status !== 'kept' || size(move) >= 1e-6).sort(highest(size));
}

/** Removes the "In:" or "Out:" prefix, which is redundant in a list of additions or deletions. */
function bareReason(reason: string): string {
  return capitalised(reason.replace(/^(In|Out): /, ''));
}

function verdictText(candidate: Candidate | undefined, { changes, run, selection }: Outlook): string {
  return candidate ? bareReason(reasonAt(candidate, changes, run, selection)) : 'No longer a candidate';
}

function lastSelection({ run, rebalanceDay, changes }: Outlook): Selection | undefined {
  return run.rebalances.findLast((each) => each.rebalanceDay < rebalanceDay && each.rebalanceDay <= changes.day);
}

/** Explains an addition: why the security qualifies now, and why it was not selected last time. */
function whyAdded(security: Security, candidate: Candidate | undefined, outlook: Outlook): string {
  const { run, changes } = outlook;
  const last = lastSelection(outlook);
  const now = verdictText(candidate, outlook);
  if (!last || !run.formula.portfolio) return now;
  const issued = valueOf(FIELDS.issue_date, security, changes.day);
  if (issued !== null && issued > last.selectionDay) return `New issue of ${iso(issued)}. ${now}`;
  const then = last.candidate(security.id);
  if (!then || then.selected) return now;
  return `${now}. Left out on ${iso(last.selectionDay)}: ${then.verdicts().at(-1)?.seen ?? ''}`;
}

function whyDeleted(security: Security, candidate: Candidate | undefined, outlook: Outlook): string {
  const { run, knownOn, rebalanceDay } = outlook;
  const exit = comingExit(security, outlook);
  const removal = removalOn(run.decisions, security.id, rebalanceDay);
  if (removal)
    return `Removed on ${iso(removal.date)} by ${removal.name}${removal.until === undefined ? '' : `, until ${iso(removal.until)}`}`;
  if (exit) return `Its ${exit.type.replaceAll('-', ' ')} is announced for ${iso(exit.date)}`;
  const isDropped = candidate?.selected && outlook.stage !== 'done' && security.isFlat(knownOn);
  return isDropped ? 'Selected, but it has since stopped paying interest' : verdictText(candidate, outlook);
}

export function explainedMoves(outlook: Outlook): ExplainedMove[] {
  const candidates = new Map(outlook.selection.candidates().map((candidate) => [candidate.security, candidate]));
  const { run, selection, changes } = outlook;
  const last = lastSelection(outlook);
  const whyReweighted = ({ security, before, after }: Move): string =>
    keepsItsWeight({ before, after })
      ? 'Its weight does not change'
      : run.formula.words.reweighted({ security, rises: after >= before, day: changes.day, selection, last }, run);
  const kept = new Map(
    outlook.run.rulebook.kept.flatMap(({ id, name, rebalanceDay }) =>
      rebalanceDay === outlook.rebalanceDay ? [[id, name]] : [],
    ),
  );
  return movesOf(outlook.changes).map((move) => {
    const { security, status } = move;
    const forcedBy = kept.get(security.id);
    if (status === 'deleted') return { ...move, reason: whyDeleted(security, candidates.get(security), outlook) };
    if (forcedBy !== undefined) return { ...move, reason: `Selected by ${forcedBy}, whatever the rules say` };
    return {
      ...move,
      reason: status === 'added' ? whyAdded(security, candidates.get(security), outlook) : whyReweighted(move),
    };
  });
}
