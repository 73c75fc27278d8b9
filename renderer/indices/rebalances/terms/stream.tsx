import { Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useMemo, type ReactNode } from 'react';
import type { InflowRow, Stream } from '../../../../service/indices/pictures/stream.ts';
import { useAddressState } from '../../../kit/address.ts';
import { Legend, Plot } from '../../../kit/charts/plot.tsx';
import { bands, plotArea, stacked, valueAxis } from '../../../kit/charts/scales.ts';
import { ticksOver } from '../../../kit/charts/value-ticks.ts';
import { Choice } from '../../../kit/choice.tsx';
import { formatAmount, formatCount, formatNumber } from '../../../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../../../kit/grid/columns.ts';
import { Grid } from '../../../kit/grid/grid.tsx';
import { Panel } from '../../../kit/layout.tsx';
import { useOpenSecurity } from '../../../security/address.ts';
import type { PictureProps } from '../pictures.tsx';

const TITLE = 'New issues and re-openings';
const MOST_TICKS = 8;
const CHART_HEIGHT = 144;
const BROADEST_BAR = 18;

const KINDS = [
  { name: 'New issues', field: 'newIssues', paint: { fill: 'var(--accent)' } },
  {
    name: 'Re-openings',
    field: 'reopenings',
    paint: { fill: 'color-mix(in srgb, var(--series-2) 30%, var(--surface))', stroke: 'var(--series-2)' },
  },
] as const;

const LEGEND = (
  <Legend
    entries={KINDS.map(({ name, paint }) => ({
      name,
      swatch: (
        <svg width={10} height={10} aria-hidden>
          <rect width={10} height={10} {...paint} />
        </svg>
      ),
    }))}
  />
);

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
  const { ref, width } = useElementSize();
  const area = plotArea({ width, height: CHART_HEIGHT }, { left: 72, right: 36 });
  const { band, stops } = bands(days.length, area.left, area.right);
  const stacks = stacked(KINDS.map(({ field }) => days.map((each) => each[field])));
  const y = valueAxis(
    ticksOver([0, ...stacks.flatMap(({ heads }) => heads)], 0, 4),
    [area.bottom, area.top],
    formatAmount,
  );
  const breadth = Math.min(BROADEST_BAR, 0.8 * band);
  const every = Math.floor(days.length / MOST_TICKS) + 1;
  const marked = days.findIndex(({ day }) => day === chosen);
  return (
    <div ref={ref} style={{ height: CHART_HEIGHT + 26, paddingTop: 6 }}>
      {LEGEND}
      {width > 0 && (
        <Plot
          {...{ area, stops, band }}
          label="Face added by day"
          along="x"
          x={{
            title: 'Business day',
            ticks: days.flatMap(({ day }, at) => (at % every ? [] : { at: stops[at], text: day })),
          }}
          y={{ title: `Face (${currency})`, ticks: y.ticks }}
          readout={(at) => [
            days[at].day,
            ...KINDS.map(({ name, field }) => `${name}: ${currency} ${formatNumber(days[at][field], 0)}`),
          ]}
          onPick={(at) => onPick(days[at].day)}
        >
          {marked >= 0 && (
            <path
              d={`M${stops[marked]},${area.top}V${area.bottom}`}
              stroke="var(--muted)"
              strokeWidth={band}
              opacity={0.25}
            />
          )}
          {stacks.map(({ feet, heads }, kind) => {
            const bar = (stop: number, at: number): string =>
              heads[at] === feet[at]
                ? ''
                : `M${stop - breadth / 2},${y.scale(feet[at])}V${y.scale(heads[at])}h${breadth}V${y.scale(feet[at])}Z`;
            return <path key={kind} d={stops.map(bar).join('')} {...KINDS[kind].paint} data-bar />;
          })}
        </Plot>
      )}
    </div>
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
