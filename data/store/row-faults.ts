import type { TableName } from '../../core/market/rows.ts';
import { type Cells, columnsOf, keyInWords, specOf } from './cells.ts';
import type { Fault } from './draft.ts';

/** What is wrong with a row as it would be stored, which may be made of several files' facts. */
export function rowFaults(table: TableName, cells: Cells): Fault[] {
  const { columns, key } = specOf(table);
  const missing = columnsOf(table).filter((column) => columns[column].required && cells[column] === null);
  if (table === 'prices' && (cells.bid ?? cells.ask ?? cells.price) === null) missing.push('price');
  return missing.map((column) => ({
    column,
    cause: `The ${table} row for ${keyInWords(cells, key)} would have no ${column}.`,
    remedy: `Give its ${column}, here or in another file of the same import.`,
  }));
}
