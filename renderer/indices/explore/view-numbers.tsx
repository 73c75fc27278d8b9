import { Button } from '@mantine/core';
import { memo, type ReactNode, useMemo } from 'react';
import type { ColumnFacts } from '../../../core/holdings/columns.ts';
import type { Exploration, Grouped, GroupFigure, SecurityPoint } from '../../../service/holdings/exploration.ts';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import { withUnit } from '../../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { Loaded } from '../../kit/states.tsx';
import { useOpenSecurity } from '../../security/address.ts';
import { fieldColumn, scaled } from '../holdings/field-columns.ts';
import { HoldingsGrid } from '../holdings/holdings-grid.tsx';
import { useHoldings } from '../holdings/queries.ts';
import { seriesOf } from './group-history.tsx';
import { type PictureProps, sideInWords } from './series.ts';
import type { Mark } from './view-address.ts';

interface Props extends PictureProps {
  name: string;
}

function FigureGrid({ view, name, onMark }: Props): ReactNode {
  const { columns, rows, copied } = useMemo(() => {
    const { measure, by, across, sides, figures } = view;
    // A mean rating keeps its decimals.
    const facts: ColumnFacts = { ...measure, type: 'number', ...(measure.grades && { unit: 'notch' }) };
    const whole = figures.find(({ group, across: column }) => group === null && column === null)?.values ?? [];
    const figure = (
      label: string,
      read: (values: GroupFigure['values']) => number | null,
      more: Partial<ColumnFacts> = {},
    ): Column<GroupFigure> =>
      fieldColumn({ ...facts, label, ...more }, ({ values }) => read(values), { total: scaled(facts, read(whole)) });
    const difference = ([own, other]: GroupFigure['values']): number | null =>
      own === null || other === null ? null : own - other;
    return {
      rows: figures.filter(
        ({ group, across: column, values }) =>
          group !== null && (across ? column !== null && values.some(Boolean) : values.some((value) => value !== null)),
      ),
      columns: [
        textColumn<GroupFigure>(by?.label ?? 'Group', ({ group }) => group, {
          total: sides.length > 1 ? 'Total' : sides[0],
        }),
        ...(across
          ? [
              textColumn<GroupFigure>(
                `${across.label}${across.label === by?.label ? ', across' : ''}`,
                (row) => row.across,
              ),
            ]
          : []),
        ...(sides.length === 1
          ? [figure(facts.label, ([own]) => own)]
          : [
              ...sides.map((label, side) => figure(label, (values) => values[side], { unit: undefined })),
              figure('Difference', difference, { signed: true }),
            ]),
      ],
      copied: [
        dateColumn<GroupFigure>('Date', ({ day }) => day),
        ...(sides.length > 1 ? [textColumn('Measure', () => withUnit(facts))] : []),
      ],
    };
  }, [view]);
  return (
    <Grid
      name={name}
      rows={rows}
      columns={columns}
      copiedColumns={copied}
      maxRows={6}
      onOpen={(row) => onMark({ ...row, side: 0 })}
    />
  );
}

function HistoryGrid({ view, name, onMark }: Props): ReactNode {
  const { columns, rows } = useMemo(() => {
    const { days, measure, by, sides, figures } = view;
    const { unit, decimals, signed } = measure;
    const wholes = figures.filter(({ group }) => group === null);
    const totals = (by ? sides : []).map((label, side) => ({
      name: label,
      values: wholes.map(({ values }) => scaled(measure, values[side])),
    }));
    return {
      rows: days.map((day, at) => ({ day, at })).reverse(),
      columns: [
        dateColumn<{ day: string; at: number }>('Date', ({ day }) => day, { pinned: true }),
        ...[...seriesOf(view), ...totals].map((series) =>
          numberColumn<{ at: number }>(series.name, ({ at }) => series.values[at], {
            unit,
            decimals,
            signed,
            help: `${measure.label} of ${series.name}.`,
          }),
        ),
      ],
    };
  }, [view]);
  return (
    <Grid
      name={name}
      rows={rows}
      columns={columns}
      maxRows={6}
      onOpen={({ day }) => onMark({ day, side: 0, group: view.narrowing.only, across: null })}
    />
  );
}

