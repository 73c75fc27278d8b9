import { SimpleGrid } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { ComparedRun, Comparison } from '../../../service/backtests/comparison.ts';
import { type Series, TimeSeriesChart } from '../../kit/charts/time-series-chart.tsx';
import { formatCount, formatNumber } from '../../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { Paragraphs } from '../../reports/paragraphs.tsx';
import { tabAddress } from '../../runs/run-query.ts';
import { isOfAPeriod, statisticColumns } from '../statistics.ts';
import type { CompareQuery } from './compare-tab.tsx';

function DailyGrid({ comparison: { days, runs, unit } }: { comparison: Comparison }): ReactNode {
  const rows = useMemo(() => days.map((day, at) => ({ day, at })).reverse(), [days]);
  const columns = useMemo((): Column<(typeof rows)[number]>[] => {
    type Row = (typeof rows)[number];
    const against = { unit: unit.change.unit, decimals: unit.change.decimals, signed: true };
    return [
      dateColumn('Date', ({ day }: Row) => day, { pinned: true }),
      ...runs.map(({ label, levels }) =>
        numberColumn(label, ({ at }: Row) => levels[at], { decimals: 3, unit: unit.symbol || 'rebased' }),
      ),
      ...runs
        .slice(1)
        .map(({ label, relative }) =>
          numberColumn(`${label}, ${unit.relative.label.toLowerCase()}`, ({ at }: Row) => relative[at], against),
        ),
    ];
  }, [runs, unit]);
  return <Grid name="Compared levels" title="Day by day" rows={rows} columns={columns} maxRows={8} />;
}

interface ViewProps {
  comparison: Comparison;
  request: CompareQuery;
}

function StatisticsGrid({ comparison, request, group }: ViewProps & { group: string }): ReactNode {
  const navigate = useNavigate();
  const { days, runs, statistics } = comparison;
  const columns = useMemo((): Column<ComparedRun>[] => {
    const shown = statistics.filter(
      (each) => each.group === group && runs.some((run) => run.statistics[each.name] !== null),
    );
    const hasRoomForNames = group === statistics.findLast((each) => !isOfAPeriod(each))?.group;
    const isOneCurrency = runs.every(({ currency }) => currency === runs[0].currency);
    return [
      textColumn('Run', ({ label }) => label, { pinned: true }),
      ...statisticColumns<ComparedRun>(shown),
      ...(isOneCurrency ? [] : [textColumn<ComparedRun>('Currency', ({ currency }) => currency)]),
      ...(hasRoomForNames
        ? [textColumn<ComparedRun>('Name', ({ name, isBacktest }) => (isBacktest ? `${name}, a backtest` : name))]
        : []),
    ];
  }, [statistics, runs, group]);
  const open = (run: ComparedRun): void =>
    void navigate(
      tabAddress({ ...request.runs[runs.indexOf(run)], from: request.from, to: request.to }, 'performance'),
    );
  const currencies = [...new Set(runs.map(({ currency }) => currency))].join(', ');
  const note = `${days[0]} to ${days[days.length - 1]}, ${formatCount(days.length, 'common day')}, in ${currencies}`;
  return (
    <Panel flush>
      <Grid name={group} title={group} note={note} rows={runs} columns={columns} onOpen={open} />
    </Panel>
  );
}

export function PerformanceView({ comparison, summary, request }: ViewProps & { summary: string[] }): ReactNode {
  const { days, runs, unit, statistics } = comparison;
  const [first, ...others] = [...new Set(statistics.map(({ group }) => group))].map((group) => (
    <StatisticsGrid key={group} comparison={comparison} request={request} group={group} />
  ));
  const byPeriod = others.pop();
  const seriesOf = (part: 'levels' | 'relative' | 'drawdowns'): Series[] =>
    runs.map((run) => ({ name: run.label, values: run[part] }));
  const shared = { dates: days, group: 'compare', legend: false };
  return (
    <>
      <Panel title="In short">
        <Paragraphs texts={summary} />
      </Panel>
      {first}
      {byPeriod}
      <SimpleGrid cols={2} spacing="sm">
        <Panel title={`${unit.label}s`} note={unit.compounds && `100 on ${days[0]}`}>
          <TimeSeriesChart
            {...shared}
            height={230}
            series={seriesOf('levels')}
            label={unit.compared.axis}
            format={(value) => formatNumber(value, unit.compared.decimals)}
          />
        </Panel>
        <Panel title={unit.relative.title} note={`Each ${unit.relative.relation} ${runs[0].label}`}>
          <TimeSeriesChart
            {...shared}
            height={230}
            series={seriesOf('relative')}
            label={`${unit.relative.label} (${unit.change.unit})`}
            format={(value) => formatNumber(value, unit.change.decimals)}
          />
        </Panel>
      </SimpleGrid>
      {others}
      {unit.compounds && (
        <Panel title="Drawdown" note="Below the highest level since the first common day">
          <TimeSeriesChart {...shared} height={160} series={seriesOf('drawdowns')} label="Drawdown (%)" />
        </Panel>
      )}
      <Panel flush>
        <DailyGrid comparison={comparison} />
      </Panel>
    </>
  );
}
