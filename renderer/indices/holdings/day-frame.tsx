import { Anchor, Group, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { DayView, WorkedLevel } from '../../../service/indices/day-view.ts';
import { useAddressState } from '../../kit/address.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { DayInput } from '../../kit/day-input.tsx';
import { Panel } from '../../kit/layout.tsx';
import { Empty, Loaded } from '../../kit/states.tsx';
import { Stepper } from '../../kit/stepper.tsx';
import { tabAddress, type TabProps } from '../../runs/run-query.ts';

interface Props extends Pick<TabProps, 'run'> {
  query: UseQueryResult<DayView>;
  /** Beside the day. */
  summary?: (worked: WorkedLevel, day: string) => ReactNode;
  cautions?: readonly string[] | undefined;
  children: (worked: WorkedLevel, day: string) => ReactNode;
}

/** A view of one day: its stepper, what is known against its figures, and why it has no level if it has none. */
export function DayFrame({ run, query, summary, cautions = [], children }: Props): ReactNode {
  const [asked, setDay] = useAddressState('day');
  return (
    <Loaded query={query} label="Calculating">
      {({ day, previous, next, rebalanceDay, worked, missing, cautions: own }) => (
        <>
          <Group gap="md">
            <Stepper noun="day" previous={previous} next={next} onStep={setDay}>
              <DayInput label="Day" value={day} onChange={setDay} />
            </Stepper>
            {worked && summary?.(worked, day)}
            <Text c="dimmed" ml={summary && 'auto'}>
              {asked !== null &&
                asked !== day &&
                !query.isPlaceholderData &&
                `${asked} is not a business day of this run. `}
              {rebalanceDay !== null && (
                <>
                  Selected at the{' '}
                  <Anchor component={Link} to={tabAddress(run, 'rebalances', { day: rebalanceDay })} underline="always">
                    rebalance of {rebalanceDay}
                  </Anchor>
                  .
                </>
              )}
            </Text>
          </Group>
          <Cautions texts={[...own, ...(worked ? cautions : [])]} />
          {worked ? (
            children(worked, day)
          ) : (
            <Panel fill>
              <Empty title={`There is no level on ${day}`}>
                {missing?.message} {missing?.remedy}
              </Empty>
            </Panel>
          )}
        </>
      )}
    </Loaded>
  );
}
