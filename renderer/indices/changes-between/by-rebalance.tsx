import { useMemo, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { TurnoverRow, TurnoverView } from '../../../service/analysis/turnover.ts';
import { type Column, dateColumn, numberColumn, percentColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { tabAddress } from '../../runs/run-query.ts';
import { nameOf, totalOf, type ViewProps, WEIGHT } from './view-props.ts';

function columnsFor({ rebalances, causes, turnover }: TurnoverView): Column<TurnoverRow>[] {
  const count = (header: string, value: (row: TurnoverRow) => number): Column<TurnoverRow> =>
    numberColumn(header, value, { decimals: 0, total: totalOf(rebalances, value) });
  return [
    dateColumn('Rebalance', ({ day }) => day, { pinned: true, total: 'Total' }),
    count('Added', ({ added }) => added),
    count('Deleted', ({ deleted }) => deleted),
    percentColumn('Turnover', (row) => row.turnover, { ...WEIGHT, total: turnover }),
    ...causes.map(({ cause, name, meaning, turnover: total }) =>
      percentColumn<TurnoverRow>(name, ({ byCause }) => byCause[cause], { ...WEIGHT, help: meaning, total }),
    ),
  ];
}

export function ByRebalance(props: ViewProps): ReactNode {
  const { view, run } = props;
  const navigate = useNavigate();
  const columns = useMemo(() => columnsFor(view), [view]);
  const days = [view.earlier.day, ...view.rebalances.map(({ day }) => day)];
  return (
    <Panel flush fill>
      <Grid
        name={nameOf(props, 'turnover by rebalance')}
        title="Turnover by rebalance"
        note="Click one for its causes"
        rows={view.rebalances}
        columns={columns}
        maxRows={8}
        onOpen={({ day }) =>
          void navigate(tabAddress(run, 'compare', { earlier: days[days.indexOf(day) - 1], later: day }))
        }
      />
    </Panel>
  );
}
