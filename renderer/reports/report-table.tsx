import { Text } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import type { ReportColumn, ReportTable, ReportValue } from '../../service/reports/report.ts';
import { type Column, dateColumn, numberColumn, percentColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { useOpenSecurity } from '../security/address.ts';

type Row = ReportValue[];

/** Pixels. */
const SENTENCE_WIDTH = 300;

function gridColumn(column: ReportColumn, at: number): Column<Row> {
  const text = (row: Row): string | null => (row[at] === null ? null : String(row[at]));
  const number = (row: Row): number | null => (typeof row[at] === 'number' ? row[at] : null);
  if (column.kind === 'date') return dateColumn(column.header, text);
  if (column.kind === 'text')
    return textColumn(column.header, text, column.long ? { width: SENTENCE_WIDTH, wraps: !column.detail } : {});
  const { header, decimals, signed, unit } = column;
  return column.kind === 'percent'
    ? percentColumn(header, number, { decimals, signed })
    : numberColumn(header, number, { decimals, signed, unit });
}

export function TablePanel({ table, subject }: { table: ReportTable; subject: string }): ReactNode {
  const { title, note, rows, empty = 'None.', securityColumn } = table;
  const columns = useMemo(() => table.columns.map(gridColumn), [table]);
  const openSecurity = useOpenSecurity();
  if (rows.length === 0)
    return (
      <Panel title={title} note={note}>
        <Text c="dimmed">{empty}</Text>
      </Panel>
    );
  return (
    <Panel flush>
      <Grid
        name={`${subject} ${title.toLowerCase()}`}
        title={title}
        note={note}
        rows={rows}
        columns={columns}
        onOpen={securityColumn === undefined ? undefined : (row) => openSecurity(String(row[securityColumn]))}
      />
    </Panel>
  );
}
