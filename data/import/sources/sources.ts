import { requireFewRows } from '../formats/limits.ts';
import { gridUnder, type Heading } from '../layout/grid.ts';
import { topRows } from '../layout/heading.ts';
import { keepColumns } from '../mapping/attributes.ts';
import { withMappedWords } from '../mapping/words.ts';
import type { SheetLoad } from '../sheet-load.ts';
import { BUNDESBANK } from './bundesbank/workbook.ts';
import { CANADA_DEBT } from './canada-debt.ts';
import { DMO_GILTS_IN_ISSUE } from './dmo-gilts-in-issue.ts';
import { DMO_ISSUANCE } from './dmo-issuance.ts';
import { DMO_PRICES } from './dmo-prices.ts';
import { ITALY_DEBT } from './italy-debt.ts';
import { BANK_OF_CANADA, ECB, ECB_PORTAL, ECB_XML, FRED } from './rate-series.ts';
import type { Source } from './source.ts';
import { TRADEWEB } from './tradeweb.ts';
import { AUCTIONS } from './us-treasury/auctions.ts';
import { DEBT_STATEMENT } from './us-treasury/debt-statement.ts';
import { FEDINVEST } from './us-treasury/fedinvest.ts';
import { YAHOO_ACTIONS, YAHOO_PRICES } from './yahoo.ts';

/** The first that recognises a sheet reads it. */
const SOURCES: readonly Source[] = [
  TRADEWEB,
  DMO_PRICES,
  DMO_ISSUANCE,
  DMO_GILTS_IN_ISSUE,
  FEDINVEST,
  DEBT_STATEMENT,
  AUCTIONS,
  BUNDESBANK,
  CANADA_DEBT,
  ITALY_DEBT,
  ECB,
  ECB_PORTAL,
  ECB_XML,
  BANK_OF_CANADA,
  FRED,
  YAHOO_PRICES,
  YAHOO_ACTIONS,
];

export interface Recognised {
  source: Source;
  heading: Heading;
}

export function recogniseSource(load: SheetLoad): Recognised | null {
  const rows = topRows(load.sheet);
  for (const [row, cells] of rows.entries()) {
    // Data rows are skipped, except the first row, because a file may have no header.
    if (cells.length === 0 || (row > 0 && /^\d|^[A-Z]+\d{6}/.test(cells[0]))) continue;
    for (const source of SOURCES) {
      const heading = source.heading(rows, row, load);
      if (heading) return { source, heading };
    }
  }
  return null;
}

export function readSource(load: SheetLoad, { source, heading }: Recognised): void {
  // Its units are known, whatever was chosen for the other files of the import.
  load.choices = { ...load.choices, units: source.takesUnits ? load.choices.units : {} };
  load.proposal.source = source.name;
  requireFewRows(load.sheet.rowCount, source.name);
  const grid = withMappedWords(load, gridUnder(load, heading));
  source.read(load, grid);
  load.proposal.table = load.batches.at(0)?.table ?? null;
  keepColumns(load, grid);
  if (source.lacks !== undefined) load.notes.add(source.lacks);
}
