import { Group, NativeSelect, SegmentedControl, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { TurnoverView } from '../../../service/analysis/turnover.ts';
import type { TimelineStop } from '../../../service/indices/timeline.ts';
import { useAddressState } from '../../kit/address.ts';
import { api, useApi } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { formatCount, formatNumber, formatPercent } from '../../kit/formats.ts';
import { Panel, Stat, Stats } from '../../kit/layout.tsx';
import { Empty, Loaded } from '../../kit/states.tsx';
import type { TabProps } from '../../runs/run-query.ts';
import { ByCause } from './by-cause.tsx';
import { ByRebalance } from './by-rebalance.tsx';
import { BySecurity } from './by-security.tsx';

const VIEWS = [
  { value: 'cause', label: 'By cause', View: ByCause },
  { value: 'rebalance', label: 'By rebalance', View: ByRebalance },
  { value: 'security', label: 'By security', View: BySecurity },
];

const between = (count: number): string | false => count > 0 && `${formatNumber(count, 0)} between rebalances`;

function Headline({ view }: { view: TurnoverView }): ReactNode {
  const { earlier, later, rebalances } = view;
  const both = (name: 'count' | 'yield' | 'duration', decimals: number): string =>
    `${formatNumber(earlier[name], decimals)} → ${formatNumber(later[name], decimals)}`;
  return (
    <Stats>
      <Stat
        label={rebalances.length > 1 ? `Turnover of ${formatCount(rebalances.length, 'rebalance')}` : 'Turnover'}
        help="One way, with reinvested cash, summed over the rebalances after the earlier one. Each is the figure of the Selection and Trades views."
        value={formatPercent(view.turnover)}
      />
      <Stat
        label="Net change of weights"
        help="The turnover of a single trade from the earlier weights to the later. It includes what prices did, and leaves out what was bought and sold again."
        value={formatPercent(view.netChange)}
      />
      <Stat
        label="Added"
        help="Held after the later rebalance, and not after the earlier."
        value={formatNumber(view.added, 0)}
        note={between(view.addedBetween)}
      />
      <Stat
        label="Deleted"
        help="Held after the earlier rebalance, and not after the later."
        value={formatNumber(view.deleted, 0)}
        note={between(view.deletedBetween)}
      />
      <Stat label="Holdings" value={both('count', 0)} />
      {later.yield !== null && <Stat label="Yield (%)" value={both('yield', 3)} />}
      {later.duration !== null && <Stat label="Duration" value={both('duration', 2)} />}
    </Stats>
  );
}

function Comparison({ index, run, stops }: TabProps & { stops: readonly TimelineStop[] }): ReactNode {
  const [askedEarlier, setEarlier] = useAddressState('earlier');
  const [askedLater, setLater] = useAddressState('later');
  const [by, setBy] = useAddressState('by', { replace: true });
  const days = stops.map(({ day }) => day);
  // Other dates or parameters may have taken a chosen rebalance away. The pickers then show what stands in for it.
  const last = Math.max(
    1,
    days.findLastIndex((day) => day <= (askedLater ?? day)),
  );
  const first = Math.max(
    0,
    days.slice(0, last).findLastIndex((day) => day <= (askedEarlier ?? day)),
  );
  const pair = { ...run, earlier: days[first], later: days[last] };
  const query = useApi(['turnover', pair], (options) => api.analysis.turnover.$get({ query: pair }, options));
  const { value: shown, View } = VIEWS.find(({ value }) => value === by) ?? VIEWS[0];
  const picker = (
    label: string,
    among: readonly TimelineStop[],
    value: string,
    pick: (day: string) => void,
  ): ReactNode => (
    <NativeSelect
      aria-label={label}
      value={value}
      data={among.map(({ day, upcoming }) => ({ value: day, label: day + (upcoming ? ', upcoming' : '') }))}
      onChange={({ currentTarget }) => pick(currentTarget.value)}
    />
  );
  const pickEarlier = (day: string): void => {
    setEarlier(day);
    if (day >= pair.later) setLater(days[days.indexOf(day) + 1]);
  };
  return (
    <>
      <Group gap="xs">
        <Text c="dimmed">From after the rebalance of</Text>
        {picker('Earlier rebalance', stops.slice(0, -1), pair.earlier, pickEarlier)}
        <Text c="dimmed">to after that of</Text>
        {picker('Later rebalance', stops.slice(1), pair.later, setLater)}
        <SegmentedControl size="xs" ml="md" aria-label="View" value={shown} data={VIEWS} onChange={setBy} />
      </Group>
      <Loaded query={query} label="Comparing">
        {(view) => (
          <>
            <Headline view={view} />
            <Cautions texts={view.notes} mild />
            <View index={index} run={run} view={view} />
          </>
        )}
      </Loaded>
    </>
  );
}

export function CompareRebalancesTab({ index, run }: TabProps): ReactNode {
  const query = useApi(['timeline', run], (options) => api.indices.timeline.$get({ query: run }, options));
  return (
    <Loaded query={query} label="Calculating">
      {(stops) =>
        stops.length > 1 ? (
          <Comparison index={index} run={run} stops={stops} />
        ) : (
          <Panel fill>
            <Empty title="These dates have only one rebalance">Choose a longer time, to have two to compare.</Empty>
          </Panel>
        )
      }
    </Loaded>
  );
}
