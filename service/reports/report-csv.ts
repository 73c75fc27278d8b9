import { csvText } from '../../data/csv.ts';
import type { Report, ReportColumn, ReportTable } from './report.ts';

/** "Weight before" is weight_before, and "Cost" in bp is cost_bp. */
function fieldName(column: ReportColumn): string {
  const unit = column.kind === 'number' ? (column.unit ?? '').replace('%', 'percent') : '';
  return `${column.header} ${unit}`
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean)
    .join('_');
}

/** The report's main table, with weights as fractions. Each row says which index and revision it is of. */
export function reportCsv({ blocks, index, revision, simulated }: Report): string {
  const tables = blocks.filter((block): block is ReportTable => block.type === 'table');
  const { columns, rows } = tables.find(({ main }) => main) ?? tables.at(0) ?? { columns: [], rows: [] };
  return csvText(
    [...columns.map(fieldName), 'index', 'revision', 'simulated'],
    rows.map((row) => [...row, index.id, revision, simulated]),
  );
}
