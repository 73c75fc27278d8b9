// A close takes up each index from a checkpoint that an earlier close stored, if nothing has changed beneath it.
import { createHash } from 'node:crypto';
import { type Day, iso } from '../../../core/dates/day.ts';
import { formulaOf } from '../../../core/formulas/registry.ts';
import type { Market } from '../../../core/market/market.ts';
import type { Progress } from '../../../core/progress.ts';
import { type Checkpoint, continuedRun, firstWholeDay } from '../../../core/run/checkpoint.ts';
import type { Run } from '../../../core/run/run.ts';
import type { StoredCheckpoint } from '../../../data/close/checkpoints.ts';
import { recordedLevels } from '../../../data/close/closed-days.ts';
import { builtInDigest } from '../../../data/definition-files.ts';
import { type LevelChange, levelChanges, levelsOf } from '../level-changes.ts';
import { perRevision } from '../per-revision.ts';
import { buildName } from '../../built-files.ts';
import { decisionsFor } from '../../runs/decisions.ts';
import { indexDefinition, launchOf } from '../../runs/indices.ts';
import type { Session } from '../../session.ts';
import { firstDayChanged } from './changes-since.ts';
import { lastDay, marketFrom } from './recent-market.ts';

const INDICES_KEPT = 500;
/** A change of the last few days spoils the latest checkpoint, and leaves those before it. */
const CHECKPOINTS_TRIED = 4;
/** Every index's continued run stays in memory, so none may be long. */
const LONGEST_RUN_DAYS = 400;

export interface CloseCheckpoint extends Checkpoint {
  /** The approved rebalances up to its day, none of which needs an amended notice. */
  settled: number[];
}

export interface Continued {
  run: Run;
  checkpoint: CloseCheckpoint;
  /** What it was calculated on. */
  market: Market;
}

/** Another build, definition, decision or anchor gives another digest, and so does a row that was edited. */
function digestOf(
  session: Session,
  { index, date, revision, state }: Omit<StoredCheckpoint, 'digest'>,
  build = buildName(),
): string {
  const basis = [build, builtInDigest(), launchOf(session, index)?.definition, decisionsFor(session, index)];
  return createHash('sha256')
    .update(JSON.stringify([basis, index, date, revision, state]))
    .digest('hex');
}

export function checkpointToStore(
  session: Session,
  index: string,
  checkpoint: CloseCheckpoint,
  build?: string,
): StoredCheckpoint {
  const row = { index, date: iso(checkpoint.day), revision: session.revision, state: JSON.stringify(checkpoint) };
  return { ...row, digest: digestOf(session, row, build) };
}

/** The closed days from `since` whose levels the run does not give. */
function closedDaysChanged({ workspace }: Session, run: Run, since: Day): LevelChange[] {
  const closed = workspace.closedDays.since(run.definition.id, iso(since));
  const levels = levelsOf(run).filter(({ date }) => closed.has(date));
  return levelChanges(run.definition, recordedLevels(closed.values()), levels);
}

function continueFor(session: Session, id: string, day: Day, progress: Progress): Continued | null {
  const { definition } = indexDefinition(session, id);
  const decisions = decisionsFor(session, id);
  const named: Progress = (_step, done, total) => progress(`Calculating ${definition.id}`, done, total);
  let before = Math.min(day, session.market().calendars.join(definition.calendar).last);
  for (let tried = 0; tried < CHECKPOINTS_TRIED && before > -Infinity; tried += 1) {
    const stored = session.workspace.checkpoints.before(definition.id, iso(before));
    if (!stored || stored.revision > session.revision || stored.digest !== digestOf(session, stored)) return null;
    const checkpoint = JSON.parse(stored.state) as CloseCheckpoint;
    if (checkpoint.day < lastDay(session) - LONGEST_RUN_DAYS) return null;
    const changed = firstDayChanged(
      session,
      { since: stored.revision, until: session.revision },
      { definition, decisions, checkpoint },
    );
    before = Math.min(checkpoint.day, changed);
    if (changed <= checkpoint.restsOn) continue;
    // A stale close is adjusted for later dividends at their own days' rates, however long ago those were.
    const market = marketFrom(session, checkpoint.readsFrom, formulaOf(definition).holds.tables.includes('closes'));
    const run = continuedRun(checkpoint, definition, market, decisions, named);
    // A correction is only ever found due on the whole history.
    if (!run || closedDaysChanged(session, run, checkpoint.day).length > 0) return null;
    if (firstWholeDay(run) <= day) return { run, checkpoint, market };
  }
  return null;
}

interface Found {
  continued: Continued | null;
  /** No checkpoint showed this day or an earlier one, when the log had that many entries. */
  failed?: { day: Day; entries: number };
}

const found = perRevision<Found>(INDICES_KEPT);

/**
 * The index's history from a checkpoint, which shows `day` and all later ones as the whole history does. It gives every
 * closed day the level on record. Null if there is no such checkpoint.
 */
export function continuedOf(session: Session, index: string, day: Day, progress: Progress): Continued | null {
  const known = found(session, [index], () => ({ continued: null }));
  if (known.continued && firstWholeDay(known.continued.run) <= day) return known.continued;
  const { chain, revision } = session.workspace;
  const entries = chain.latest;
  if (session.revision !== revision || (known.failed?.entries === entries && day <= known.failed.day)) return null;
  const continued = continueFor(session, index, day, progress);
  if (continued) known.continued = continued;
  else known.failed = { day, entries };
  return continued;
}
