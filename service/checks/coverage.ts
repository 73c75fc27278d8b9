import { iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import { Shortfall } from '../../core/market/shortfall.ts';
import type { Progress } from '../../core/progress.ts';
import { type Coverage, coverageOf } from '../../core/run/coverage.ts';
import { indicesOf } from '../runs/indices.ts';
import type { Session } from '../session.ts';

export type Lack = Pick<Shortfall, 'message' | 'remedy' | 'tables'>;

export interface CoveredStretch {
  from: string;
  to: string;
  /** Null where the index can be calculated. */
  missing: Lack | null;
}

export interface IndexCoverage {
  id: string;
  name: string;
  family: string;
  stretches: CoveredStretch[];
  /** Null if any day can be calculated. */
  missing: Lack | null;
}

function lackOf(shortfall: Shortfall | null): Lack | null {
  return shortfall && { message: shortfall.message, remedy: shortfall.remedy, tables: shortfall.tables };
}

/** A fault in one index's data must not hide the coverage of the others. */
function coverageOrFault(definition: Definition, market: Market): Coverage {
  try {
    return coverageOf(definition, market);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { stretches: [], missing: new Shortfall(error.message, error.remedy, [], error.message) };
  }
}

export function indexCoverage(session: Session, _input: undefined, progress: Progress): IndexCoverage[] {
  const market = session.market();
  const definitions = indicesOf(session);
  return definitions.map((definition, done) => {
    progress('Finding what each index can calculate', done, definitions.length);
    const { id, name, family } = definition;
    const coverage = coverageOrFault(definition, market);
    const stretches = coverage.stretches.map(({ from, to, missing }) => ({
      from: iso(from),
      to: iso(to),
      missing: lackOf(missing),
    }));
    return { id, name, family, stretches, missing: lackOf(coverage.missing) };
  });
}
