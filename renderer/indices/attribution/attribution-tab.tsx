import { Button, Group, SegmentedControl, Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import type { AttributionView } from '../../../service/analysis/attribution.ts';
import { useAddressState } from '../../kit/address.ts';
import { api, useApi } from '../../kit/api.ts';
import { TimeSeriesChart } from '../../kit/charts/time-series-chart.tsx';
import { DayInput } from '../../kit/day-input.tsx';
import { formatNumber, signClass } from '../../kit/formats.ts';
import { Panel, Stat, Stats } from '../../kit/layout.tsx';
import { Loaded } from '../../kit/states.tsx';
import type { TabProps } from '../../runs/run-query.ts';
import { PartsGrid } from './parts-grid.tsx';
import { PART_HELP } from './parts.ts';

type ViewProps = Pick<TabProps, 'index'> & { view: AttributionView };

function Headline({ index: { unit }, view }: ViewProps): ReactNode {
  const shown = (value: number): ReactNode => {
    const text = formatNumber(100 * value, unit.change.partDecimals, { signed: true });
    return <span className={signClass(text)}>{text + unit.change.suffix}</span>;
  };
  const { parts, totals, change, firstLevel, lastLevel } = view;
  return (
    <Stats>
      {parts.map((part, at) => (
        <Stat key={part} label={view.names[at]} help={PART_HELP[part]} value={shown(totals[at])} />
      ))}
      <Stat
        label="Sum of the parts"
        help="Each part is calculated directly. None is a residual."
        value={shown(totals.reduce((a, b) => a + b))}
      />
      <Stat
        label={unit.change.whole}
        value={shown(change)}
        note={`${formatNumber(firstLevel, 4)} → ${formatNumber(lastLevel, 4)}`}
      />
    </Stats>
  );
}

function PartsChart({ index: { unit }, view: { names, path } }: ViewProps): ReactNode {
  const { dates, series } = useMemo(() => {
    const drawn = names.map((name, at) => ({ name, values: path.map((day) => 100 * day.parts[at]) }));
    const whole = {
      name: unit.change.whole,
      values: path.map(({ change }) => 100 * change),
      shaded: true,
    };
    return {
      dates: path.map(({ day }) => day),
      series: [whole, ...drawn.filter(({ values }) => values.some((value) => Math.abs(value) > 1e-7))],
    };
  }, [unit, names, path]);
  return (
    <Panel>
      <TimeSeriesChart dates={dates} series={series} height={210} label={`Cumulative (${unit.change.unit})`} />
    </Panel>
  );
}

export function AttributionTab({ index, run }: TabProps): ReactNode {
  const [since, setSince] = useAddressState('since', { replace: true });
  const [until, setUntil] = useAddressState('until', { replace: true });
  const [by, setBy] = useAddressState('by', { replace: true });
  const asked = {
    ...run,
    since: since ?? undefined,
    until: until ?? undefined,
    by: by ?? undefined,
  };
  const query = useApi(['attribution', asked], (options) => api.analysis.attribution.$get({ query: asked }, options));
  const view = query.data;
  const pick = (start: string | null): void => {
    setSince(start);
    setUntil(null);
  };
  const preset = view?.to === view?.lastDay ? view?.presets.findLast((each) => each.since === view.from) : undefined;
  return (
    <>
      <Group gap="xs" mih={30}>
        <Text c="dimmed">From the close of</Text>
        <DayInput label="Period from" value={since ?? view?.from ?? ''} onChange={setSince} />
        <Text c="dimmed">to</Text>
        <DayInput label="Period to" value={until ?? view?.to ?? ''} onChange={setUntil} />
        {view && (
          <SegmentedControl
            size="xs"
            aria-label="Period"
            value={preset?.label ?? ''}
            data={view.presets.map(({ label }) => label)}
            onChange={(label) => pick(view.presets.find((each) => each.label === label)?.since ?? null)}
          />
        )}
        {query.isError && (since ?? until) !== null && (
          <Button variant="default" onClick={() => pick(null)}>
            Since inception
          </Button>
        )}
      </Group>
      <Loaded query={query} label="Attributing">
        {(loaded) => (
          <>
            <Headline index={index} view={loaded} />
            {loaded.path.length > 2 && <PartsChart index={index} view={loaded} />}
            <PartsGrid index={index} view={loaded} onGroup={setBy} />
          </>
        )}
      </Loaded>
    </>
  );
}
