import { effectiveMaturity } from '../bonds/conventions.ts';
import { addYears, type Day } from '../dates/day.ts';
import type { ScheduledDays } from '../dates/schedule.ts';
import type { Bond } from '../market/bond.ts';
import type { Pricer } from '../market/pricer.ts';
import type { IssuerType } from '../market/rows.ts';
import { sum } from '../numbers/sums.ts';
import { averageFigures } from './bond-figures.ts';
import { type RebalanceChanges, statusOf } from './rebalance-changes.ts';

const TERM_BOUNDS = [2, 3, 4, 5, 7, 10, 15, 20, 30];
export const TERM_BANDS = ['0–2', '2–3', '3–4', '4–5', '5–7', '7–10', '10–15', '15–20', '20–30', '30+'];

/** A position in `TERM_BANDS`, by calendar years from the rebalance day to effective maturity, the upper bound included. */
export function termBandsOn({ selectionDay, rebalanceDay }: ScheduledDays): (bond: Bond) => number {
  const bounds = TERM_BOUNDS.map((years) => addYears(rebalanceDay, years));
  return (bond) => {
    const end = effectiveMaturity(bond.terms(selectionDay), selectionDay) ?? Infinity;
    return bounds.filter((bound) => bound < end).length;
  };
}

export function termBandOf(bond: Bond, days: ScheduledDays): number {
  return termBandsOn(days)(bond);
}

const SECTOR_NAMES: Record<IssuerType, string> = {
  sovereign: 'Sovereign',
  regional: 'Regional',
  agency: 'Agency',
  supranational: 'Supranational',
  corporate: 'Corporate',
};
const CANADIAN_NAMES = { ...SECTOR_NAMES, sovereign: 'Federal', regional: 'Provincial' };
const NO_SECTOR = 'No issuer type';

/** In the order in which the market lists them. */
export const SECTORS = [...new Set(['Federal', 'Provincial', ...Object.values(SECTOR_NAMES), NO_SECTOR])];

/** Canada's own governments go by the names that its market uses. */
export function sectorOf(bond: Bond, day: Day): string {
  const { issuer_type: type, country, currency } = bond.terms(day);
  const isCanadian = country === null ? currency === 'CAD' : country === 'CA';
  return type === null ? NO_SECTOR : (isCanadian ? CANADIAN_NAMES : SECTOR_NAMES)[type];
}

/** What a rebalance did to some of an index's bonds. Weights are of the whole index, at the close. */
export interface Segment {
  count: number;
  added: number;
  deleted: number;
  weight: number;
  /** Null at the start of a run. */
  weightBefore: number | null;
  weightChange: number | null;
}

export function segmentOf(bonds: readonly Bond[], changes: RebalanceChanges): Segment {
  const { before, after } = changes;
  const statuses = bonds.map((bond) => statusOf(bond, changes));
  const weight = sum(bonds, (bond) => after.get(bond) ?? 0);
  const weightBefore = before.size === 0 ? null : sum(bonds, (bond) => before.get(bond) ?? 0);
  return {
    count: bonds.filter((bond) => after.has(bond)).length,
    added: statuses.filter((status) => status === 'added').length,
    deleted: statuses.filter((status) => status === 'deleted').length,
    weight,
    weightBefore,
    weightChange: weightBefore === null ? null : weight - weightBefore,
  };
}

export interface SegmentFigures extends Segment {
  yield: number | null;
  modifiedDuration: number | null;
}

/** With the yield and duration of what is held afterwards. */
export function segmentFigures(bonds: readonly Bond[], changes: RebalanceChanges, pricer: Pricer): SegmentFigures {
  const held = bonds.flatMap((security) => {
    const weight = changes.after.get(security);
    return weight === undefined ? [] : [{ security, weight }];
  });
  const figures = averageFigures(held, changes.day, pricer);
  return { ...segmentOf(bonds, changes), yield: figures.yield, modifiedDuration: figures.modifiedDuration };
}
