import { proForma } from '../../core/analysis/pro-forma.ts';
import { differingSelections, inputsUsed } from '../../core/audit/inputs-used.ts';
import { rebalanceDue } from '../../core/committee/check-proposal.ts';
import { type Day, fromIso, iso } from '../../core/dates/day.ts';
import { nextRebalance } from '../../core/dates/schedule.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import type { Run } from '../../core/run/run.ts';
import type { Selection, Target } from '../../core/selection/select.ts';
import { allOf, counted } from '../../core/words.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import type { Terms } from '../../data/committee/terms.ts';
import { packageVersion } from '../../data/package-root.ts';
import { type Causes, causesOf, type Interval, mayDiffer } from '../audit/causes.ts';
import { largestChange, type LevelChange, levelChanges, levelsOf } from '../audit/level-changes.ts';
import { perRevision } from '../audit/per-revision.ts';
import { frozenDefinition, rerun } from '../audit/rerun.ts';
import { isSuperseded, versionChangesIn } from '../audit/version-changes.ts';
import { signedBp } from '../reports/wording.ts';
import { decisionsIn } from '../runs/decisions.ts';
import { definitionOf } from '../runs/definition-of.ts';
import type { Session } from '../session.ts';
import { indexStateOf, perIndex } from './freeze.ts';

const WEIGHT_NOISE = 1e-12;
const MOVEMENTS_KEPT = 50;

export interface WeightChange {
  id: string;
  name: string;
  /** Null where it is not in the index. */
  before: number | null;
  after: number | null;
}

/** The data changes and decisions since a proposal's frozen revision, and their effect. */
export interface Movement extends Causes {
  since: number;
  until: number;
  summary: string[];
  /** The levels with the proposal applied, on the frozen revision and on the latest. */
  levels: LevelChange[];
  weights: WeightChange[];
}

interface Outcome {
  run: Run;
  /** The selection that a rebalance is about, or the first under new rules. */
  selection: Selection | undefined;
  weights: readonly Target[];
}

/** A preliminary rebalance drafted on the latest data also depends on each day added since, up to its selection day. */
function lastDayNeeded(session: Session, { index, revision, terms, to }: Proposal): Day {
  const last = fromIso(to);
  if (terms.kind !== 'rebalance') return last;
  const now = orFailure(() => indexStateOf(session, index));
  if (now instanceof Failure || now.to <= last) return last;
  const selectionDay = rebalanceDue(fromIso(terms.day), now)?.selectionDay ?? last;
  return selectionDay > last && indexStateOf(session.at(revision), index).to === last
    ? Math.min(now.to, selectionDay)
    : last;
}

/** Moves a preliminary rebalance forward to the data that has arrived since. */
export function renewedTerms(session: Session, proposal: Proposal): Terms {
  const { terms } = proposal;
  if (terms.kind !== 'rebalance') return terms;
  return { ...terms, day: iso(Math.max(fromIso(terms.day), lastDayNeeded(session, proposal))) };
}

function outcomeOf(session: Session, proposal: Proposal, lastDay: Day, progress: Progress): Outcome {
  const { index, terms, effective } = proposal;
  const run = rerun(session, { ...proposal, to: iso(lastDay) }, progress, decisionsIn(index, terms, 'this proposal'));
  const made = run.rebalances.find(({ rebalanceDay }) => rebalanceDay >= fromIso(effective));
  // A rule change is judged by its first selection, whose weights its report shows.
  const first =
    terms.kind === 'rule-change'
      ? nextRebalance(run.rulebook.schedule, run.calendar, fromIso(effective) - 1)
      : undefined;
  const selection = terms.kind === 'event' ? undefined : (made ?? proForma(run, run.end, first)?.selection);
  return { run, selection, weights: selection?.targets ?? run.positions(run.days.length - 1).after };
}

function weightChanges(before: Outcome, after: Outcome): WeightChange[] {
  const [olds, news] = [before, after].map(
    ({ weights }) => new Map(weights.map(({ security, weight }) => [security.id, weight])),
  );
  const securities = new Map([...before.weights, ...after.weights].map(({ security }) => [security.id, security]));
  const size = (change: WeightChange): number => Math.abs((change.after ?? 0) - (change.before ?? 0));
  return [...securities]
    .map(([id, security]) => ({
      id,
      name: security.name(after.run.end),
      before: olds.get(id) ?? null,
      after: news.get(id) ?? null,
    }))
    .filter((change) => size(change) > WEIGHT_NOISE)
    .sort((a, b) => size(b) - size(a));
}

function causesInWords({ rowCount, decisions, anchor }: Causes, since: number): string[] {
  const approved = decisions.map(({ proposal, title }) => `proposal ${proposal} (${title})`);
  return [
    ...(rowCount > 0
      ? [`${counted(rowCount, 'row')} of the data that it depends on changed after revision ${since}.`]
      : []),
    ...(approved.length > 0 ? [`The committee has since approved ${allOf(approved)}.`] : []),
    ...(anchor ? [`The index has since been anchored to ${anchor.level} on ${anchor.date}.`] : []),
  ];
}

