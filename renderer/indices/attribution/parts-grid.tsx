import { SegmentedControl } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import type { LevelUnit } from '../../../core/formulas/units.ts';
import type { AttributionRow, AttributionView } from '../../../service/analysis/attribution.ts';
import { type Column, numberColumn, percentColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import type { TabProps } from '../../runs/run-query.ts';
import { useOpenSecurity } from '../../security/address.ts';
import { PART_HELP } from './parts.ts';

function columnsFor(
  { by, parts, names, totals, rows }: AttributionView,
  { change: shown }: LevelUnit,
): Column<AttributionRow>[] {
  const added = (value: (row: AttributionRow) => number): number => rows.reduce((total, row) => total + value(row), 0);
  const unit = { unit: shown.unit, decimals: shown.partDecimals };
  const change = (
    header: string,
    value: (row: AttributionRow) => number,
    total: number,
    help: string,
  ): Column<AttributionRow> =>
    numberColumn(header, (row) => 100 * value(row), { ...unit, signed: true, total: 100 * total, help });
  const [ofTotal, ofWeight] = [
    ({ total }: AttributionRow): number => total,
    ({ weight }: AttributionRow): number => weight,
  ];
  return [
    textColumn(nameInWords(by), ({ name }) => name, {
      pinned: true,
      width: by === 'security' ? 340 : 150,
      total: 'Whole index',
    }),
    change('Total', ofTotal, added(ofTotal), "The parts added up. For the whole index, it is the period's change."),
    ...parts.flatMap((part, at) =>
      rows.some((row) => row.parts[at] !== 0)
        ? change(names[at], (row) => row.parts[at], totals[at], PART_HELP[part])
        : [],
    ),
    percentColumn('Weight', ofWeight, { help: 'The mean over the period.', total: added(ofWeight) }),
    ...(by === 'security' ? [textColumn<AttributionRow>('Id', ({ id }) => id)] : []),
  ];
}

export function PartsGrid({
  index,
  view,
  onGroup,
}: Pick<TabProps, 'index'> & { view: AttributionView; onGroup: (by: string) => void }): ReactNode {
  const openSecurity = useOpenSecurity();
  const columns = useMemo(() => columnsFor(view, index.unit), [view, index.unit]);
  const { by, groupings, from, to, rows } = view;
  return (
    <Panel flush fill>
      <Grid
        name={`${index.id} attribution by ${by}, ${from} to ${to}`}
        title="Contributions"
        note={by === 'security' && 'Largest first, gain or loss'}
        rows={rows}
        columns={columns}
        maxRows={12}
        empty="The period has only one close. Choose an earlier start."
        {...(by === 'security' && {
          onOpen: ({ id }: AttributionRow) => {
            if (id !== null) openSecurity(id);
          },
        })}
        controls={
          groupings.length > 1 && (
            <SegmentedControl
              size="xs"
              aria-label="Group by"
              value={by}
              data={groupings.map((value) => ({ value, label: nameInWords(value) }))}
              onChange={onGroup}
            />
          )
        }
      />
    </Panel>
  );
}
