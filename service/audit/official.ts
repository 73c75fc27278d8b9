import { type Day, iso } from '../../core/dates/day.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { Failure } from '../../core/failure.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { isApproximation, launchDayOf } from '../../core/run/caveats.ts';
import { isRestart } from '../../core/run/dates.ts';
import type { Run } from '../../core/run/run.ts';
import { runSince } from '../../core/run/since.ts';
import { authorOf } from '../../data/audit/author.ts';
import type { Basis, OfficialRun } from '../../data/audit/official-runs.ts';
import { definitionInText, isTheIndexItself } from '../../data/definitions.ts';
import { packageVersion } from '../../data/package-root.ts';
import { requireReason } from '../../data/store/edit.ts';
import { calculateRun, type ShownDates } from '../runs/calculate.ts';
import { decisionsFor } from '../runs/decisions.ts';
import { definitionOf } from '../runs/definition-of.ts';
import { isIndex } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { correctionNotice } from './correction-notice.ts';
import { correctionOf, needsCorrection } from './corrections.ts';
import { hasEndedBefore } from './ended.ts';
import { levelsOf } from './level-changes.ts';
import { basisOf, frozenDates, frozenDefinition } from './rerun.ts';
import { upToLastPrices, withoutLostDays } from './unpriced-days.ts';

export interface Keeping extends ShownDates {
  reason?: string | undefined;
  by?: string | undefined;
}

export interface Kept {
  run: OfficialRun;
  /** False where the same run was official already. */
  isNew: boolean;
  /** The correction notice's summary, if this run restates the one that it replaces. */
  correction: string[];
}

/** The official levels of a launched index begin on its live date. */
function officialSince({ definition, start, end }: Run, asked: Day | undefined): Day | undefined {
  const live = launchDayOf(definition);
  if (live === undefined || live <= (asked ?? start)) return asked;
  if (live <= end) return live;
  throw new Failure(
    'bad-usage',
    `${definition.id} goes live on ${iso(live)}. Its levels up to ${iso(end)} are backtested, and cannot be official.`,
    'Keep a run that reaches the live date.',
  );
}

/**
 * Records an official run. It replaces run `corrects`, or else the index's current one that has the same basis, starts
 * on the same day and ends no later.
 */
function keep(
  latest: Session,
  { definition, yaml }: ParsedDefinition,
  keeping: Keeping,
  progress: Progress,
  corrects?: number,
): Kept {
  const { workspace } = latest;
  const { officialRuns } = workspace;
  const { id: index } = definition;
  const [who, text] = [authorOf(keeping.by), yaml()];
  const reason = keeping.reason === undefined || keeping.reason.trim() === '' ? null : keeping.reason.trim();
  return workspace.chain.recordPrepared<Kept>(() => {
    const session = latest.at(workspace.revision || undefined);
    const until = keeping.to === undefined ? undefined : upToLastPrices(definition, session.market(), keeping.to);
    const { run: whole } = calculateRun(
      definition,
      session.market(),
      { ...keeping, to: until },
      progress,
      decisionsFor(session, index),
    );
    const run = runSince(whole, officialSince(whole, keeping.since));
    const restarts = (keeping.from ?? keeping.to) !== undefined && isRestart(whole, session.market());
    if (restarts && run !== whole)
      throw new Failure(
        'bad-usage',
        `These levels of ${index} come from a restart on ${iso(whole.start)}, and not from its history.`,
        'Keep the restart from its first day, or anchor the index on one of these days.',
      );
    const basis: Basis = restarts ? 'restart' : 'history';
    if (isApproximation(run))
      throw new Failure(
        'bad-usage',
        `This run of ${index} is an approximation, so it cannot be an official run.`,
        'Import the amounts of its bonds.',
      );
    const [from, to, { revision }] = [iso(run.start), iso(run.end), session];
    // If a decision has ended the index, the run stops earlier than the one that it corrects.
    const covered = iso(Math.max(run.end, keeping.to ?? run.end));
    const isReplaced = (each: OfficialRun): boolean =>
      corrects === undefined
        ? each.index === index && each.from === from && each.to <= covered && basisOf(latest, each) === basis
        : each.number === corrects;
    const earlier = officialRuns.all().findLast((each) => each.replacedBy === null && isReplaced(each));
    const correction = earlier && correctionOf(session, earlier, progress);
    if (earlier?.revision === revision && earlier.to === to && earlier.definition === text && !correction)
      return () => ({ result: { run: earlier, isNew: false, correction: [] }, newEntry: null });
    const levels = earlier
      ? withoutLostDays(session, earlier, definition)(levelsOf(run), session.market())
      : levelsOf(run);
    const notice = earlier && correction ? correctionNotice(session, earlier, correction, reason) : null;
    const kept = {
      index,
      who,
      reason,
      revision,
      from,
      to,
      basis,
      definition: text,
      productVersion: packageVersion(),
      replaces: earlier?.number ?? null,
    };
    return () => {
      const number = officialRuns.add(kept, levels, notice);
      const relation = earlier ? `, which ${notice ? 'corrects' : 'replaces'} run ${earlier.number}` : '';
      const summary = `Kept ${restarts ? 'a restart of ' : ''}${index} from ${from} to ${to}, on revision ${revision}, as official run ${number}${relation}`;
      const result = { run: officialRuns.numbered(number), isNew: true, correction: notice?.summary ?? [] };
      return { result, newEntry: { action: notice ? 'correct' : 'keep-official', summary, reason, who } };
    };
  });
}

