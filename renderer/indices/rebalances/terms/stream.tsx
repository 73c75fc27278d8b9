import { Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, Legend, ReferenceArea, Tooltip, XAxis, YAxis } from 'recharts';
import type { InflowRow, Stream } from '../../../../service/indices/pictures/stream.ts';
import { useAddressState } from '../../../kit/address.ts';
import {
  CHART_MARGIN,
  GRID_LINES,
  LEGEND,
  ONE_LINE_AXIS,
  TOOLTIP,
  xLabel,
  yLabel,
} from '../../../kit/charts/chart-theme.ts';
import { Choice } from '../../../kit/choice.tsx';
import { formatAmount, formatCount, formatNumber } from '../../../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../../../kit/grid/columns.ts';
import { Grid } from '../../../kit/grid/grid.tsx';
import { Panel } from '../../../kit/layout.tsx';
import { useOpenSecurity } from '../../../security/address.ts';
import type { PictureProps } from '../pictures.tsx';

const TITLE = 'New issues and re-openings';
/** Without a limit, Recharts would lay out every day's label to measure it. */
const MOST_TICKS = 8;

const COLUMNS: Column<InflowRow>[] = [
  dateColumn('Date', ({ day }) => day, { pinned: true, width: 104 }),
  textColumn('Entry', ({ type, isPending }) => (isPending ? `${type}, pending` : type), {
    width: 104,
    help: 'A pending entry adds to a bond that is selected but not yet held.',
  }),
  textColumn('Security', ({ name }) => name, { width: 270 }),
  textColumn('Id', ({ id }) => id, { width: 126 }),
  textColumn('Sector', ({ sector }) => sector, { width: 110 }),
  numberColumn('Face before', ({ faceBefore }) => faceBefore, { decimals: 0, width: 130 }),
  numberColumn('Face added', ({ faceAdded }) => faceAdded, {
    decimals: 0,
    width: 130,
    help: "In the bond's own currency.",
  }),
  dateColumn('Maturity', ({ maturity }) => maturity, { width: 104 }),
  textColumn('Currency', ({ currency }) => currency),
  textColumn('Note', ({ note }) => note, { width: 380 }),
  textColumn('Source', ({ source }) => source),
];

interface StreamChartProps {
  days: Stream['days'];
  currency: string;
  chosen: string | null;
  onPick: (day: string) => void;
}

function StreamChart({ days, currency, chosen, onPick }: StreamChartProps): ReactNode {
  const bar = { stackId: 'face', isAnimationActive: false, maxBarSize: 18, cursor: 'pointer' };
  return (
    <BarChart
      responsive
      style={{ width: '100%', height: 170 }}
      aria-label="Face added by day"
      data={days}
      margin={{ ...CHART_MARGIN, left: 12, right: 36 }}
      onClick={({ activeLabel }) => typeof activeLabel === 'string' && onPick(activeLabel)}
    >
      <CartesianGrid {...GRID_LINES} />
      <XAxis
        {...ONE_LINE_AXIS}
        dataKey="day"
        height={32}
        interval={Math.floor(days.length / MOST_TICKS)}
        label={xLabel('Business day')}
      />
      <YAxis
        {...ONE_LINE_AXIS}
        axisLine={false}
        width={60}
        interval={0}
        niceTicks="snap125"
        tickFormatter={formatAmount}
        label={yLabel(`Face (${currency})`)}
      />
      <Tooltip {...TOOLTIP} formatter={(face) => `${currency} ${formatNumber(Number(face), 0)}`} />
      <Legend {...LEGEND} iconSize={10} />
      {chosen !== null && <ReferenceArea x1={chosen} x2={chosen} fill="var(--muted)" fillOpacity={0.25} />}
      <Bar {...bar} name="New issues" dataKey="newIssues" fill="var(--accent)" />
      <Bar
        {...bar}
        name="Re-openings"
        dataKey="reopenings"
        fill="color-mix(in srgb, var(--series-2) 30%, var(--surface))"
        stroke="var(--series-2)"
      />
    </BarChart>
  );
}

function whyEmpty({ days, startsOn }: Stream): string {
  if (days.length === 0) return 'The run starts here. Step to the next rebalance to see what came in before it';
  return startsOn === null ? 'None since the previous rebalance' : `Before ${startsOn} they wait for the rebalance`;
}

export function StreamPanel({ index, view, picture: stream }: PictureProps<Stream>): ReactNode {
  const { days, newIssues, reopenings, startsOn } = stream;
  const openSecurity = useOpenSecurity();
  const [asked, setDay] = useAddressState('issued', { replace: true });
  const busyDays = [...new Set(stream.rows.map(({ day }) => day))];
  const chosen = busyDays.find((day) => day === asked) ?? null;
  const rows = useMemo(() => stream.rows.filter(({ day }) => chosen === null || day === chosen), [stream, chosen]);
  if (stream.rows.length === 0)
    return (
      <Panel title={TITLE} note={whyEmpty(stream)} flush>
        {null}
      </Panel>
    );
  const inWords = ({ count, face }: Stream['newIssues'], noun: string): string =>
    `${formatCount(count, noun)}${count > 0 ? ` for ${index.currency} ${formatAmount(face)}` : ''}`;
  return (
    <Panel
      title={TITLE}
      note={`From ${startsOn ?? days[0].day} to ${view.valuedOn}: ${inWords(newIssues, 'new issue')}, ${inWords(reopenings, 're-opening')}`}
      actions={
        <Text size="xs" c="dimmed">
          Click a bar for its day
        </Text>
      }
      flush
    >
      <StreamChart
        days={days}
        currency={index.currency}
        chosen={chosen}
        onPick={(day) => setDay(day === chosen ? null : day)}
      />
      <Grid
        name={`${index.id} new issues and re-openings ${view.rebalanceDay}`}
        rows={rows}
        columns={COLUMNS}
        maxRows={5}
        onOpen={({ id }) => openSecurity(id)}
        controls={
          <Choice
            w={116}
            aria-label="Day of issue"
            value={chosen ?? ''}
            data={[{ value: '', label: 'Every day' }, ...busyDays]}
            onPick={(day) => setDay(day ?? null)}
          />
        }
      />
    </Panel>
  );
}
