import { isoOrNull } from '../../core/dates/day.ts';
import { type OpenInterpretation, openInterpretations } from '../../core/definition/interpretations.ts';
import { isHedged } from '../../core/formulas/hedge.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { LevelUnit } from '../../core/formulas/units.ts';
import type { SecurityKind } from '../../core/market/kinds.ts';
import { isBuiltIn, isTheIndexItself } from '../../data/definitions.ts';
import { indicesOf } from '../runs/indices.ts';
import type { Session } from '../session.ts';

/** The facts about an index that do not depend on the data. */
export interface IndexIdentity {
  id: string;
  name: string;
  family: string;
  description: string | null;
  identifiers: Definition['identifiers'];
  currency: string;
  decimals: number;
  unit: LevelUnit;
  /** Whether a fund can hold it, and so whether it has turnover and trade lists. */
  isPortfolio: boolean;
  /** The unit of its holdings. */
  quantity: SecurityKind['quantity'];
  /** Whether it selects every day. */
  isDaily: boolean;
  /** Whether it can be approximated where its bonds have no amounts. */
  canAssumeAmounts: boolean;
  /** For API clients. Screens read the unit and the capabilities. */
  isYield: boolean;
  hasIntraday: boolean;
  liveDate: string | null;
  /** A saved definition, not an index. */
  isBacktest: boolean;
  readings: OpenInterpretation[];
}

export function identityOf(definition: Definition): IndexIdentity {
  const { id, name, family, identifiers, currency, decimals } = definition;
  const { unit, portfolio, holds } = formulaOf(definition);
  return {
    ...{ id, name, family, identifiers, currency, decimals },
    description: definition.description ?? null,
    ...{ unit, isPortfolio: portfolio !== undefined, quantity: holds.quantity },
    isDaily: definition.schedule.rule === 'daily',
    canAssumeAmounts: Object.hasOwn(definition.parameters, 'unknown_amounts'),
    isYield: unit.name === 'yield',
    hasIntraday: 'intraday' in definition && definition.intraday !== undefined && !isHedged(definition),
    liveDate: isoOrNull(definition.live_date ?? null),
    isBacktest: !isBuiltIn(id) && !isTheIndexItself(definition),
    readings: openInterpretations(definition),
  };
}

export function listIndices(session: Session): IndexIdentity[] {
  return indicesOf(session).map(identityOf);
}
