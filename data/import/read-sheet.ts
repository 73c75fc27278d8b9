import { counted, someOf } from '../../core/words.ts';
import { KEEP } from './choices.ts';
import { distinctHeaders } from './headers/matching.ts';
import { findLayout } from './layout/heading.ts';
import { keepColumns } from './mapping/attributes.ts';
import { describesSecurities, readTable } from './mapping/read-table.ts';
import { type Grid, sampleOf, type SheetLoad } from './sheet-load.ts';
import { readHoldings } from './sources/holdings/read.ts';
import { holdingsSections } from './sources/holdings/recognise.ts';
import { readSource, recogniseSource } from './sources/sources.ts';
import { keyOf } from './values/key.ts';
import { quoted } from './wording.ts';

/** A sheet whose header has been found. Sheets are read by `turn`, so that securities are described before they are used. */
export interface Plan {
  turn: number;
  read(): void;
}

function noteColumns({ proposal, notes, offers }: SheetLoad, { fields, lines }: Grid): void {
  const names = distinctHeaders(proposal.columns.map(({ header }) => header));
  const renamed = proposal.columns.flatMap(({ column }, at) =>
    column && column !== KEEP && keyOf(column) !== keyOf(names[at]) && column !== proposal.values
      ? [`${quoted(names[at])} as ${column}`]
      : [],
  );
  const ignored = proposal.columns.flatMap(({ header, column }, at) =>
    column || (header === '' && sampleOf(fields[at], lines.length).length === 0)
      ? []
      : [header === '' ? `column ${at + 1}, which has no header` : quoted(names[at])],
  );
  if (renamed.length > 0 && renamed.length <= 30) notes.add(`Columns: ${renamed.join(', ')}.`);
  if (ignored.length > 0) notes.add(`Ignored: ${someOf(ignored, 20)}.`);
  if (ignored.length === 0) offers.delete('keep');
}

function noteRows({ badRows, incompleteRows, warnings }: SheetLoad, { lines }: Grid): void {
  if (lines.length + badRows.length === 0) warnings.add('There are no rows under the header.');
  for (const [column, rows] of Map.groupBy(incompleteRows, (row) => row.column)) {
    const numbers = rows.map(({ line }) => String(line));
    warnings.add(
      `Left out ${counted(rows.length, 'bond')} for which the source has no ${quoted(column ?? '')}, on ${rows.length > 1 ? 'lines' : 'line'} ${someOf(numbers, 8)}. History keeps the rows.`,
    );
  }
}

/** Decides what kind of file the sheet is, and only then what its columns are. Null where the sheet is blank. */
export function planSheet(load: SheetLoad): Plan | null {
  const known = recogniseSource(load);
  if (known) return { turn: 0, read: () => readSource(load, known) };
  load.use('headerLine');
  const noting = (read: () => Grid) => () => {
    const written = read();
    noteColumns(load, written);
    noteRows(load, written);
  };
  const sections = holdingsSections(load);
  const readFund = (): Grid => {
    const grid = readHoldings(load, sections);
    keepColumns(load, grid);
    return grid;
  };
  if (sections.length > 0) return { turn: 2, read: noting(readFund) };
  const layout = findLayout(load.sheet, load.choices);
  return (
    layout && {
      turn: describesSecurities(layout) ? 1 : 3,
      read: noting(() => readTable(load, layout)),
    }
  );
}
