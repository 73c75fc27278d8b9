import { Button } from '@mantine/core';
import { IconAlertTriangle, IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import { type ReactNode, useMemo, useState } from 'react';
import { totalOf } from '../../../display/totals.ts';
import type { HoldingRow, HoldingsTable } from '../../../service/holdings/holdings-table.ts';
import { formatNumber } from '../../kit/formats.ts';
import { type Column, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import type { Outline } from '../../kit/grid/outline.ts';
import { useOpenSecurity } from '../../security/address.ts';
import { fieldColumn } from './field-columns.ts';

/** A holding, or the sum of several. */
type Row = HoldingRow & { sums?: { kind: 'Subtotal' | 'Total'; count: number } };

interface Props {
  name: string;
  table: Pick<HoldingsTable, 'day' | 'columns' | 'rows' | 'grouping'>;
  title?: string;
  maxRows?: number;
  controls?: ReactNode;
}

export function DatedAsOf({ date, day }: { date: string | null | undefined; day: string }): ReactNode {
  if (!date || date === day) return date;
  return (
    <span style={{ color: 'var(--caution)' }}>
      {date} <IconAlertTriangle size={12} role="img" aria-label="Stale" />
    </span>
  );
}

function Name({ row: { name, sums, group }, isOpen }: { row: Row; isOpen: boolean }): ReactNode {
  if (!sums) return <span style={{ paddingLeft: group === null ? 0 : 18 }}>{name}</span>;
  const Icon = isOpen ? IconChevronDown : IconChevronRight;
  return (
    <>
      <Icon
        size={14}
        role="img"
        aria-label={isOpen ? 'Open' : 'Folded'}
        style={{ verticalAlign: -3, marginRight: 4 }}
      />
      {name}{' '}
      {sums.count > 0 && (
        <span style={{ color: 'var(--muted)', fontWeight: 400 }}>({formatNumber(sums.count, 0)})</span>
      )}
    </>
  );
}

/** A day's holdings, with a total and any subtotals that follow the filters. */
export function HoldingsGrid({ name, table, title, maxRows = 8, controls }: Props): ReactNode {
  const { day, rows, grouping, columns: fields } = table;
  const openSecurity = useOpenSecurity();
  const [unfolded, setUnfolded] = useState({ by: '', names: new Set<string>() });
  const by = grouping?.name.split(':')[0] ?? '';
  const open = unfolded.by === by ? unfolded.names : null;
  const isGrouped = grouping !== null;

  const columns = useMemo(
    (): Column<Row>[] => [
      textColumn('Holding', (row) => row.name, {
        pinned: true,
        ...(isGrouped && { width: 270, render: (row) => <Name row={row} isOpen={open?.has(row.name) ?? false} /> }),
      }),
      ...fields.map((facts, at) =>
        fieldColumn<Row>(facts, ({ cells }) => cells[at], {
          ...(facts.name === 'source' && { width: 320 }),
          ...(facts.name === 'price_date' && {
            width: 116,
            render: ({ cells }) => <DatedAsOf date={cells[at] as string | null} day={day} />,
          }),
        }),
      ),
    ],
    [fields, day, isGrouped, open],
  );
  // Subtotals among the holdings would otherwise be summed twice in Excel.
  const copied = useMemo(
    (): Column<Row>[] => [
      ...(grouping ? [textColumn<Row>(`Group: ${grouping.label}`, ({ group }) => group)] : []),
      textColumn('Row', ({ sums }) => sums?.kind ?? 'Holding'),
    ],
    [grouping],
  );
  const outline = useMemo(
    (): Outline<Row> => ({
      sum: (some, group) => ({
        ...{ id: null, group, across: null, bases: { weight: 0, face: 0, opening: 0 } },
        name: group ?? (some.length < rows.length ? 'Total of the rows shown' : 'Total'),
        sums: { kind: group === null ? 'Total' : 'Subtotal', count: some.filter(({ isHeld }) => isHeld).length },
        isHeld: false,
        cells: fields.map(({ total }, at) => totalOf(total, some, ({ cells }) => cells[at])),
      }),
      groups: grouping
        ? { names: grouping.groups, of: ({ group }) => group ?? '', isOpen: (group) => open?.has(group) ?? false }
        : undefined,
    }),
    [fields, grouping, open, rows.length],
  );

  function onOpen({ id, name: group, sums }: Row): void {
    if (id !== null) openSecurity(id);
    if (sums?.kind !== 'Subtotal') return;
    const names = new Set(open);
    if (!names.delete(group)) names.add(group);
    setUnfolded({ by, names });
  }

  return (
    <Grid<Row>
      {...{ name, title, rows, columns, outline, maxRows, onOpen }}
      copiedColumns={copied}
      isFaded={isGone}
      controls={
        <>
          {controls}
          {grouping && (
            <Button
              variant="subtle"
              fw={500}
              onClick={() => setUnfolded({ by, names: new Set(open?.size ? [] : grouping.groups) })}
            >
              {open?.size ? 'Fold all' : 'Open all'}
            </Button>
          )}
        </>
      }
    />
  );
}

/** A security that left during the day is listed for its contribution. */
const isGone = ({ id, isHeld }: Row): boolean => id !== null && !isHeld;