function PointGrid({ view, name }: Props): ReactNode {
  const openSecurity = useOpenSecurity();
  const columns = useMemo((): Column<SecurityPoint>[] => {
    const { measure, x, by, sides } = view;
    const across = x && fieldColumn<SecurityPoint>(x, (point) => point.x);
    const date = dateColumn<SecurityPoint>('Date', ({ day }) => day);
    const others = [
      textColumn<SecurityPoint>('Security', (point) => point.name, { pinned: true, width: 215 }),
      fieldColumn<SecurityPoint>(measure, (point) => point.y),
      ...(view.days.length > 1 ? [date, across] : [across, date]),
      sides.length > 1 && textColumn<SecurityPoint>('In', ({ side }) => sides[side]),
      by && textColumn<SecurityPoint>('Group', ({ group }) => group),
      textColumn<SecurityPoint>('Id', ({ id }) => id),
    ].filter((column) => column !== null && column !== false);
    return [...new Map(others.map((column) => [column.header, column])).values()];
  }, [view]);
  return <Grid name={name} rows={view.points} columns={columns} maxRows={6} onOpen={({ id }) => openSecurity(id)} />;
}

/** The numbers behind a picture. A row opens what its mark does, so that all of it works by keyboard. */
export const ViewNumbers = memo(function ViewNumbers(props: Props): ReactNode {
  const Numbers = props.view.x ? PointGrid : props.view.every ? HistoryGrid : FigureGrid;
  return <Numbers {...props} />;
});

interface MarkProps {
  run: RunQuery;
  view: Exploration;
  against: string | undefined;
  mark: Mark;
  onChange: (mark: Mark | null) => void;
}

/** Whether a holding's group is the mark's, which may be the smaller groups put together. */
function isIn(group: string | null, marked: string | null, shown: Grouped | null): boolean {
  return marked === null || (marked === shown?.others ? !shown.groups.includes(group ?? '') : group === marked);
}

/** The securities behind one mark. Their total is the mark's figure. */
export function MarkedHoldings({ run, view, against, mark, onChange }: MarkProps): ReactNode {
  const { measure, by, across, sides } = view;
  const columns = [measure.name, 'weight', 'yield', 'duration', 'maturity', 'rating', 'price', 'id'].join(',');
  const side = mark.side > 0 ? 'against' : undefined;
  const query = useHoldings({ ...run, day: mark.day, columns, by: by?.name, across: across?.name, against, side });
  const { data, isPlaceholderData: isLate } = query;
  const table = useMemo(() => {
    const rows = isLate
      ? []
      : data?.rows.filter((row) => isIn(row.group, mark.group, by) && isIn(row.across, mark.across, across));
    return data && rows && { ...data, grouping: null, rows: rows.toSorted((a, b) => b.bases.weight - a.bases.weight) };
  }, [data, isLate, mark, by, across]);
  const title = [mark.group, mark.across].filter((name) => name !== null).join(', ') || 'All holdings';
  return (
    <Panel
      flush
      fill
      title={title}
      note={`${sides[mark.side]}, ${mark.day}`}
      actions={
        <>
          {sides.length > 1 && (
            <Button
              variant="subtle"
              size="compact-xs"
              fw={500}
              onClick={() => onChange({ ...mark, side: 1 - mark.side })}
            >
              In {sideInWords(sides[1 - mark.side])}
            </Button>
          )}
          <Button variant="subtle" size="compact-xs" fw={500} onClick={() => onChange(null)}>
            Back to the numbers
          </Button>
        </>
      }
    >
      <Loaded query={query}>
        {() => table && <HoldingsGrid name={`${sides[mark.side]} ${title} ${mark.day}`} table={table} maxRows={4} />}
      </Loaded>
    </Panel>
  );
}
