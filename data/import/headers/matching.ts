import type { TableName } from '../../../core/market/rows.ts';
import { TABLE_NAMES, TABLES, type TableSpec } from '../../tables.ts';
import { type Choices, IGNORE } from '../choices.ts';
import { keyOf } from '../values/key.ts';
import { knownSpelling } from '../values/words.ts';
import { parseHeader } from './headers.ts';
import { QUALIFIERS, QUANTITIES, readableColumns, type Synonym, synonymsOf } from './synonyms.ts';

/** How well a row of headers fits a table. */
export interface Match {
  table: TableName;
  /** The position of the header that fills each column. */
  positions: Map<string, number>;
  /** The required columns that neither a header nor a constant gives. */
  missing: string[];
  score: number;
  /** Values for missing columns that were taken from the file's name. They apply only to this table. */
  implied?: Record<string, string>;
}

const CHOSEN = -1;
const DIVIDEND_HEADER = /^(?:dividend|dps|dvd|pay(?:ment|able)?date|recorddate)/;

/** "Free float (%)" is not a number of shares. */
function synonymsFor(table: TableName, header: string): Synonym[] {
  const { currency, percent } = parseHeader(header);
  // "Amount" is preferred to "Amount (USD)", which may have been converted.
  const synonyms = synonymsOf(table, header).map(({ column, rank }) => ({ column, rank: rank + (currency ? 0.1 : 0) }));
  return percent && table !== 'events' ? synonyms.filter(({ column }) => !QUANTITIES.includes(column)) : synonyms;
}

/** Makes the headers unique by numbering the repeats: "Price", "Price #2". */
export function distinctHeaders(headers: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return headers.map((header) => {
    const name = header.replace(/\s+/g, ' ');
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return counts.get(name) === 1 && name !== '' ? name : `${name} #${counts.get(name)}`.trim();
  });
}

/** What the user chose for each header, if anything. */
export function chosenColumns(headers: readonly string[], { columns = {} }: Choices): (string | undefined)[] {
  const exact = new Map(Object.entries(columns));
  const loose = new Map([...exact].map(([header, column]) => [keyOf(header), column]));
  const names = distinctHeaders(headers);
  for (const name of names) if (exact.has(name)) loose.delete(keyOf(name));
  return names.map((name) => exact.get(name) ?? loose.get(keyOf(name)));
}

/** The agency whose ratings a column such as "Moody's rating" or "RTG_SP" holds. */
export function agencyOf(header: string): string | undefined {
  return knownSpelling('agency', keyOf(header).replace(/^(?:rtg|rating)|(?:lt)?(?:rating|rtg)$/g, ''));
}

function missingColumns(table: TableName, has: (column: string) => boolean): string[] {
  const required = Object.entries((TABLES[table] as TableSpec).columns).filter(([, spec]) => spec.required);
  const missing = required.map(([name]) => name).filter((name) => !has(name));
  // A free float without a date applies from the beginning.
  if (table === 'floats') return missing.filter((name) => name !== 'date');
  if (table === 'prices' && !['bid', 'ask', 'price', 'dirty_price'].some(has)) missing.push('price');
  return has('pair') ? missing.filter((name) => name !== 'base' && name !== 'quote') : missing;
}

export function matchTable(table: TableName, headers: readonly string[], choices: Choices): Match {
  const chosen = chosenColumns(headers, choices);
  const claims = headers.flatMap((header, position) => {
    const column = chosen[position];
    if (column === undefined) return synonymsFor(table, header).map((synonym) => ({ ...synonym, position }));
    return column !== IGNORE && readableColumns(table).includes(column) ? [{ column, rank: CHOSEN, position }] : [];
  });
  const positions = new Map<string, number>();
  let score = 0;
  // A plain "Currency" is the quote, unless --constant gives that.
  const secondSide = choices.constants?.quote === undefined ? 'base' : 'quote';
  const order = ({ column, rank }: Synonym): number => (column === secondSide && rank > 0 ? rank + 100 : rank);
  for (const { column, rank, position } of claims.sort((a, b) => order(a) - order(b))) {
    // The ISIN column also serves as the id if there is no other.
    const taken = [...positions].some(([other, at]) => at === position && !(other === 'isin' && column === 'id'));
    if (positions.has(column) || taken) continue;
    positions.set(column, position);
    if (column === 'dirty_price' || !QUALIFIERS[table]?.includes(column)) score += rank <= 0 ? 1.01 : 1;
  }
  if (positions.get('isin') === positions.get('id') && positions.delete('isin')) score -= 1;
  const byAgency = table === 'ratings' && !positions.has('rating') && headers.some(agencyOf);
  const isDividends = table === 'events' && headers.some((header) => DIVIDEND_HEADER.test(parseHeader(header).key));
  const has = (column: string): boolean =>
    positions.has(column) ||
    choices.constants?.[column] !== undefined ||
    (byAgency && (column === 'agency' || column === 'rating')) ||
    (isDividends && column === 'type' && positions.has('amount'));
  return { table, positions, missing: missingColumns(table, has), score: score + (byAgency ? 2 : 0) };
}

/** Every table that the choices allow, the best fit first. */
export function matchTables(headers: readonly string[], choices: Choices): Match[] {
  const matches = (choices.table ? [choices.table] : TABLE_NAMES).map((table) => matchTable(table, headers, choices));
  const merit = ({ score, missing }: Match): number => score - 0.9 * missing.length;
  // Any list has an id, a date and a value, so only a column of attribute names suggests that table.
  const isMeant = ({ table, missing }: Match): boolean =>
    table !== 'attributes' || choices.table === table || !missing.includes('attribute');
  return matches.filter(isMeant).sort((a, b) => merit(b) - merit(a));
}

export const isComplete = ({ missing }: Match): boolean => missing.length === 0;
