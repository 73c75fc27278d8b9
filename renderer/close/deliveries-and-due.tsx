import { useMemo, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { Delivery } from '../../service/close/today.ts';
import { officialAddress } from '../audit/official-page.tsx';
import { formatNumber } from '../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { tabAddress } from '../runs/run-query.ts';
import type { TodayProps } from './indices-grid.tsx';

const COUNT = { decimals: 0, width: 78 };

const DELIVERY_COLUMNS: Column<Delivery>[] = [
  textColumn('Data', ({ what }) => what),
  numberColumn('Arrived', ({ arrived }) => arrived, COUNT),
  numberColumn('Missing', ({ missing }) => missing, {
    ...COUNT,
    render: ({ missing }) => (missing > 0 ? <b className="negative">{formatNumber(missing, 0)}</b> : 0),
  }),
  numberColumn('Holiday', ({ holiday }) => holiday, {
    ...COUNT,
    help: 'Carried over, because their own market is closed.',
  }),
  textColumn('Files', ({ files }) => files.join(', '), { width: 420, wraps: true }),
  textColumn('Missing ids', ({ missingIds }) => missingIds.join(', '), { width: 160 }),
];

export function Deliveries({ today: { day, deliveries } }: TodayProps): ReactNode {
  return (
    <Panel flush>
      <Grid
        name={`Deliveries on ${day}`}
        title="What arrived"
        rows={deliveries}
        columns={DELIVERY_COLUMNS}
        maxRows={7}
        empty="No index needs prices on this day."
      />
    </Panel>
  );
}

interface DueRow {
  date: string | null;
  title: string;
  address: string;
}

const DUE_COLUMNS: Column<DueRow>[] = [
  dateColumn('Date', ({ date }) => date),
  textColumn('What', ({ title }) => title, { width: 380 }),
];

export function Due({ today: { day, due, runsToCorrect } }: TodayProps): ReactNode {
  const navigate = useNavigate();
  const rows = useMemo(
    (): DueRow[] => [
      ...runsToCorrect.map(({ number, index }) => ({
        date: null,
        title: `Correction due: official run ${number}, ${index}`,
        address: officialAddress(number),
      })),
      ...due.map(({ date, title, proposal, indices }) => ({
        date,
        title,
        address:
          proposal === undefined ? tabAddress({ index: indices[0] }, 'look-ahead') : `/reviews/proposals/${proposal}`,
      })),
    ],
    [due, runsToCorrect],
  );
  return (
    <Panel flush>
      <Grid
        name={`Due from ${day}`}
        title="Due soon"
        rows={rows}
        columns={DUE_COLUMNS}
        maxRows={7}
        onOpen={({ address }) => void navigate(address)}
        empty="Nothing is due."
      />
    </Panel>
  );
}
