import { Text } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import type { ReportColumn, ReportTable, ReportValue } from '../../service/reports/report.ts';
import { type Column, dateColumn, numberColumn, percentColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { nameInWords } from '../kit/plain-words.ts';
import { useOpenSecurity } from '../security/address.ts';
import { TableCards, useIsPhone } from './table-cards.tsx';

type Row = ReportValue[];

const WIDTH = { sentence: 440, wrapped: 180 };

function gridColumn(column: ReportColumn, at: number): Column<Row> {
  const text = (row: Row): string | null => (row[at] === null ? null : String(row[at]));
  const number = (row: Row): number | null => (typeof row[at] === 'number' ? row[at] : null);
  if (column.kind === 'date') return dateColumn(column.header, text);
  if (column.kind === 'text') {
    const { header, keyword, long, detail } = column;
    if (keyword) return textColumn(header, (row) => nameInWords(text(row) ?? ''));
    return textColumn(header, text, long ? { width: detail ? WIDTH.sentence : WIDTH.wrapped, wraps: true } : {});
  }
  const { header, decimals, signed, unit } = column;
  return column.kind === 'percent'
    ? percentColumn(header, number, { decimals, signed })
    : numberColumn(header, number, { decimals, signed, unit });
}

export function TablePanel({ table, subject }: { table: ReportTable; subject: string }): ReactNode {
  const { title, note, rows, empty = 'None.', securityColumn } = table;
  const columns = useMemo(() => table.columns.map(gridColumn), [table]);
  const openSecurity = useOpenSecurity();
  const isPhone = useIsPhone();
  if (isPhone && rows.length > 0) return <TableCards table={table} />;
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
        onOpen={
          securityColumn === undefined
            ? undefined
            : (row) => row[securityColumn] !== null && openSecurity(String(row[securityColumn]))
        }
      />
    </Panel>
  );
}
