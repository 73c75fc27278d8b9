import { conventionsOf } from '../../core/bonds/conventions.ts';
import type { BondRow } from '../../core/market/rows.ts';
import { allOf, counted, someOf } from '../../core/words.ts';
import type { DraftRow } from '../reading/batches.ts';
import type { Reading } from '../reading/reading.ts';
import { incoming, merged, type Stored } from './known-facts.ts';

type Bond = DraftRow<'bonds'> & { id: string };

function described<Table extends 'bonds' | 'equities'>(
  readings: readonly Reading[],
  stored: Stored,
  table: Table,
): (DraftRow<Table> & { id: string })[] {
  const ids = new Set(incoming(readings, table).map(({ id }) => id));
  return ids.size === 0 ? [] : [...merged(readings, stored, table).values()].filter(({ id }) => ids.has(id));
}

function defaultsOf(bond: Bond): string | null {
  const usual = conventionsOf({ country: null, issuer_type: null, ...bond } as BondRow);
  const taken = [
    bond.coupon_type === undefined && 'a fixed coupon',
    bond.frequency === undefined && `${counted(usual.frequency, 'coupon')} a year`,
    bond.day_count === undefined && usual.day_count,
    bond.ex_dividend_days === undefined && usual.ex_dividend_days > 0 && `${usual.ex_dividend_days} ex-dividend days`,
  ].filter((words) => words !== false);
  return taken.length === 0 ? null : `Blank conventions take the market default for ${usual.of}: ${allOf(taken)}`;
}

/** Which blank conventions take which default. The defaults are applied when calculating, and are not stored. */
export function defaultsTaken(readings: readonly Reading[], stored: Stored): string[] {
  const groups = Map.groupBy(described(readings, stored, 'bonds'), defaultsOf);
  return [...groups]
    .flatMap(([words, bonds]) => (words === null ? [] : `${words} (${counted(bonds.length, 'bond')}).`))
    .sort();
}

function gap(rows: readonly { id: string }[], noun: string, lacking: string): string[] {
  return rows.length === 0
    ? []
    : [
        `${counted(rows.length, noun)} (${someOf(rows.map(({ id }) => id))}) ${rows.length === 1 ? 'has' : 'have'} no ${lacking}`,
      ];
}

/** What the imported securities still lack for an index, with the workspace taken into account. */
export function gapsLeft(readings: readonly Reading[], stored: Stored): string[] {
  const idsIn = (table: 'amounts' | 'floats'): Set<unknown> =>
    new Set([
      ...stored.market.rows(table).map(({ id }) => id),
      ...readings.flatMap(({ batches }) =>
        batches.flatMap((batch) => (batch.table === table ? [...(batch.columns.id ?? [])] : [])),
      ),
    ]);
  const bonds = described(readings, stored, 'bonds').filter(
    ({ flags, coupon_type: type }) =>
      !/bill|strip/.test(flags ?? '') && type !== 'inflation-linked' && type !== 'floating',
  );
  const stocks = described(readings, stored, 'equities');
  const [withAmounts, withFloats] = [
    bonds.length > 0 ? idsIn('amounts') : null,
    stocks.length > 0 ? idsIn('floats') : null,
  ];
  return [
    ...gap(
      bonds.filter(({ id, amount }) => amount === undefined && !withAmounts?.has(id)),
      'bond',
      'amount outstanding, which every bond index needs. Import a table with date, id and amount.',
    ),
    ...gap(
      bonds.filter((bond) => bond.issue_date === undefined && bond.issuer_type === 'sovereign'),
      'government bond',
      'issue date, which the liquidity score and a first coupon need. Import a table with id and issue_date.',
    ),
    ...gap(
      bonds.filter((bond) => bond.issuer_type === undefined || bond.country === undefined),
      'bond',
      'issuer type or country, by which the bond indices select. Import a table with id, issuer_type and country.',
    ),
    ...gap(
      stocks.filter(({ id }) => !withFloats?.has(id)),
      'stock',
      'free float, which an equity index needs. Import a table with id and free_float_shares.',
    ),
    ...gap(
      stocks.filter(({ industry }) => industry === undefined),
      'stock',
      'industry, by which an equity index selects. Import a table with id and industry, such as Major Banks.',
    ),
  ];
}
