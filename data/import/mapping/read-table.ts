import { IGNORE } from '../choices.ts';
import { dateOrders } from '../columns/date-order.ts';
import { distinctHeaders, isComplete, type Match, matchTables } from '../headers/matching.ts';
import { gridUnder } from '../layout/grid.ts';
import type { Layout } from '../layout/heading.ts';
import { currencyInTitles, dayInTitles } from '../layout/titles.ts';
import { dateHeaders, type WideLayout } from '../layout/wide-layout.ts';
import { toLongForm } from '../layout/wide-table.ts';
import { type Grid, headersOf, type SheetLoad } from '../sheet-load.ts';
import { holdsOnlyAttributes, keepColumns } from './attributes.ts';
import { chooseTables } from './choose-tables.ts';
import { dateByContent, idByContent, partsBySide, withoutBondsDate } from './contents.ts';
import { markRead } from './fields.ts';
import { withBondIds } from './ids.ts';
import { oneSeries } from './one-series.ts';
import { readPart } from './parts.ts';
import { withMappedWords } from './words.ts';

const isUndatedPrices = ({ table, missing }: Match): boolean =>
  (table === 'prices' || table === 'closes') && missing.join() === 'date';

function readParts(load: SheetLoad, grid: Grid, matches: Match[]): Match {
  const chosen = chooseTables(load, grid, matches);
  const isTerms = ({ table }: Match): number => Number(table === 'bonds' || table === 'equities');
  for (const match of chosen.toSorted((a, b) => isTerms(b) - isTerms(a)))
    for (const [rows, part] of partsBySide(load, grid, match))
      readPart(load, rows, part, { isSecondary: match !== chosen[0] });
  return chosen[0];
}

function readWide(load: SheetLoad, written: Grid, layout: WideLayout): void {
  const { constants = {} } = load.choices;
  if (layout.across === 'currencies' && !constants.base && !constants.quote) {
    const titled = currencyInTitles(written);
    for (const [column, value] of Object.entries(titled)) load.notes.add(`The title gives the ${column}: ${value}.`);
    load.imply({ constants: titled });
  }
  const { table, grid } = toLongForm(load, written, layout);
  const main = readParts(load, grid, matchTables(headersOf(grid), { ...load.choices, table }));
  for (const [column, at] of main.positions) markRead(load, grid.fields[at], column);
}

/** Reads a long table, with a row per security, day or both. Cells, titles and the file's name fill in for missing headers. */
function readLong(load: SheetLoad, written: Grid): { grid: Grid; main: Match } {
  const matchesOf = (grid: Grid): Match[] => matchTables(headersOf(grid), load.choices);
  load.imply(idByContent(load, written));
  load.imply(withoutBondsDate(load, written));
  const grid = withBondIds(load, written, false);
  load.imply(dateByContent(load, grid));
  const date = dayInTitles(grid);
  const hasPrices = matchesOf(grid).some(isUndatedPrices);
  if (!matchesOf(grid).some(isComplete)) load.imply(oneSeries(load, grid));
  const isUndated = !matchesOf(grid).some(({ positions }) => positions.has('date')) && !load.choices.constants?.date;
  const isLacking = !matchesOf(grid).some(isComplete);
  if (date !== undefined && isUndated && (isLacking || hasPrices)) load.notes.add(`The title gives the date: ${date}.`);
  if (date !== undefined && isUndated && isLacking) load.imply({ constants: { date } });
  // In a sheet with full terms, the title's date applies only to the prices. The bonds' amounts apply from issue.
  const dated = (match: Match): Match =>
    date !== undefined && isUndatedPrices(match) ? { ...match, missing: [], implied: { date } } : match;
  return { grid, main: readParts(load, grid, matchesOf(grid).map(dated)) };
}

/** Reads a sheet in which each row has a security's terms and then a value for each date, as in Bloomberg's worksheets. */
function readTermsAndDates(load: SheetLoad, written: Grid, series: WideLayout['series']): void {
  const { lines } = written;
  const names = distinctHeaders(headersOf(written));
  const labels = new Map(series.map(({ label }) => [label, load.proposal.headerLine ?? lines[0]]));
  // The dates in the header and in the terms have the same format, so either can reveal the order.
  const hasPartOver12 = (label: string): boolean => label.split(/\D+/, 2).some((part) => Number(part) > 12);
  const showsOrder = series.some(({ label }) => /^\d\d?\D/.test(label) && hasPartOver12(label));
  if (showsOrder) dateOrders(load, [{ header: 'date', lines: labels }]);
  const { choices } = load;
  load.imply({ columns: Object.fromEntries(series.map(({ position }) => [names[position], IGNORE])) });
  const { grid, main } = readLong(load, written);
  const axis = main.positions.get('id') ?? 0;
  const kept = new Set([axis, main.positions.get('currency'), ...series.map(({ position }) => position)]);
  const fields = grid.fields.map((field, at) => (kept.has(at) ? field : { ...field, header: '' }));
  load.choices = { ...choices, table: undefined };
  readWide(load, { ...grid, fields }, { across: 'dates', series, axis });
  load.proposal.table = main.table;
}

export function describesSecurities({ matches }: Layout): boolean {
  return matches.some(
    ({ table, missing, positions }) =>
      (table === 'bonds' || table === 'equities') &&
      (missing.length === 0 || (positions.has('coupon') && positions.has('maturity_date'))),
  );
}

/** Reads a sheet that is not from a known source or a fund. Returns its rows as they are written. */
export function readTable(load: SheetLoad, layout: Layout): Grid {
  const written = gridUnder(load, layout);
  const grid = withMappedWords(load, written);
  const dates = dateHeaders(headersOf(grid), load.choices);
  const wantsTerms = ['bonds', 'equities', undefined].includes(load.choices.table);
  if (dates.length > 0 && describesSecurities(layout) && wantsTerms) readTermsAndDates(load, grid, dates);
  else if (layout.wide && load.choices.table !== 'attributes') readWide(load, grid, layout.wide);
  else {
    load.imply(idByContent(load, grid));
    if (!holdsOnlyAttributes(load, grid)) readLong(load, grid);
  }
  keepColumns(load, grid);
  return written;
}