function effectInWords(levels: readonly LevelChange[], weights: readonly WeightChange[]): string[] {
  const largest = largestChange(levels);
  const most = largest ? `, most on ${largest.date} (${signedBp(largest.basisPoints)})` : '';
  const [entering, leaving] = (['before', 'after'] as const).map(
    (side) => weights.filter((change) => change[side] === null).length,
  );
  const turnover = entering + leaving > 0 ? `: ${entering} in and ${leaving} out` : '';
  return [
    levels.length > 0 ? `The level moves on ${counted(levels.length, 'day')}${most}.` : 'No level moves.',
    weights.length > 0 ? `${counted(weights.length, 'weight moves', 'weights move')}${turnover}.` : 'No weight moves.',
  ];
}

function compare(
  session: Session,
  proposal: Proposal,
  interval: Interval,
  progress: Progress,
): Omit<Movement, 'since' | 'until'> {
  const { terms, revision, to } = proposal;
  const before = orFailure(() => outcomeOf(session.at(revision), proposal, fromIso(to), progress));
  const after = orFailure(() => outcomeOf(session, proposal, interval.lastDay, progress));
  if (before instanceof Failure || after instanceof Failure) {
    const verdict =
      after instanceof Failure
        ? `The proposal can no longer be calculated: ${after.message}`
        : 'The proposal can now be calculated.';
    const causes = causesOf(session, interval, () => true, true);
    return {
      ...causes,
      levels: [],
      weights: [],
      summary: [...causesInWords(causes, revision), verdict],
    };
  }
  const levels = levelChanges(
    interval.definition,
    levelsOf(before.run),
    levelsOf(after.run).filter(({ date }) => date <= to),
  );
  const weights = weightChanges(before, after);
  const wasUsed = inputsUsed({
    runs: [before.run, after.run],
    selections: [
      ...differingSelections(before.run, after.run),
      ...[before, after].flatMap(({ run, selection }) => selection ?? run.rebalances.slice(-1)),
    ],
    ids: terms.kind === 'rule-change' ? [] : terms.actions.flatMap((action) => ('id' in action ? [action.id] : [])),
  });
  const causes = causesOf(session, interval, wasUsed, levels.length + weights.length > 0);
  return {
    ...causes,
    levels,
    weights,
    summary: [...causesInWords(causes, revision), ...effectInWords(levels, weights)],
  };
}

const rememberedNotes = perRevision<string[]>(MOVEMENTS_KEPT);

/** A proposal's figures are recalculated when shown, so a correction to the product can change them. */
export function versionNotes(session: Session, proposal: Proposal, progress: Progress): string[] {
  const { number, time, revision, to, productVersion } = proposal;
  if (!isSuperseded(productVersion)) return [];
  return rememberedNotes(session, [number, time], () => {
    const outcome = orFailure(() => outcomeOf(session.at(revision), proposal, fromIso(to), progress));
    const changes = outcome instanceof Failure ? [] : versionChangesIn(outcome.run, productVersion, outcome.selection);
    if (changes.length === 0) return [];
    return [
      `Version ${productVersion} of Index Workbench drafted it. Version ${packageVersion()} corrects ${allOf(changes)}, so its figures may differ from those first shown.`,
    ];
  });
}

function dataMovement(session: Session, proposal: Proposal, progress: Progress): Movement | null {
  const { revision: since, effective } = proposal;
  if (since === session.revision) return null;
  const lastDay = lastDayNeeded(session, proposal);
  const interval = {
    definition: frozenDefinition(proposal),
    since,
    lastDay,
    lastEventDay: Math.max(lastDay, fromIso(effective)),
  };
  if (!mayDiffer(session, interval)) return null;
  const moved = compare(session, proposal, interval, progress);
  return moved.rowCount + moved.decisions.length > 0 ? { since, until: session.revision, ...moved } : null;
}

function findMovement(session: Session, proposal: Proposal, progress: Progress): Movement | null {
  const { index, revision: since } = proposal;
  const byProduct = (summary: string[]): Movement => ({
    ...{ since, until: session.revision, summary },
    ...{ rows: [], rowCount: 0, untested: 0, decisions: [], anchor: null, levels: [], weights: [] },
  });
  if (proposal.terms.kind !== 'launch' && definitionOf(session, { index }).yaml() !== proposal.definition)
    return byProduct([
      `This version of Index Workbench defines ${index} differently from the version that drafted the proposal.`,
    ]);
  const notes = versionNotes(session, proposal, progress);
  const moved = dataMovement(session, proposal, progress);
  if (moved) return { ...moved, summary: [...notes, ...moved.summary] };
  return notes.length > 0 ? byProduct(notes) : null;
}

/** Of the first of the proposal's indices whose inputs have changed. */
function firstMovement(session: Session, proposal: Proposal, progress: Progress): Movement | null {
  const own = findMovement(session, proposal, progress);
  if (own || proposal.revision === session.revision) return own;
  for (const part of perIndex(session, proposal).slice(1)) {
    const moved = dataMovement(session, part, progress);
    if (moved) return { ...moved, summary: [`This concerns ${part.index}.`, ...moved.summary] };
  }
  return null;
}

const remembered = perRevision<Movement | null>(MOVEMENTS_KEPT);

/** Null for a closed proposal, or if its data, index and calculation are unchanged since it was frozen. */
export function movementOf(latest: Session, proposal: Proposal, progress: Progress): Movement | null {
  if (proposal.ending) return null;
  const session = latest.at(latest.workspace.revision);
  return remembered(session, [proposal.number, proposal.time, proposal.revision], () =>
    firstMovement(session, proposal, progress),
  );
}
