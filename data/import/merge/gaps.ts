import { conventionsOf } from '../../../core/bonds/conventions.ts';
import { MARKETS } from '../../../core/bonds/markets.ts';
import type { BondRow } from '../../../core/market/rows.ts';
import { allOf, counted, someOf } from '../../../core/words.ts';
import type { Problem } from '../../batch.ts';
import type { DraftRow } from '../columns/batches.ts';
import type { SheetLoad } from '../sheet-load.ts';
import { freeSourceOf, type GovernmentFact } from '../sources/free-files.ts';
import { dropRows, incomingIds, merged, type Stored } from './known-facts.ts';

const DEFAULTS_LISTED = 6;

type Bond = DraftRow<'bonds'> & { id: string };

function described<Table extends 'bonds' | 'equities'>(
  loads: readonly SheetLoad[],
  stored: Stored,
  table: Table,
): (DraftRow<Table> & { id: string })[] {
  const ids = incomingIds(loads, table);
  return ids.size === 0 ? [] : [...merged(loads, stored, table).values()].filter(({ id }) => ids.has(id));
}

function defaultsOf(bond: Bond): string | null {
  const { country = null, issuer_type = null, currency } = bond;
  const usual = conventionsOf({ country, issuer_type, currency } as BondRow);
  const taken = [
    bond.coupon_type === undefined && 'a fixed coupon',
    bond.frequency === undefined && `${counted(usual.frequency, 'coupon')} a year`,
    bond.day_count === undefined && usual.day_count,
    bond.ex_dividend_days === undefined && usual.ex_dividend_days > 0 && `${usual.ex_dividend_days} ex-dividend days`,
  ].filter((words) => words !== false);
  return taken.length === 0 ? null : `Blank conventions take the market default for ${usual.of}: ${allOf(taken)}`;
}

/** Describes the defaults that blank conventions will take. They are applied when calculating, and are not stored. */
function defaultsTaken(bonds: readonly Bond[]): string[] {
  const groups = [...Map.groupBy(bonds, defaultsOf)]
    .filter(([words]) => words !== null)
    .sort(([, a], [, b]) => b.length - a.length);
  const rest = groups.length > DEFAULTS_LISTED + 1 ? groups.splice(DEFAULTS_LISTED).flatMap(([, alike]) => alike) : [];
  const notes = groups.map(([words, alike]) => `${words ?? ''} (${counted(alike.length, 'bond')}).`).sort();
  const more = counted(rest.length, 'more bond takes its', 'more bonds take their');
  return rest.length > 0 ? [...notes, `${more} own market's defaults, which each bond's page shows.`] : notes;
}

function gap(rows: readonly { id: string }[], noun: string, lacking: string): string[] {
  if (rows.length === 0) return [];
  const ids = someOf(rows.map(({ id }) => id));
  return [`${counted(rows.length, noun)} (${ids}) ${rows.length === 1 ? 'has' : 'have'} no ${lacking}`];
}

function whereFree(fact: GovernmentFact, bonds: readonly Bond[]): string {
  const countries = new Set(
    bonds.flatMap(({ issuer_type, country }) => (issuer_type === 'sovereign' && country) || []),
  );
  const source = freeSourceOf(fact, [...countries].sort());
  return source === null ? '' : ` ${source}`;
}

/** What the imported securities still lack for an index, with the workspace taken into account. */
function gapsLeft(loads: readonly SheetLoad[], stored: Stored, allBonds: readonly Bond[]): string[] {
  const idsIn = (table: 'amounts' | 'floats'): Set<unknown> =>
    new Set([...stored.ids(table), ...incomingIds(loads, table)]);
  const bonds = allBonds.filter(
    ({ flags, coupon_type: type }) =>
      !/bill|strip/.test(flags ?? '') && type !== 'inflation-linked' && type !== 'floating',
  );
  const stocks = described(loads, stored, 'equities');
  const [withAmounts, withFloats] = [
    bonds.length > 0 ? idsIn('amounts') : null,
    stocks.length > 0 ? idsIn('floats') : null,
  ];
  const unsized = bonds.filter(({ id, amount }) => amount === undefined && !withAmounts?.has(id));
  const undated = bonds.filter((bond) => bond.issue_date === undefined && bond.issuer_type === 'sovereign');
  return [
    ...gap(
      unsized,
      'bond',
      `amount outstanding, which every bond index needs. Import a table with date, id and amount.${whereFree('amounts', unsized)}`,
    ),
    ...gap(
      undated,
      'government bond',
      `issue date, which the liquidity score and a first coupon need. Import a table with id and issue_date.${whereFree('issueDates', undated)}`,
    ),
    ...gap(
      bonds.filter((bond) => bond.issuer_type === undefined || bond.country === undefined),
      'bond',
      'issuer type, or no country, by which the bond indices select. Import a table with id, issuer_type and country.',
    ),
    ...gap(
      bonds.filter(
        (bond) => (bond.frequency === undefined || bond.day_count === undefined) && !MARKETS[bond.currency ?? ''],
      ),
      'bond',
      'frequency or day count, and the conventions of that currency are not known. Annual ACT/ACT coupons are assumed, which may be wrong: import a table with id, frequency and day_count.',
    ),
    ...gap(
      stocks.filter(({ id }) => !withFloats?.has(id)),
      'stock',
      'free float, which an index needs if it screens or weighs by size, as SOLCBEW does. Price weights and equal weights alone need none. Import a table with id and free_float_shares.',
    ),
    ...gap(
      stocks.filter(({ industry }) => industry === undefined),
      'stock',
      'industry, which an index needs only if it selects or caps by industry, as SOLCBEW does. Import a table with id and industry, such as Major Banks.',
    ),
  ];
}

/** Lists the defaults and the missing data of the imported securities, leaving out the rows that the store refused. */
export function shortfalls(
  loads: readonly SheetLoad[],
  stored: Stored,
  refused: readonly Problem[],
): { defaults: string[]; gaps: string[] } {
  for (const load of loads) {
    const lines = new Set(refused.filter(({ file }) => file === load.label).map(({ line }) => line));
    for (const table of lines.size > 0 ? (['bonds', 'equities'] as const) : [])
      dropRows(load, table, (batch, row) => lines.has(batch.lines[row]));
  }
  const bonds = described(loads, stored, 'bonds');
  return { defaults: defaultsTaken(bonds), gaps: gapsLeft(loads, stored, bonds) };
}
