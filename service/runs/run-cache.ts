import type { Definition } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import type { Progress } from '../../core/progress.ts';
import { runSince } from '../../core/run/since.ts';
import { Recent } from '../recent.ts';
import type { Session } from '../session.ts';
import { calculateIndex, type IndexRun } from './calculate-index.ts';
import { datesOf, definitionOf } from './definition-of.ts';
import type { RunRequest } from './run-request.ts';

/** A run keeps every day's holdings and every verdict, so only a few stay in memory. */
export const RUNS_KEPT = 8;
const runs = new WeakMap<Market, Recent<IndexRun>>();
const serials = new WeakMap<Definition, number>();
let lastSerial = 0;

/** The run on the latest revision, whatever `since` says. Every view of an index starts here, so stepping through one never runs it again. */
export function runOf(session: Session, request: RunRequest, progress: Progress): IndexRun {
  const market = session.market();
  const { definition } = definitionOf(session, request);
  if (!serials.has(definition)) serials.set(definition, (lastSerial += 1));
  const kept = runs.get(market) ?? new Recent<IndexRun>(RUNS_KEPT);
  runs.set(market, kept);
  const dates = datesOf(session, request);
  return kept.get(JSON.stringify([serials.get(definition), dates.from, dates.to]), () =>
    calculateIndex(session, definition, dates, progress),
  );
}

/** `runOf`, shown from the request's `since`. */
export function shownRunOf(session: Session, request: RunRequest, progress: Progress): IndexRun {
  const found = runOf(session, request, progress);
  return { ...found, run: runSince(found.run, request.since) };
}
