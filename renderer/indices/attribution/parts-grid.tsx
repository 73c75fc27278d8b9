import { SegmentedControl } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import type { AttributionRow, AttributionView } from '../../../service/analysis/attribution.ts';
import { type Column, numberColumn, percentColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { useOpenSecurity } from '../../security/address.ts';
import type { TabProps } from '../run-query.ts';
import { PARTS } from './parts.ts';

const titled = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

function columnsFor({ by, parts, totals, rows }: AttributionView, isYield: boolean): Column<AttributionRow>[] {
  const factor = isYield ? 100 : 10_000;
  const inBp = (
    header: string,
    value: (row: AttributionRow) => number,
    total: number,
    help: string,
  ): Column<AttributionRow> =>
    numberColumn(header, (row) => factor * value(row), { unit: 'bp', signed: true, total: factor * total, help });
  const added = (value: (row: AttributionRow) => number): number => rows.reduce((total, row) => total + value(row), 0);
  return [
    textColumn(by === 'security' ? 'Security' : `${titled(by)} group`, ({ name }) => name, {
      pinned: true,
      width: 230,
      total: 'Whole index',
    }),
    ...(by === 'security' ? [textColumn<AttributionRow>('Id', ({ id }) => id)] : []),
    percentColumn('Weight', ({ weight }) => weight, {
      help: 'The mean over the period.',
      total: added(({ weight }) => weight),
    }),
    ...parts.map((part, at) => inBp(PARTS[part].label, (row) => row.parts[at], totals[at], PARTS[part].help)),
    inBp(
      'Total',
      ({ total }) => total,
      added(({ total }) => total),
      "The parts added up. For the whole index, it is the period's change.",
    ),
  ];
}

export function PartsGrid({
  index,
  view,
  onGroup,
}: Pick<TabProps, 'index'> & { view: AttributionView; onGroup: (by: string) => void }): ReactNode {
  const openSecurity = useOpenSecurity();
  const columns = useMemo(() => columnsFor(view, index.isYield), [view, index.isYield]);
  const { by, groupings, from, to, rows } = view;
  return (
    <Panel flush>
      <Grid
        name={`${index.id} attribution by ${by}, ${from} to ${to}`}
        title="Contributions"
        rows={rows}
        columns={columns}
        maxRows={14}
        empty="The period has only one close. Choose an earlier start."
        {...(by === 'security' && { onOpen: ({ id }: AttributionRow) => void (id !== null && openSecurity(id)) })}
        controls={
          groupings.length > 1 && (
            <SegmentedControl
              size="xs"
              aria-label="Group by"
              value={by}
              data={groupings.map((value) => ({ value, label: titled(value) }))}
              onChange={onGroup}
            />
          )
        }
      />
    </Panel>
  );
}
