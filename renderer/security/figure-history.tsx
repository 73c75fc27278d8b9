import { SegmentedControl } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import type { SecurityFigures } from '../../service/securities/figures.ts';
import { useAddressState } from '../kit/address.ts';
import { api, useApi } from '../kit/api.ts';
import { TimeSeriesChart } from '../kit/charts/time-series-chart.tsx';
import { formatAmount, withUnit } from '../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { Empty, Loaded } from '../kit/states.tsx';
import { type FiguresQuery, figureText } from './figures.tsx';

function History({ id, history }: { id: string; history: SecurityFigures }): ReactNode {
  const { days, basis } = history;
  const [asked, setFigure] = useAddressState('figure', { replace: true });
  const figures = useMemo(
    () => history.figures.filter(({ values }) => values.some((value) => value !== null)),
    [history],
  );
  // A row is a position in the days.
  const rows = useMemo(() => [...days.keys()].reverse(), [days]);
  const columns = useMemo(
    (): Column<number>[] => [
      dateColumn('Date', (at) => days[at], { pinned: true }),
      ...figures.map(({ label, values, unit, help, decimals = 2 }) =>
        numberColumn<number>(label, (at) => values[at], { unit, help, decimals }),
      ),
    ],
    [days, figures],
  );
  const shown = figures.find(({ name }) => name === (asked ?? 'yield')) ?? figures.at(0);
  if (!shown)
    return (
      <Panel fill>
        <Empty title="This security has no prices">Import them on the Data screen.</Empty>
      </Panel>
    );
  const data = figures.map(({ name, label }) => ({ value: name, label }));
  return (
    <>
      <Panel
        title="Over time"
        actions={<SegmentedControl size="xs" aria-label="Figure" value={shown.name} data={data} onChange={setFigure} />}
      >
        <TimeSeriesChart
          dates={days}
          series={[{ name: shown.label, values: shown.values, broken: true }]}
          label={withUnit(shown)}
          format={(value) => figureText(shown, value)}
          {...(shown.decimals === 0 && { formatTick: (value: number) => formatAmount(value) })}
          height={210}
        />
      </Panel>
      <Panel flush fill>
        <Grid
          name={`${id} analytics`}
          title="By day"
          {...{ rows, columns }}
          copiedColumns={[textColumn('Basis', () => basis)]}
          maxRows={4}
        />
      </Panel>
    </>
  );
}

export function FigureHistory({ asked }: { asked: FiguresQuery }): ReactNode {
  const query = useApi(['security figure history', asked], (options) =>
    api.securities['figure-history'].$get({ query: asked }, options),
  );
  return (
    <Loaded query={query} label="Calculating">
      {(history) => <History id={asked.id} history={history} />}
    </Loaded>
  );
}
