import { reasonAt, type Status, statusOf } from '../../../core/analysis/rebalance-changes.ts';
import { INDEX_CURRENCY, OWN_CURRENCY } from '../../../core/fields/field.ts';
import type { Fate, Ladder, RankedBreakdown } from '../../../core/rules/selections/ranking.ts';
import type { StockLimits } from './stock-limits.ts';
import { cellsBy, type Drawn, ownCells, type SleeveSubject } from './subject.ts';

export interface RankRow {
  key: string;
  name: string;
  rank: number;
  /** A number in the ranking's unit, or a date or a grade. */
  value: string | number;
  /** Where its bar starts and ends, as fractions of the track. Null for a date or a rating. */
  bar: [from: number, to: number] | null;
  /** Its group under the rule's limit. */
  group: string | null;
  isMember: boolean;
  isSelected: boolean;
  fate: Fate;
  status: Status;
  reason: string;
}

export interface RankedList extends Omit<Ladder, 'places'> {
  /** How many are ranked. `rows` has the first of them, and every member. */
  count: number;
  rows: RankRow[];
}

/** A ranked selection, with its cut-off and buffer. */
export interface Ranking {
  kind: 'ranking';
  label: string;
  unit: string;
  decimals: number;
  hasBuffer: boolean;
  limit: { label: string; max: number } | null;
  lists: RankedList[];
  /** For stocks: the figures behind their drift and divisor, which are shown below. */
  stocks: StockLimits | null;
}

/** How many ranks are shown past the last that could be selected. */
const RUNNERS_UP = 8;

/** Money is shown in millions. */
function unitOf(
  { field: { field }, ladders }: RankedBreakdown,
  { run, selection }: SleeveSubject,
): { unit: string; scale: number; decimals: number } {
  const { unit = '', decimals = 2 } = field;
  if (unit !== OWN_CURRENCY && unit !== INDEX_CURRENCY) return { unit, scale: 1, decimals };
  const own = new Set(
    ladders.flatMap(({ places }) => places.map(({ security }) => security.terms(selection.selectionDay).currency)),
  );
  const currency = unit === INDEX_CURRENCY ? run.pricer.currency : own.size === 1 ? [...own][0] : 'own currency,';
  return { unit: `${currency} m`, scale: 1e6, decimals: 1 };
}

export function ranking(
  subject: SleeveSubject,
  breakdown: RankedBreakdown,
  stocks: StockLimits | null = null,
): Drawn<Ranking> {
  const { run, selection, changes, sleeve, candidates } = subject;
  const { field, limit, ladders, hasBuffer } = breakdown;
  const keys = ownCells(
    candidates.map(({ security }) => security),
    subject,
  );
  const isNumber = field.field.type === 'number';
  const { unit, scale, decimals } = unitOf(breakdown, subject);
  const judged = new Map(sleeve.candidates().map((candidate) => [candidate.security, candidate]));
  const lists = ladders.map(({ places, ...ladder }): RankedList => {
    const lastTaken = places.findLast(({ security }) => judged.get(security)?.selected)?.rank ?? 0;
    const last = Math.max(ladder.stay, lastTaken) + RUNNERS_UP;
    const shown = places.filter(({ rank, security }) => rank <= last || selection.held.has(security.id));
    const values = shown.map(({ value }) => value).filter(Number.isFinite);
    const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
    const along = (value: number): number => (Math.min(value, most) - least) / (most - least || 1);
    const rows = shown.map(({ security, rank, value, fate }): RankRow => {
      const [candidate, name] = [judged.get(security), security.name(selection.selectionDay)];
      return {
        ...{
          key: keys.get(security) ?? name,
          name,
          rank,
          fate,
          value: isNumber && Number.isFinite(value) ? value / scale : field.inWords(value, security),
        },
        bar: isNumber ? [along(Math.min(0, value)), along(Math.max(0, value))] : null,
        group: limit?.field.group(security) ?? null,
        isMember: selection.held.has(security.id),
        isSelected: candidate?.selected ?? false,
        status: statusOf(security, changes),
        reason: candidate ? reasonAt(candidate, changes, run, selection) : '',
      };
    });
    return { ...ladder, count: places.length, rows };
  });
  return {
    picture: {
      ...{ kind: 'ranking', label: field.label, unit, decimals, hasBuffer, lists, stocks },
      limit: limit && { label: limit.field.label, max: limit.max },
    },
    cellOf: cellsBy(keys),
  };
}
