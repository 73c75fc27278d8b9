import { countryName } from '../../../core/countries.ts';
import { iso, yearOf } from '../../../core/dates/day.ts';
import type { Bond } from '../../../core/market/bond.ts';
import type { Security } from '../../../core/market/security.ts';
import { sum } from '../../../core/numbers/sums.ts';
import { lowest } from '../../../core/order.ts';
import {
  type LiquidityBreakdown,
  type Pick,
  PICKS,
  type ScoredBond,
  type ScoredGroup,
} from '../../../core/rules/selections/liquidity-score.ts';
import type { Selection } from '../../../core/selection/select.ts';
import type { Candidate } from '../../../core/selection/verdict.ts';
import { cellsBy, type Drawn, type SleeveSubject } from './subject.ts';

export interface ScoredRow extends Omit<ScoredBond, 'bond' | 'issued'> {
  id: string;
  name: string;
  currency: string;
  issued: string;
  selected: boolean;
  /** The interpretations of the guideline under which it wins. */
  pickedBy: Pick[];
  reason: string;
}

export interface LiquidityCell {
  key: string;
  country: string;
  maturityYear: number;
  weight: number;
  /** `new`: its winner was not held before. `emptied`: it had a holding and now has no winner. */
  change: 'new' | 'emptied' | null;
  readingsDiffer: boolean;
  margin: number | null;
  /** Best first. */
  scored: ScoredRow[];
  /** Members of the universe that a screen took out before scoring. */
  screenedOut: number;
  /** The names of the bonds of this cell that left the index. */
  deleted: string[];
}

export interface LiquidityMap {
  kind: 'liquidity-map';
  pick: Pick;
  /** Maturity year 0. */
  year: number;
  lastMaturityYear: number;
  countries: { code: string; name: string; weight: number }[];
  cells: LiquidityCell[];
}

/** The map keeps this many columns even where the long end is empty, so that it does not jump between rebalances. */
const USUAL_YEARS = 40;

function scoredRows(
  { ranking, winners }: ScoredGroup,
  inCell: readonly Candidate[],
  selection: Selection,
): ScoredRow[] {
  const day = selection.selectionDay;
  return ranking.map(({ bond, issued, ...terms }, rank) => ({
    ...terms,
    id: bond.id,
    name: bond.name(day),
    currency: bond.terms(day).currency,
    issued: iso(issued),
    selected: rank === 0,
    pickedBy: PICKS.filter((pick) => winners[pick] === bond),
    reason:
      inCell
        .find(({ security }) => security === bond)
        ?.verdicts()
        .at(-1)?.seen ?? '',
  }));
}

export function liquidityMap(
  { selection, changes, candidates }: SleeveSubject<Bond>,
  breakdown: LiquidityBreakdown,
): Drawn<LiquidityMap> {
  const day = selection.selectionDay;
  const year = yearOf(day);
  const lastMaturityYear = Math.max(
    USUAL_YEARS,
    ...breakdown.groups.map(({ maturityYear }) => maturityYear).filter(Number.isFinite),
  );
  // A bond that was held belongs to its cell even if it has since left the universe.
  const placeOf = ({
    security,
    group,
  }: Candidate<Bond>): { key: string; country: string; maturityYear: number } | null => {
    if (group === null && !changes.before.has(security)) return null;
    const { country, maturityYear } = breakdown.cellOf(security);
    return maturityYear < 1 || maturityYear > lastMaturityYear
      ? null
      : { key: `${country} ${year + maturityYear}`, country, maturityYear };
  };
  const keyOf = (candidate: Candidate<Bond>): string | null => placeOf(candidate)?.key ?? null;
  const keys = new Map<Security, string | null>(candidates.map((each) => [each.security, keyOf(each)]));

  const cells = [...Map.groupBy(candidates, ({ security }) => keys.get(security)).values()].flatMap(
    (inCell): LiquidityCell[] => {
      const place = placeOf(inCell[0]);
      if (!place) return [];
      const group = breakdown.groups.find(
        ({ country, maturityYear }) => country === place.country && maturityYear === place.maturityYear,
      );
      const deleted = inCell
        .filter(({ security }) => changes.deleted.includes(security))
        .map(({ security }) => security.name(day));
      const isNew = group !== undefined && changes.before.size > 0 && !changes.before.has(group.ranking[0].bond);
      const cell = {
        ...place,
        weight: sum(inCell, ({ weight }) => weight),
        change: isNew ? 'new' : !group && deleted.length > 0 ? 'emptied' : null,
        readingsDiffer: new Set(Object.values(group?.winners ?? {})).size > 1,
        margin: group?.margin ?? null,
        scored: group ? scoredRows(group, inCell, selection) : [],
        screenedOut: inCell.length - (group?.ranking.length ?? 0),
        deleted,
      } satisfies LiquidityCell;
      return [cell];
    },
  );
  const countries = [...Map.groupBy(cells, ({ country }) => country)]
    .map(([code, own]) => ({ code, name: countryName(code), weight: sum(own, ({ weight }) => weight) }))
    .sort(lowest(({ name }) => name));
  return {
    picture: { kind: 'liquidity-map', pick: breakdown.pick, year, lastMaturityYear, countries, cells },
    cellOf: cellsBy(keys),
  };
}
