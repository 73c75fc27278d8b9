import type { Definition } from '../../core/definition/schema.ts';
import type { Market } from '../../core/market/market.ts';
import type { Progress } from '../../core/progress.ts';
import { builtInDefinition } from '../../data/definitions.ts';
import { Recent } from '../recent.ts';
import { calculate, type Calculated } from '../runs/calculate.ts';
import type { Session } from '../session.ts';
import type { RunRequest } from './run-request.ts';

const definitions = new Recent<Definition>(100);
/** A run keeps every day's holdings and every verdict, so only a few stay in memory. */
const RUNS_KEPT = 8;
const runs = new WeakMap<Market, Recent<Calculated>>();

export function definitionOf({ index, set }: Pick<RunRequest, 'index' | 'set'>): Definition {
  return definitions.get(JSON.stringify([index, set]), () => builtInDefinition(index, set).definition);
}

/** The run on the latest revision. Every view of an index starts here, so stepping through one never runs it again. */
export function runOf(session: Session, request: RunRequest, progress: Progress): Calculated {
  const market = session.market();
  const kept = runs.get(market) ?? new Recent<Calculated>(RUNS_KEPT);
  runs.set(market, kept);
  const { index, from, to, set } = request;
  return kept.get(JSON.stringify([index, from, to, set]), () =>
    calculate(definitionOf(request), market, request, progress),
  );
}
