import { officialOf } from '../../core/analysis/reconciliation/official.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { coverageOf } from '../../core/run/coverage.ts';
import { withoutAnchor } from '../../core/run/decisions/decision.ts';
import { someOf } from '../../core/words.ts';
import { authorOf } from '../../data/audit/author.ts';
import type { StoredAnchor } from '../../data/store/anchors.ts';
import { calculateRun } from '../runs/calculate.ts';
import { anchorDecision, anchorFor, decisionsFor } from '../runs/decisions.ts';
import { indexDefinition, isIndex } from '../runs/indices.ts';
import type { Session } from '../session.ts';

export interface Anchoring {
  index: string;
  on: Day;
  level: number;
  reason?: string | undefined;
  by?: string | undefined;
}

export interface Anchored extends StoredAnchor {
  summary: string;
}

function anchorable(session: Session, index: string): Definition {
  if (!isIndex(session, index))
    throw new Failure(
      'unknown-index',
      `There is no index "${index}".`,
      'Anchor one that "iwb indices" lists. A backtest is scaled by the base in its definition.',
    );
  const { definition } = indexDefinition(session, index);
  if (formulaOf(definition).chains) return definition;
  throw new Failure(
    'bad-usage',
    `${definition.id} cannot be anchored: it is a yield, which has no scale to set.`,
    'To compare it with published levels, reconcile it.',
  );
}

function requireLevel(session: Session, definition: Definition, { on, level }: Anchoring, progress: Progress): void {
  const market = session.market();
  const { id } = definition;
  const { stretches, missing } = coverageOf(definition, market);
  if (missing) throw missing;
  const refusal = (cause: string): Failure =>
    new Failure('missing-data', `${id} has no level on ${iso(on)}. ${cause}`, 'Anchor it on a day that has one.');
  const calendar = market.calendars.join(definition.calendar);
  const possible = stretches.filter((stretch) => stretch.missing === null);
  if (!possible.some(({ from, to }) => from <= on && on <= to))
    throw refusal(`The data gives levels for ${someOf(possible.map(({ from, to }) => `${iso(from)} to ${iso(to)}`))}.`);
  if (!calendar.isOpen(on)) throw refusal(`It is not a business day of ${calendar.code}.`);
  const anchor = anchorDecision(session, { index: id, date: iso(on), level });
  const { run } = calculateRun(definition, market, {}, progress, [...withoutAnchor(decisionsFor(session, id)), anchor]);
  if (!run.days.includes(on))
    throw refusal(run.missing.find(({ day }) => day === on)?.cause.message ?? `It ended on ${iso(run.end)}.`);
}

/** Scales an index's history so that it has that level on that day, in a new revision. It replaces any earlier anchor. */
export function anchorIndex(latest: Session, anchoring: Anchoring, progress: Progress = silent): Anchored {
  const { workspace } = latest;
  const definition = anchorable(latest, anchoring.index);
  const [index, date, { level }] = [definition.id, iso(anchoring.on), anchoring];
  if (!(level >= 1e-6 && level <= 1e12))
    throw new Failure(
      'bad-usage',
      `${level} cannot be the level of an index.`,
      'Give a level above zero, such as 1043.27.',
    );
  const reason = anchoring.reason?.trim() === '' ? undefined : anchoring.reason?.trim();
  return workspace.chain.recordPrepared<Anchored>(() => {
    const session = latest.at(workspace.revision || undefined);
    requireLevel(session, definition, anchoring, progress);
    const earlier = anchorFor(session, index);
    const replacing = earlier ? `, in place of ${earlier.level} on ${earlier.date}` : '';
    const summary = `Anchored ${index} to ${level} on ${date}${replacing}`;
    return () => {
      const revision = workspace.revision + 1;
      const anchor = { revision, index, date, level };
      workspace.log.addRevision({ number: revision, kind: 'anchor', summary, reason, changes: [] });
      workspace.anchors.add(anchor);
      const newEntry = { action: 'anchor', summary, reason, revision, who: authorOf(anchoring.by) };
      return { result: { ...anchor, summary }, newEntry };
    };
  });
}

export interface AnchorOptions {
  inForce: StoredAnchor | null;
  /** The index's imported published levels, oldest first. */
  published: { date: string; level: number }[];
}

export function anchorOptions(session: Session, { index }: { index: string }): AnchorOptions {
  const definition = anchorable(session, index);
  const levels = officialOf(definition, session.market())?.levels ?? [];
  return {
    inForce: anchorFor(session, definition.id) ?? null,
    published: levels.map(({ date, level }) => ({ date: iso(date), level })),
  };
}
