import type { Agency, TableName } from '../../core/market/rows.ts';
import type { Batch } from '../batch.ts';
import { TABLES, type TableSpec } from '../tables.ts';
import { accept } from './batches.ts';
import type { Part, Reading } from './reading.ts';
import { type Faults, readColumns } from './typed-columns.ts';
import { cleanRating } from './values/words.ts';

function cleanRatings({ agency, rating }: Batch['columns']): void {
  rating?.forEach((text, row) => {
    if (agency?.[row] && text) rating[row] = cleanRating(agency[row] as Agency, text as string);
  });
}

function kindOf(table: TableName, column: string): TableSpec['columns'][string]['kind'] {
  return (TABLES[table] as TableSpec).columns[column].kind;
}

/** Types and validates a part, and gives its rows to the reading. */
export function readPart(reading: Reading, { table, lines, fields, mode }: Part): void {
  const faults: Faults = new Map();
  const targets = Object.entries(fields).map(([column, field]) => ({ column, kind: kindOf(table, column), field }));
  const columns = readColumns(reading, targets, lines, faults);
  if (table === 'ratings') cleanRatings(columns);
  accept(reading, { table, lines, columns, mode }, faults, fields);
}
