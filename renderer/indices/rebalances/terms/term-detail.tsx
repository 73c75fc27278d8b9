import { useMemo, type ReactNode } from 'react';
import type { NamedSegment, TermMap } from '../../../../service/indices/pictures/term-map.ts';
import { formatCount, formatNumber, formatPercent } from '../../../kit/formats.ts';
import { type Column, numberColumn, percentColumn, textColumn } from '../../../kit/grid/columns.ts';
import { Grid } from '../../../kit/grid/grid.tsx';
import { Panel } from '../../../kit/layout.tsx';
import { CellPanel } from '../map/cell-panel.tsx';
import { formatPoints } from '../map/points.ts';
import { type Step, Steps } from '../map/steps.tsx';
import type { PictureProps } from '../pictures.tsx';
import { ALL_CELLS, columnKey, rowKey } from '../totals.ts';
import { StreamPanel } from './stream.tsx';

function stepsOf(cell: TermMap['total']): Step[] {
  const { weight, weightBefore, weightChange, count, added, deleted } = cell;
  const isStart = weightBefore === null;
  return [
    {
      label: 'Weight',
      breakdown: isStart ? undefined : `${formatPercent(weightBefore, 3)} →`,
      result: formatPercent(weight, 3),
    },
    { label: 'Change (points)', result: formatPoints(weightChange, 3) },
    {
      label: 'Bonds',
      breakdown: isStart ? undefined : `${count - added + deleted} + ${added} added − ${deleted} deleted =`,
      result: formatNumber(count, 0),
    },
    { label: 'Yield (%)', result: formatNumber(cell.yield, 3) },
    { label: 'Duration', result: formatNumber(cell.modifiedDuration, 2) },
  ];
}

function columnsFor({ breakdown, total }: TermMap): Column<NamedSegment>[] {
  const count = (header: string, name: 'count' | 'added' | 'deleted'): Column<NamedSegment> =>
    numberColumn(header, (row) => row[name], { decimals: 0, total: total[name] });
  return [
    textColumn(breakdown.axis, ({ name }) => name, { pinned: true, width: 150, total: 'All' }),
    count('Bonds', 'count'),
    count('Added', 'added'),
    count('Deleted', 'deleted'),
    percentColumn('Before', ({ weightBefore }) => weightBefore, {
      decimals: 3,
      total: total.weightBefore,
      help: 'Of the whole index, with any cash.',
    }),
    percentColumn('After', ({ weight }) => weight, { decimals: 3, total: total.weight }),
    percentColumn('Change', ({ weightChange }) => weightChange, {
      unit: 'points',
      decimals: 3,
      signed: true,
      total: total.weightChange,
    }),
    numberColumn('Yield', (row) => row.yield, { unit: '%', decimals: 3, total: total.yield }),
    numberColumn('Duration', (row) => row.modifiedDuration, { total: total.modifiedDuration }),
  ];
}

function Breakdown({ index, view, picture }: PictureProps<TermMap>): ReactNode {
  const columns = useMemo(() => columnsFor(picture), [picture]);
  const by = picture.breakdown.axis.toLowerCase();
  if (picture.cells.length === 0) return null;
  return (
    <Panel flush>
      <Grid
        title={`By ${by}`}
        note={`At the close of ${view.valuedOn}`}
        name={`${index.id} by ${by} ${view.rebalanceDay}`}
        rows={picture.breakdown.rows}
        columns={columns}
        maxRows={6}
      />
    </Panel>
  );
}

/** The chosen cell or total; until one is chosen, the sleeve as a whole. */
export function TermDetail(props: PictureProps<TermMap>): ReactNode {
  const { picture, filters } = props;
  if (filters.cell === null)
    return (
      <>
        {picture.stream && <StreamPanel {...props} picture={picture.stream} />}
        <Breakdown {...props} />
      </>
    );
  const cell = [
    ...picture.cells,
    ...picture.rows.map((row) => ({ ...row, key: rowKey(row.name), notHeld: 0 })),
    ...picture.terms.map((term) => ({ ...term, key: columnKey(term.name), notHeld: 0 })),
    { ...picture.total, key: ALL_CELLS, notHeld: 0 },
  ].find(({ key }) => key === filters.cell);
  if (!cell) return <CellPanel filters={filters} note="The index holds no bond of this cell at this rebalance" />;
  const others = cell.notHeld > 0 ? `, with ${formatCount(cell.notHeld, 'bond')} not selected, and the reasons` : '';
  return (
    <CellPanel filters={filters} note={`The grid below lists its bonds${others}`}>
      <Steps steps={stepsOf(cell)} />
    </CellPanel>
  );
}
