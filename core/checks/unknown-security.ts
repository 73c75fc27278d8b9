import type { Market } from '../market/market.ts';
import { byDate } from '../market/timeline.ts';
import { counted, someOf } from '../words.ts';
import { type Check, type Finding, onDatedRows, onRow } from './check.ts';

type Terms = 'bonds' | 'equities';

const KNOWN_FROM = {
  amounts: ['bonds'],
  ratings: ['bonds'],
  closes: ['equities'],
  floats: ['equities'],
  events: ['bonds', 'equities'],
  attributes: ['bonds', 'equities'],
  members: ['bonds', 'equities'],
} satisfies Record<string, Terms[]>;

/** A history of issues or ratings covers many bonds that are long gone. More ids than this make one finding. */
const IDS_LISTED = 10;

function message(terms: readonly Terms[], rows: number): string {
  return `This id is not in ${terms.join(' or ')}, so no index uses its ${counted(rows, 'row')}.`;
}

function unknownPrices(market: Market, id: string): Finding[] {
  return market.data.prices(id).map(({ date, source, line }) => ({
    severity: 'warning',
    table: 'prices',
    id,
    from: date[0],
    to: date[date.length - 1],
    rows: date.length,
    message: message(['bonds'], date.length),
    origin: { source: source[0], line: line[0] },
  }));
}

function unknownRows(market: Market, table: keyof typeof KNOWN_FROM): Finding[] {
  const terms: readonly Terms[] = KNOWN_FROM[table];
  const unknown = market.data
    .rows(table)
    .filter(({ id }) => !terms.some((name) => market[name]().has(market.currentId(id))));
  const about = (rows: typeof unknown): Omit<Finding, 'severity' | 'message'> => {
    const dated = byDate(rows.flatMap(({ date, ...row }) => (date === null ? [] : { ...row, date }))).rows;
    return { ...(dated.length > 0 ? onDatedRows(table, dated) : onRow(table, rows[0])), rows: rows.length };
  };
  const byId = Map.groupBy(unknown, ({ id }) => id);
  if (table !== 'closes' && byId.size > IDS_LISTED) {
    const text = `${counted(byId.size, 'id')} in ${table} are not in ${terms.join(' or ')}, so no index uses them: ${someOf([...byId.keys()].sort())}.`;
    return [{ severity: 'warning', ...about(unknown), id: null, message: text }];
  }
  return [...byId.values()].map((rows) => ({
    severity: 'warning',
    ...about(rows),
    message: message(terms, rows.length),
  }));
}

export const unknownSecurity: Check = {
  name: 'unknown-security',
  title: 'Unknown securities',
  looksFor: 'Prices or other rows for an id that is not in the bonds or equities table.',
  remedy: "Import the security's terms, or correct the id.",
  find: ({ market, pricedIds }) => [
    ...pricedIds.filter((id) => !market.bonds().has(market.currentId(id))).flatMap((id) => unknownPrices(market, id)),
    ...(Object.keys(KNOWN_FROM) as (keyof typeof KNOWN_FROM)[]).flatMap((table) => unknownRows(market, table)),
  ],
};