/** Records an official run of an index with its committee's decisions, or of a definition with its own id. */
export function keepOfficial(
  session: Session,
  parsed: ParsedDefinition,
  keeping: Keeping,
  progress: Progress = silent,
): Kept {
  const { id } = parsed.definition;
  if (!isIndex(session, id) || isTheIndexItself(parsed.definition)) return keep(session, parsed, keeping, progress);
  throw new Failure(
    'bad-usage',
    `This is a backtest of ${id}, so it cannot be that index's official run.`,
    'Propose a rule change, or give the definition an id of its own.',
  );
}

export function keepOfficialRun(session: Session, request: Keeping & { index: string }, progress: Progress): Kept {
  return keepOfficial(session, definitionOf(session, { index: request.index }), request, progress);
}

/** Replaces a run that lies wholly after its index's end with one that has no levels. */
function withdraw(latest: Session, number: number, who: string, reason: string, progress: Progress): Kept {
  const { workspace } = latest;
  const { officialRuns } = workspace;
  return workspace.chain.recordPrepared<Kept>(() => {
    const [session, earlier] = [latest.at(workspace.revision), officialRuns.numbered(number)];
    const correction = earlier.replacedBy === null && correctionOf(session, earlier, progress);
    if (!correction) return () => ({ result: { run: earlier, isNew: false, correction: [] }, newEntry: null });
    const notice = correctionNotice(session, earlier, correction, reason);
    const { revision } = session;
    const basis = basisOf(latest, earlier);
    const kept = { ...earlier, who, reason, revision, basis, productVersion: packageVersion(), replaces: number };
    return () => {
      const run = officialRuns.numbered(officialRuns.add(kept, [], notice));
      const summary = `Withdrew ${run.index} from ${run.from} to ${run.to}, on revision ${revision}, as official run ${run.number}, which corrects run ${number}`;
      return {
        result: { run, isNew: true, correction: notice.summary },
        newEntry: { action: 'correct', summary, reason, who },
      };
    };
  });
}

/** Recalculates an official run on the latest revision, and records the result with a correction notice. */
export function correctOfficialRun(
  session: Session,
  { number, reason, by }: { number: number; reason: string; by?: string | undefined },
  progress: Progress = silent,
): Kept {
  const official = session.workspace.officialRuns.numbered(number);
  const { index, definition, replacedBy } = official;
  if (replacedBy !== null)
    throw new Failure('bad-input', `Official run ${number} was replaced by run ${replacedBy}.`, 'Correct that one.');
  if (!needsCorrection(session, official, progress))
    throw new Failure(
      'bad-input',
      `Official run ${number} needs no correction.`,
      'The latest revision gives the same levels.',
    );
  if (hasEndedBefore(session, frozenDefinition(official), official.from))
    return withdraw(session, number, authorOf(by), requireReason(reason), progress);
  const keeping = { ...frozenDates(official), reason: requireReason(reason), by };
  return keep(session, definitionInText({ name: index, text: definition }), keeping, progress, number);
}
