import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Divisors, StockLimits, StockRow } from '../../../../service/indices/pictures/stock-limits.ts';
import { useAddressState } from '../../../kit/address.ts';
import { TimeSeriesChart } from '../../../kit/charts/time-series-chart.tsx';
import { formatNumber, formatPercent } from '../../../kit/formats.ts';
import { Panel } from '../../../kit/layout.tsx';
import { BreakEvenOf } from '../../break-even-slot.tsx';
import { CellPanel } from '../map/cell-panel.tsx';
import { type Step, Steps } from '../map/steps.tsx';
import type { PictureProps } from '../pictures.tsx';
import { DriftBars } from './drift-bars.tsx';
import { DriftPath } from './drift-path.tsx';
import classes from './stocks.module.css';

function stepsOf({ measures }: StockRow, { gauges }: StockLimits, currency: string): Step[] {
  return measures.flatMap((measure, at) => {
    if (!measure) return [];
    const { value, limit, passed, headroom } = measure;
    const named = gauges[at].limits.find((each) => each.value === limit)?.name.toLowerCase() ?? '';
    const by = headroom === null ? '' : ` by ${formatPercent(Math.abs(headroom), 1)}`;
    return {
      label: `${gauges[at].label} against the ${named} limit (${currency})`,
      breakdown: `${formatNumber(value, 0)} against ${formatNumber(limit, 0)} →`,
      result: `${passed ? 'passes' : 'fails'}${by}`,
    };
  });
}

function StockFigures({ index, picture, filters }: PictureProps<StockLimits>): ReactNode {
  const stock = picture.stocks.find(({ key }) => key === filters.cell);
  if (!stock) return <CellPanel filters={filters} note="Not measured at this rebalance; the grid below says why" />;
  const steps = stepsOf(stock, picture, index.currency);
  const seen = stock.measures.flatMap((measure) => measure?.seen ?? []);
  return (
    <CellPanel
      filters={filters}
      note={`${stock.id}; ${stock.isMember ? 'a member' : 'not a member'} on the selection day`}
    >
      {steps.length > 0 && <Steps steps={steps} />}
      <Text px={12} py={8}>
        {stock.reason.replace(/\.?$/, '.')} {seen.length > 0 && `Seen: ${seen.join('; ')}.`}
      </Text>
      <BreakEvenOf id={stock.id} />
    </CellPanel>
  );
}

function changeInWords({ change, decimals }: Divisors): string {
  if (!change) return 'This rebalance sets a new one when it takes effect';
  const after = formatNumber(change.after, decimals);
  return change.before === null
    ? `The first is ${after}`
    : `At this rebalance (dashed line): ${formatNumber(change.before, decimals)} → ${after}`;
}

function DivisorHistory({ view, picture: { divisors } }: PictureProps<StockLimits>): ReactNode {
  const [, setDay] = useAddressState('day');
  return (
    <Panel
      title="Divisor"
      note={`${changeInWords(divisors)}. Dividends and other events move it in between; the journal lists each`}
    >
      <TimeSeriesChart
        dates={divisors.days}
        series={[{ name: 'Divisor', values: divisors.values, stepped: true }]}
        label="Divisor"
        format={(divisor) => formatNumber(divisor, divisor >= 1000 ? 0 : 4)}
        marks={view.upcoming ? [] : [{ date: view.rebalanceDay, label: '' }]}
        height={170}
        onPick={setDay}
      />
    </Panel>
  );
}

export function StockDetail(props: PictureProps<StockLimits>): ReactNode {
  return (
    <>
      {props.filters.cell !== null && <StockFigures {...props} />}
      <div className={classes.pair}>
        <DriftBars {...props} />
        <DriftPath {...props} />
      </div>
      <DivisorHistory {...props} />
    </>
  );
}
