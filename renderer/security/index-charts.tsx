import { Button, SegmentedControl, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useAddressState } from '../kit/address.ts';
import { useWorkspace } from '../kit/api.ts';
import { type Series, TimeSeriesChart } from '../kit/charts/time-series-chart.tsx';
import { formatNumber, formatPercent } from '../kit/formats.ts';
import { type Column, dateColumn, percentColumn, textColumn } from '../kit/grid/columns.ts';
import { exportSheet } from '../kit/grid/copy-export.ts';
import { sheetOf } from '../kit/grid/sheet.ts';
import { Panel } from '../kit/layout.tsx';
import { notifyError } from '../kit/states.tsx';
import type { IndexHistory } from './index-histories.ts';
import classes from './security-panel.module.css';

type Measure = 'weight' | 'score' | 'rank';

interface Chart {
  label: string;
  decimals: number;
  dates: string[];
  series: Series[];
}

const HEIGHT = 205;

const nameOf = ({ id, isBacktest }: IndexHistory): string => (isBacktest ? `${id} (backtest)` : id);
const ascending = (dates: string[]): string[] => [...new Set(dates)].sort();
const dayBefore = (date: string): string => new Date(Date.parse(date) - 86_400_000).toISOString().slice(0, 10);

function weightChart(label: string, histories: readonly IndexHistory[]): Chart {
  const dates = ascending(histories.flatMap(({ weights }) => weights.map(({ day }) => day)));
  const series = histories.map((history): Series => {
    const byDay = new Map(history.weights.map(({ day, weight }) => [day, 100 * weight]));
    return { name: nameOf(history), values: dates.map((date) => byDay.get(date) ?? null) };
  });
  return { label, decimals: 4, dates, series };
}

/** A score or a rank stands from its rebalance until the next. */
function stepChart(measure: 'score' | 'rank', histories: readonly IndexHistory[]): Chart {
  const starts = histories.flatMap(({ rebalances }) => rebalances.map(({ since }) => since));
  const first = ascending(
    histories.flatMap(({ rebalances }) => rebalances.flatMap((each) => (each[measure] === null ? [] : each.since))),
  )[0];
  const dates = ascending([...starts, ...starts.map(dayBefore), ...histories.map(({ latest }) => latest.day)]).filter(
    (date) => date >= first,
  );
  const series = histories.map((history): Series => ({
    ...{ name: nameOf(history), stepped: true, broken: true },
    values: dates.map((date) => history.rebalances.find(({ since }) => since <= date)?.[measure] ?? null),
  }));
  return {
    dates,
    series,
    ...(measure === 'score' ? { label: 'Score', decimals: 4 } : { label: 'Rank (1 is the best)', decimals: 0 }),
  };
}

function chartsOf(measure: Measure, histories: readonly IndexHistory[]): Chart[] {
  const held = histories.filter(({ weights }) => weights.length > 0);
  // A yield gives one bond up to 100%, which would flatten the lines of the portfolios.
  const charts =
    measure === 'weight'
      ? [
          weightChart(
            'Weight (%)',
            held.filter(({ isPortfolio }) => isPortfolio),
          ),
          weightChart(
            'Weight in the yield (%)',
            held.filter(({ isPortfolio }) => !isPortfolio),
          ),
        ]
      : [
          stepChart(
            measure,
            histories.filter(({ rebalances }) => rebalances.some((each) => each[measure] !== null)),
          ),
        ];
  return charts.filter(({ series }) => series.length > 0);
}

const WEIGHT_COLUMNS: Column<{ index: string; day: string; weight: number }>[] = [
  textColumn('Index', ({ index }) => index),
  dateColumn('Date', ({ day }) => day),
  percentColumn('Weight', ({ weight }) => weight, { decimals: 4 }),
];

function heldNow(histories: readonly IndexHistory[], isWaiting: boolean): string {
  const holding = histories.filter(({ latest }) => latest.weight !== 0);
  const last = ascending(histories.map(({ latest }) => latest.day)).at(-1);
  const each = holding.map(
    (history) =>
      `${nameOf(history)} ${formatPercent(history.latest.weight, 4)}${history.latest.day === last ? '' : ` (on ${history.latest.day})`}`,
  );
  if (last === undefined || (isWaiting && each.length === 0)) return '';
  return `On ${last}: ${each.join(', ') || 'not held'}`;
}

export function IndexCharts({
  id,
  histories,
  isWaiting,
}: {
  id: string;
  histories: readonly IndexHistory[];
  isWaiting: boolean;
}): ReactNode {
  const { simulated } = useWorkspace();
  const [asked, setMeasure] = useAddressState('measure', { replace: true });
  const offered = (['weight', 'score', 'rank'] as const).filter(
    (each) => each === 'weight' || histories.some(({ rebalances }) => rebalances.some((entry) => entry[each] !== null)),
  );
  const measure = offered.find((each) => each === asked) ?? 'weight';
  const charts = chartsOf(measure, histories);
  const save = (): void => {
    const rows = histories.flatMap((history) => history.weights.map((each) => ({ ...each, index: nameOf(history) })));
    const sheet = sheetOf(WEIGHT_COLUMNS, rows, { withTotal: false, simulated });
    exportSheet(`${id} weights${simulated ? ' (simulated)' : ''}`, sheet, 'xlsx').catch(notifyError);
  };
  const actions = (
    <>
      {measure === 'weight' && charts.length > 0 && (
        <Button
          variant="subtle"
          color="gray"
          c="dimmed"
          px={8}
          leftSection={<IconDownload size={14} aria-hidden />}
          disabled={isWaiting}
          onClick={save}
        >
          Export weights
        </Button>
      )}
      {offered.length > 1 && (
        <SegmentedControl
          size="xs"
          aria-label="Measure"
          value={measure}
          data={offered.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }))}
          onChange={setMeasure}
        />
      )}
    </>
  );
  return (
    <Panel title="Over time" note={heldNow(histories, isWaiting)} actions={actions}>
      <div className={classes.charts} style={{ minHeight: charts.length > 0 || isWaiting ? HEIGHT : undefined }}>
        {charts.map(({ decimals, ...chart }) => (
          <TimeSeriesChart
            key={chart.label}
            {...chart}
            height={HEIGHT}
            legend="always"
            format={(value) => formatNumber(value, decimals)}
          />
        ))}
        {charts.length === 0 && !isWaiting && <Text c="dimmed">No index has held it. The table says why.</Text>}
      </div>
    </Panel>
  );
}
