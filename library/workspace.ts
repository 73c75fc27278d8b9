import { type Day, iso, parseIso } from '../core/dates/day.ts';
import { Failure } from '../core/failure.ts';
import { silent } from '../core/progress.ts';
import type { Notice } from '../core/run/notices.ts';
import { runSince } from '../core/run/since.ts';
import type { Selection } from '../core/selection/select.ts';
import { holdingsResult } from '../service/holdings/result-tables.ts';
import { calculateIndex, type IndexRun } from '../service/runs/calculate-index.ts';
import { datesOf } from '../service/runs/definition-of.ts';
import { findDefinition } from '../service/runs/definitions.ts';
import { readingLines } from '../service/runs/run-files.ts';
import { Session } from '../service/session.ts';
import type { Holdings, HoldingsOptions, Rebalance, Run, RunOptions, Workspace } from './types.ts';

const OPTIONS: readonly string[] = ['from', 'to', 'set', 'revision'] satisfies (keyof RunOptions)[];

const VIEW_OPTIONS = [
  'columns',
  'by',
  'saved',
  'view',
  'measure',
  'x',
  'across',
  'only',
  'top',
  'every',
  'days',
  'against',
] as const;

function dayIn(option: string, text: string | undefined): Day | undefined {
  const day = text === undefined ? undefined : parseIso(text);
  if (day !== null) return day;
  throw new Failure('bad-usage', `${option} is not a date: ${String(text)}.`, 'Give text, as YYYY-MM-DD.');
}

function rebalanceOf(
  { selectionDay, rebalanceDay, targets, candidates }: Selection,
  requireOpen: () => void,
): Rebalance {
  return {
    selectionDay: iso(selectionDay),
    rebalanceDay: iso(rebalanceDay),
    weights: targets.map(({ security, weight }) => ({ id: security.id, name: security.name(selectionDay), weight })),
    candidates: () => {
      requireOpen();
      return candidates().map(({ security, selected, reason }) => ({
        id: security.id,
        name: security.name(selectionDay),
        selected,
        reason: reason(),
      }));
    },
  };
}

function calculated(
  latest: Session,
  index: string,
  options: RunOptions,
  known: readonly string[],
): IndexRun & { session: Session } {
  // A script in plain JavaScript has no compiler to catch this, and would get figures for other dates or rules.
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Failure('bad-usage', `A run has no option "${unknown}".`, `Use ${known.join(', ')}.`);
  const [from, to] = [dayIn('from', options.from), dayIn('to', options.to)];
  if (from !== undefined && to !== undefined && from > to)
    throw new Failure('bad-usage', `from, ${iso(from)}, is after to, ${iso(to)}.`, 'Give the earlier day as from.');

  const session = latest.at(options.revision);
  const settings = Object.fromEntries(Object.entries(options.set ?? {}).map(([name, value]) => [name, String(value)]));
  const { definition } = findDefinition(index, settings, session);
  return { ...calculateIndex(session, definition, datesOf(session, { index, from, to }), silent), session };
}

const textsOf = (notices: readonly Notice[], wanted: Notice['kind']): string[] =>
  notices.filter(({ kind }) => kind === wanted).map(({ text }) => text);

function holdingsIn(latest: Session, index: string, options: HoldingsOptions): Holdings {
  const { session, run, notices } = calculated(latest, index, options, [...OPTIONS, 'on', 'since', ...VIEW_OPTIONS]);
  const asked = Object.fromEntries(VIEW_OPTIONS.map((name) => [name, options[name]?.toString()]));
  const shown = runSince(run, dayIn('since', options.since));
  const { header, rows, cautions } = holdingsResult(session, shown, { ...asked, day: options.on }, silent);
  return {
    simulated: session.workspace.simulated,
    rows: rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]]))),
    warnings: [...textsOf(notices, 'warning'), ...cautions],
  };
}

function runIn(latest: Session, index: string, options: RunOptions, requireOpen: () => void): Run {
  requireOpen();
  const { session, run, notices } = calculated(latest, index, options, OPTIONS);
  const { definition } = run;
  return {
    id: definition.id,
    name: definition.name,
    revision: session.revision,
    simulated: session.workspace.simulated,
    levels: run.levels.map(({ day, published, unrounded }) => ({ date: iso(day), level: published, unrounded })),
    rebalances: run.rebalances.map((selection) => rebalanceOf(selection, requireOpen)),
    warnings: textsOf(notices, 'warning'),
    notes: [...textsOf(notices, 'note'), ...readingLines(run)],
  };
}

export function workspaceAt(path: string): Workspace {
  const session = Session.open(path);
  let isOpen = true;
  const requireOpen = (): void => {
    if (!isOpen) throw new Failure('bad-usage', `${path} has been closed.`, 'Close a workspace after its last use.');
  };
  return {
    run: (index, options = {}) => runIn(session, index, options, requireOpen),
    holdings: (index, options = {}) => {
      requireOpen();
      return holdingsIn(session, index, options);
    },
    close: () => {
      isOpen = false;
      session.close();
    },
  };
}
