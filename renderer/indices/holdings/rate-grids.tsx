import { useMemo, type ReactNode } from 'react';
import type { HedgeEquation } from '../../../core/formulas/hedge-lines.ts';
import type { IndexIdentity } from '../../../service/indices/identity.ts';
import type { RateLeg } from '../../../service/runs/provenance.ts';
import { type Column, dateColumn, numberColumn, percentColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { DatedAsOf } from './holdings-grid.tsx';

const RATE = { decimals: 6 };

export function RatesGrid({ day, rates }: { day: string; rates: readonly RateLeg[] }): ReactNode {
  const columns = useMemo(
    (): Column<RateLeg>[] => [
      textColumn('Rate', ({ use }) => use),
      numberColumn('Used', ({ used }) => used, RATE),
      textColumn('From the pair', ({ pair }) => pair),
      numberColumn('As imported', ({ rate }) => rate, RATE),
      dateColumn('Date', ({ date }) => date, { width: 116, render: ({ date }) => <DatedAsOf date={date} day={day} /> }),
      textColumn('Fixing', ({ fixing }) => fixing ?? 'Unlabelled'),
      textColumn('Source', ({ source }) => source, { width: 320 }),
    ],
    [day],
  );
  return (
    <Panel flush>
      <Grid
        title="Exchange rates"
        note="A cross rate has a row for each of its two pairs"
        name={`Exchange rates ${day}`}
        rows={rates}
        columns={columns}
        maxRows={8}
      />
    </Panel>
  );
}

export function HedgeGrid({
  index,
  day,
  hedge,
}: {
  index: IndexIdentity;
  day: string;
  hedge: HedgeEquation;
}): ReactNode {
  const columns = useMemo(
    (): Column<HedgeEquation['sales'][number]>[] => [
      textColumn('Currency', ({ currency }) => currency, { total: 'Total' }),
      percentColumn('Hedged', ({ weight }) => weight, {
        decimals: 4,
        help: "The currency's share of the holdings when it was sold.",
      }),
      numberColumn('Spot at sale', ({ startSpot }) => startSpot, RATE),
      numberColumn('Sold at', ({ startRate }) => startRate, RATE),
      numberColumn('Spot', ({ spot }) => spot, RATE),
      numberColumn('3-month forward', ({ forward }) => forward, RATE),
      numberColumn('Valued at', ({ interpolated }) => interpolated, {
        ...RATE,
        help: 'Spot + (forward − spot) × days left / days in the period.',
      }),
      numberColumn('Gain', ({ points }) => points, {
        decimals: 6,
        signed: true,
        total: hedge.points,
        help: 'Index points: level at sale × hedged × spot at sale × (1 / sold at − 1 / valued at).',
      }),
    ],
    [hedge],
  );
  return (
    <Panel flush>
      <Grid
        title="Currency hedge"
        note={`Sold on ${hedge.since}; ${hedge.daysLeft} of ${hedge.daysInPeriod} days are left. Rates are foreign units for one ${index.currency}`}
        name={`${index.id} hedge ${day}`}
        rows={hedge.sales}
        columns={columns}
        empty="Nothing is held in a foreign currency."
      />
    </Panel>
  );
}
