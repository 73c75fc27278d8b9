import { isoOrNull } from '../../core/dates/day.ts';
import { type OpenReading, openReadings } from '../../core/definition/readings.ts';
import type { Definition } from '../../core/definition/schema.ts';
import { builtInDefinitions, isBuiltIn } from '../../data/definitions.ts';

/** What names and dates an index, whatever the data. */
export interface IndexIdentity {
  id: string;
  name: string;
  family: string;
  description: string | null;
  identifiers: Definition['identifiers'];
  currency: string;
  decimals: number;
  isYield: boolean;
  hasIntraday: boolean;
  liveDate: string | null;
  /** A user's own definition, which is no official index. */
  isBacktest: boolean;
  readings: OpenReading[];
}

export function identityOf(definition: Definition): IndexIdentity {
  const { id, name, family, identifiers, currency, decimals } = definition;
  return {
    ...{ id, name, family, identifiers, currency, decimals },
    description: definition.description ?? null,
    isYield: definition.formula === 'yield',
    hasIntraday: definition.formula === 'divisor' && definition.intraday !== undefined,
    liveDate: isoOrNull(definition.live_date ?? null),
    isBacktest: !isBuiltIn(id),
    readings: openReadings(definition),
  };
}

export function listIndices(): IndexIdentity[] {
  return builtInDefinitions().map(identityOf);
}
