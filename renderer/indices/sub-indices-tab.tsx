import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { PartRow, SubIndicesView } from '../../service/analysis/sub-indices.ts';
import { useAddressState } from '../kit/address.ts';
import { api, useApi } from '../kit/api.ts';
import { Cautions } from '../kit/cautions.tsx';
import { TimeSeriesChart } from '../kit/charts/time-series-chart.tsx';
import { formatCount, formatPercent } from '../kit/formats.ts';
import { type Column, dateColumn, numberColumn, percentColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { Loaded } from '../kit/states.tsx';
import type { TabProps } from '../runs/run-query.ts';

/** More lines than this cannot be told apart, so the lighter parts are drawn in grey. */
const MOST_COLOURED = 6;

function partColumns({ parts, whole }: SubIndicesView): Column<PartRow>[] {
  const added = (name: 'contribution' | 'meanWeight'): number => parts.reduce((all, part) => all + part[name], 0);
  const columns: (Column<PartRow> | false)[] = [
    textColumn('Part', ({ name }) => name, { pinned: true, total: whole.name }),
    percentColumn('Return', ({ change }) => change, {
      signed: true,
      total: whole.change,
      help: 'Over the days on which it held something',
    }),
    whole.annualReturn !== null &&
      percentColumn('Annualised', (row) => row.annualReturn, { signed: true, total: whole.annualReturn }),
    percentColumn('Volatility', ({ volatility }) => volatility, { total: whole.volatility }),
    percentColumn('Max drawdown', ({ maxDrawdown }) => maxDrawdown, { total: whole.maxDrawdown }),
    percentColumn('Mean weight', ({ meanWeight }) => meanWeight, { total: added('meanWeight') }),
    percentColumn('Contribution', ({ contribution }) => contribution, {
      ...{ signed: true, total: added('contribution') },
      help: "Each day's opening weight times its return, linked over the period. The total is the sum of the rows, and equals the index's return.",
    }),
  ];
  return columns.filter((column) => column !== false);
}

function lastDayColumns({ whole }: SubIndicesView): Column<PartRow>[] {
  const columns: (Column<PartRow> | false)[] = [
    textColumn('Part', ({ name }) => name, { pinned: true, total: whole.name }),
    numberColumn('Holdings', ({ count }) => count, { decimals: 0, total: whole.count }),
    percentColumn('Weight', ({ weight }) => weight, {
      total: whole.weight,
      help: 'What is short of 100 is cash',
    }),
    whole.yield !== null &&
      numberColumn('Yield', (row) => row.yield, {
        unit: '%',
        decimals: 3,
        total: whole.yield,
      }),
    whole.duration !== null &&
      numberColumn('Duration', ({ duration }) => duration, {
        total: whole.duration,
        help: 'Modified',
      }),
  ];
  return columns.filter((column) => column !== false);
}

/** A part that was not held throughout has a return over other days than the rest. */
function gapsIn({ parts, whole }: SubIndicesView): string[] {
  const short = parts.filter(
    ({ from, to, daysEmpty }) => from !== null && (from !== whole.from || to !== whole.to || daysEmpty > 0),
  );
  const spans = short.map(
    ({ name, from, to, daysEmpty }) =>
      `${name}, ${from} to ${to}${daysEmpty > 0 ? ` but for ${formatCount(daysEmpty, 'day')}` : ''}`,
  );
  const more = spans.length > 4 ? `; and ${spans.length - 4} more` : '';
  return spans.length === 0
    ? []
    : [`Not held throughout, and so measured over fewer days: ${spans.slice(0, 4).join('; ')}${more}.`];
}

function Parts({ view }: { view: SubIndicesView }): ReactNode {
  const { days, parts, whole, label } = view;
  const columns = useMemo(() => partColumns(view), [view]);
  const lastDay = useMemo(() => lastDayColumns(view), [view]);
  const { series, rows, dayColumns, held } = useMemo(() => {
    const held = parts.filter(({ from }) => from !== null);
    const coloured = held.toSorted((a, b) => b.meanWeight - a.meanWeight).slice(0, MOST_COLOURED);
    return {
      held,
      series: held.map((part) => ({
        name: part.name,
        values: part.levels,
        broken: true,
        quiet: !coloured.includes(part),
      })),
      rows: days.map((day, at) => ({ day, at })).reverse(),
      dayColumns: [
        dateColumn<{ day: string; at: number }>('Date', ({ day }) => day, { pinned: true }),
        ...[...held, whole].map((part) =>
          numberColumn<{ at: number }>(part === whole ? 'Whole index' : part.name, ({ at }) => part.levels[at], {
            decimals: 4,
          }),
        ),
      ],
    };
  }, [days, parts, whole]);
  return (
    <>
      <Cautions texts={[...view.warnings, ...gapsIn(view)]} />
      <Panel flush>
        <Grid
          name={`${whole.name} by ${label}`}
          title={`By ${label}`}
          note={`${days[0]} to ${days[days.length - 1]}. The contributions add up to the index's return of ${formatPercent(whole.change, 2, { signed: true })}`}
          rows={parts}
          columns={columns}
          maxRows={12}
        />
      </Panel>
      <Panel
        title="Levels"
        note={`Each starts at 100${held.length > MOST_COLOURED ? '. The lighter parts are grey' : ''}`}
      >
        <TimeSeriesChart dates={days} series={series} height={240} label="Level" />
      </Panel>
      <Panel flush>
        <Grid
          name={`${whole.name} last day by ${label}`}
          title={`On ${days[days.length - 1]}`}
          rows={held}
          columns={lastDay}
          maxRows={12}
        />
      </Panel>
      <Panel flush>
        <Grid
          name={`${whole.name} levels by ${label}`}
          title="Day by day"
          rows={rows}
          columns={dayColumns}
          maxRows={8}
        />
      </Panel>
    </>
  );
}

export function SubIndicesTab({ run }: TabProps): ReactNode {
  const [address, setAddress] = useSearchParams();
  const by = address.get('split') ?? undefined;
  const [bands, setBands] = useAddressState('bands', { replace: true });
  const asked = { ...run, by, bands: bands ?? undefined };
  const query = useApi(['sub-indices', asked], (options) =>
    api.analysis['sub-indices'].$get({ query: asked }, options),
  );
  const fields = useApi(['split-fields', run], (options) => api.analysis['split-fields'].$get({ query: run }, options));
  const view = query.isPlaceholderData ? undefined : query.data;
  const shownBands = bands ?? view?.bands?.join(', ');
  const choose = (field: string): void => {
    const others = [...address].filter(([key]) => key !== 'split' && key !== 'bands');
    setAddress([...others, ['split', field]], { replace: true });
  };
  return (
    <>
      <Group gap="xs" mih={30} wrap="nowrap">
        <NativeSelect
          aria-label="Split by"
          data={fields.data?.map(({ name, label }) => ({ value: name, label: `By ${label}` })) ?? []}
          value={by ?? fields.data?.[0].name ?? ''}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        />
        {shownBands !== undefined && (
          <TextInput
            key={shownBands}
            aria-label="Bounds of the bands"
            title="The upper bound of each band, or for ratings its lowest grade. Press Enter to apply."
            placeholder="Bands, as AA-, A-, BBB-"
            w={190}
            defaultValue={shownBands}
            onBlur={({ currentTarget: { value } }) => value !== shownBands && setBands(value || null)}
            onKeyDown={({ key, currentTarget }) => key === 'Enter' && setBands(currentTarget.value || null)}
          />
        )}
        <Text c="dimmed" size="xs" flex={1}>
          A part is the index&apos;s own holdings of one group, in the same proportions, unhedged and with income
          reinvested daily. Securities are regrouped at each rebalance.
        </Text>
      </Group>
      <Loaded query={query} label="Splitting">
        {(loaded) => <Parts view={loaded} />}
      </Loaded>
    </>
  );
}
