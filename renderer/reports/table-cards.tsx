import { Button, NativeSelect, Stack, Text } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import type { ReportColumn, ReportTable, ReportValue } from '../../service/reports/report.ts';
import { formatCount } from '../kit/formats.ts';
import { Panel } from '../kit/layout.tsx';
import { nameInWords } from '../kit/plain-words.ts';
import { formatWithUnit } from './formats.ts';
import classes from './report.module.css';

const SHOWN = { first: 5, more: 25 };

/** Too narrow for a grid. */
export function useIsPhone(): boolean {
  return useMediaQuery('(max-width: 700px)', false, { getInitialValueInEffect: false });
}

export function cellInWords(value: string | number, column: ReportColumn): string {
  if (column.kind === 'number' || column.kind === 'percent')
    return typeof value === 'number' ? formatWithUnit(value, column) : value;
  return column.kind === 'text' && column.keyword ? nameInWords(String(value)) : String(value);
}

/** `order` is a column's position from 1, negative to descend, or 0 for the report's own order. Blanks come last. */
function sorted(rows: ReportValue[][], order: number): ReportValue[][] {
  if (order === 0) return rows;
  const at = Math.abs(order) - 1;
  return rows.toSorted((one, other) => {
    const [a, b] = [one[at], other[at]];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const rise = typeof a === 'number' && typeof b === 'number' ? a - b : String(a).localeCompare(String(b));
    return Math.sign(order) * rise;
  });
}

function Card({ row: [name, ...rest], columns }: { row: ReportValue[]; columns: ReportColumn[] }): ReactNode {
  return (
    <li>
      <strong>{name !== null && cellInWords(name, columns[0])}</strong>
      {rest.map((value, at) => {
        const column = columns[at + 1];
        if (value === null || value === '') return null;
        return (
          <span key={at} data-long={(column.kind === 'text' && column.long) || undefined}>
            <small>{column.header}</small> {cellInWords(value, column)}
          </span>
        );
      })}
    </li>
  );
}

/** A table on a phone: a card for each row, so that a reason is read beside its name. */
export function TableCards({ table, actions }: { table: ReportTable; actions?: ReactNode }): ReactNode {
  const { title, note, columns, rows } = table;
  const [order, setOrder] = useState(0);
  const [count, setCount] = useState(SHOWN.first);
  const orders = columns.flatMap(({ header }, at) => [
    { value: String(at + 1), label: `${header}, ascending` },
    { value: String(-at - 1), label: `${header}, descending` },
  ]);
  const shown = rows.length <= 2 * SHOWN.first ? rows.length : count;
  return (
    <Panel title={title} note={formatCount(rows.length, 'row')} actions={actions}>
      <Stack gap="xs">
        {note && <Text c="dimmed">{note}</Text>}
        {rows.length > SHOWN.first && (
          <NativeSelect
            aria-label={`Sort ${title}`}
            size="sm"
            value={String(order)}
            data={[{ value: '0', label: 'Sort by…' }, ...orders]}
            onChange={({ currentTarget }) => setOrder(Number(currentTarget.value))}
          />
        )}
        <ul className={classes.cards}>
          {sorted(rows, order)
            .slice(0, shown)
            .map((row, at) => (
              <Card key={at} row={row} columns={columns} />
            ))}
        </ul>
        {shown < rows.length && (
          <Button size="sm" variant="default" onClick={() => setCount(count + SHOWN.more)}>
            Show more ({formatCount(rows.length - shown, 'row')} left)
          </Button>
        )}
      </Stack>
    </Panel>
  );
}
