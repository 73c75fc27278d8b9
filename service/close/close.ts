import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { DayFacts } from '../../core/close/day-facts.ts';
import { type Day, fromIso, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { lowest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { authorOf } from '../../data/audit/author.ts';
import type { NewLogEntry } from '../../data/audit/chain.ts';
import type { ClosedLevel } from '../../data/close/closed-days.ts';
import { packageVersion } from '../../data/package-root.ts';
import { requireReason } from '../../data/store/edit.ts';
import { moveWhole, writeWhole } from '../../data/whole-files.ts';
import { RUNS_KEPT } from '../runs/run-cache.ts';
import type { Session } from '../session.ts';
import { endOfDayFiles } from './files/end-of-day.ts';
import { historyFrom } from './history.ts';
import { nextCheckpoint } from './next-checkpoint.ts';
import { type CloseStatus, definitionsToClose, planClose, type PlannedDay } from './plan.ts';
import { lastPricedDay } from '../audit/checkpoints/recent-market.ts';

export interface CloseRequest {
  /** By default, the last day with prices. */
  on?: Day | undefined;
  indices?: readonly string[] | undefined;
  /** The reason for closing what is held. */
  accept?: string | undefined;
  by?: string | undefined;
  /** The revision that the user was shown. The close is refused if the data has changed since. */
  revision?: number | undefined;
}

export interface CloseRow {
  index: string;
  date: string;
  status: Exclude<CloseStatus, 'ready'>;
  decimals: number;
  /** Of a closed day, as recorded. */
  level: number | null;
  change: number | null;
  pricedWeight: number | null;
  /** How many open exceptions move the level. */
  exceptions: number;
  /** Whether this close recorded it, rather than an earlier one. */
  isNew: boolean;
  isStalled: boolean;
  reasons: string[];
}

export function figuresToRecord(
  facts: DayFacts | null,
): Pick<ClosedLevel, 'level' | 'unrounded' | 'change' | 'pricedWeight'> {
  return {
    level: facts?.level.published ?? null,
    unrounded: facts?.level.unrounded ?? null,
    change: facts?.change ?? null,
    pricedWeight: facts?.weight ?? null,
  };
}

/** A closed day shows its figures as recorded, and any other day those of the latest data. */
export function figuresShown({ status, closed, facts }: PlannedDay): ReturnType<typeof figuresToRecord> {
  return status === 'closed' && closed ? closed : figuresToRecord(facts);
}

export function requireRevision(session: Session, shown: number | undefined): void {
  if (shown === undefined || shown === session.workspace.revision) return;
  throw new Failure(
    'bad-input',
    `The data has changed since revision ${shown}, which you were shown.`,
    'Check the new figures, and try again.',
  );
}

/** One index's part of a close: its rows, and the step that records them and returns their log entries. */
interface Prepared {
  rows: CloseRow[];
  record: () => NewLogEntry[];
}

function prepareClose(
  session: Session,
  definition: Definition,
  day: Day,
  request: CloseRequest,
  progress: Progress,
): Prepared {
  const { workspace, revision } = session;
  const { id: index, decimals } = definition;
  const who = authorOf(request.by);
  const plan = planClose(session, definition, day, progress);
  const closing = plan.filter(
    ({ status }) => status === 'ready' || (status === 'held' && request.accept !== undefined),
  );
  const accepted = workspace.closedDays.acceptances();
  const rows = plan.map((planned): CloseRow => {
    const { status, facts, reasons } = planned;
    const isNew = closing.includes(planned);
    const { level, change, pricedWeight } = figuresShown(planned);
    return {
      ...{ index, date: iso(planned.day), decimals, level, change, pricedWeight, isNew, reasons },
      isStalled: planned.isStalled ?? false,
      status: isNew || status === 'ready' ? 'closed' : status,
      exceptions: facts?.effects.filter(({ exception }) => !accepted.has(exception.key)).length ?? 0,
    };
  });
  const stillHeld = plan.find((planned) => planned.status === 'held' && !closing.includes(planned));
  const checkpoint = nextCheckpoint(session, index, stillHeld?.day ?? day, progress);
  const record = (): NewLogEntry[] => {
    const entries = closing.map(({ day: each, facts, reasons }): NewLogEntry => {
      const reason = reasons.length > 0 ? (request.accept ?? null) : null;
      const figures = figuresToRecord(facts);
      const productVersion = packageVersion();
      workspace.closedDays.add({ index, date: iso(each), ...figures, revision, productVersion, who, reason });
      const held = reasons.length > 0 ? `, although it was held. ${reasons.join(' ')}` : '';
      return {
        action: 'close',
        summary: `Closed ${index} on ${iso(each)} at ${figures.level?.toFixed(decimals)}, on revision ${revision}${held}`,
        reason,
        who,
      };
    });
    if (checkpoint) workspace.checkpoints.add(checkpoint);
    return entries;
  };
  return { rows, record };
}

/** In one transaction, since a commit waits for the disk several times. */
function closeIndices(
  latest: Session,
  definitions: readonly Definition[],
  day: Day,
  request: CloseRequest,
  progress: Progress,
): CloseRow[] {
  const { workspace } = latest;
  return workspace.chain.recordPrepared(() => {
    requireRevision(latest, request.revision);
    const session = latest.at(workspace.revision);
    const prepared = definitions.map((definition) => prepareClose(session, definition, day, request, progress));
    return () => {
      const entries = prepared.flatMap(({ record }) => record());
      return { result: prepared.flatMap(({ rows }) => rows), newEntry: entries.length > 0 ? entries : null };
    };
  });
}

/** From the revision that the day was closed on, so that a repeat writes the same files whatever has been imported since. */
export async function writeDayFiles(
  latest: Session,
  index: string,
  date: string,
  folder: string,
  progress: Progress,
): Promise<void> {
  const closed = latest.workspace.closedDays.since(index, date).get(date);
  if (!closed) return;
  if (closed.level === null) {
    // The files of a withdrawn level must not pass for current ones, and are not ours to delete.
    const place = join(folder, date, index);
    if (existsSync(place)) moveWhole(place, `${place} withdrawn in revision ${closed.revision}`);
    return;
  }
  const session = latest.at(closed.revision);
  const run = historyFrom(session, index, fromIso(date), progress);
  if (run instanceof Failure) throw run;
  const files = Object.entries(await endOfDayFiles(session, run, fromIso(date)));
  writeWhole(Object.fromEntries(files.map(([name, content]) => [join(folder, date, index, name), content])));
}

/** Records each index that is ready as official, catching up on missed days in order. It is safe to repeat. */
export async function closeDay(
  session: Session,
  request: CloseRequest,
  folder: string | undefined,
  progress: Progress,
): Promise<CloseRow[]> {
  const accept = request.accept === undefined ? undefined : requireReason(request.accept);
  const definitions = definitionsToClose(session, request.indices);
  const last = lastPricedDay(session);
  const rows: CloseRow[] = [];
  // Files are written after their levels are recorded, and while the runs that made them are still in memory.
  const together = folder === undefined ? definitions.length : RUNS_KEPT;
  for (let first = 0; first < definitions.length; first += together) {
    const some = definitions.slice(first, first + together);
    const own = closeIndices(session, some, request.on ?? last, { ...request, accept }, progress);
    for (const { index, date, status } of own)
      if (folder !== undefined && status === 'closed') await writeDayFiles(session, index, date, folder, progress);
    rows.push(...own);
  }
  return rows.sort(lowest(({ date }) => date));
}

/** No route takes a path, so a close from the screen writes beside the workspace. */
export function filesFolder({ workspace: { path } }: Session): string {
  return join(dirname(path), `${basename(path, extname(path))} end of day`);
}

export function closeFromScreen(session: Session, request: CloseRequest, progress: Progress): Promise<CloseRow[]> {
  return closeDay(session, request, filesFolder(session), progress);
}
