import { Anchor, Group, Text } from '@mantine/core';
import { memo, type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { WorkedLevel } from '../../../service/indices/day-view.ts';
import { useAddressState } from '../../kit/address.ts';
import { Choice } from '../../kit/choice.tsx';
import { formatNumber } from '../../kit/formats.ts';
import { useInStep } from '../../kit/in-step.ts';
import { Panel } from '../../kit/layout.tsx';
import { remember, remembered } from '../../kit/remembered.ts';
import { Loaded } from '../../kit/states.tsx';
import { Term } from '../../kit/term.tsx';
import { tabAddress, type TabProps } from '../../runs/run-query.ts';
import { ColumnChooser } from './column-chooser.tsx';
import { DayFrame } from './day-frame.tsx';
import { groupingOptions, optionOf } from './field-columns.ts';
import { HoldingsGrid } from './holdings-grid.tsx';
import { useDay, useHoldings } from './queries.ts';

function Figure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <Text component="div">
      <Text span c="dimmed">
        <Term>{label}</Term>
      </Text>{' '}
      <b className="figure">{children}</b>
    </Text>
  );
}

const Figures = memo(function Figures({
  index,
  run,
  worked,
  day,
}: TabProps & { worked: WorkedLevel; day: string }): ReactNode {
  const { figures } = worked;
  const { label, symbol } = index.unit;
  return (
    <Group gap="lg">
      <Figure label={label}>
        <Anchor
          component={Link}
          to={tabAddress(run, 'level', { day })}
          inherit
          underline="always"
          title="How it is worked out"
        >
          {formatNumber(worked.level, index.decimals) + symbol}
        </Anchor>
      </Figure>
      {label !== 'Yield' && figures.yield !== null && <Figure label="Yield">{formatNumber(figures.yield)}%</Figure>}
      {figures.modifiedDuration !== null && <Figure label="Duration">{formatNumber(figures.modifiedDuration)}</Figure>}
      <Figure label="Holdings">{formatNumber(figures.count, 0)}</Figure>
    </Group>
  );
});

export function HoldingsTab({ index, run }: TabProps): ReactNode {
  const [day] = useAddressState('day');
  const [by, setBy] = useAddressState('by');
  const kind = `columns-${index.quantity}-${index.unit.name}`;
  const [columns, setColumns] = useState(() => remembered(kind));
  const [level, query] = useInStep(
    useDay(run),
    useHoldings({ ...run, day: day ?? undefined, by: by ?? undefined, columns: columns ?? undefined }),
  );
  const choose = (names: string[] | null): void => {
    remember(kind, names && names.join(','));
    setColumns(names && names.join(','));
  };
  return (
    <DayFrame
      run={run}
      query={level}
      cautions={query.data?.cautions}
      summary={(worked, shown) => <Figures index={index} run={run} worked={worked} day={shown} />}
    >
      {() => (
        <Panel flush fill>
          <Loaded query={query}>
            {(table) => (
              <HoldingsGrid
                name={`${index.id} holdings ${table.day}`}
                table={table}
                controls={
                  <>
                    <Choice
                      aria-label="Group by"
                      w={190}
                      value={optionOf(by)}
                      data={[
                        { value: '', label: 'Not grouped' },
                        ...groupingOptions(table.choices.filter(({ name }) => name !== 'name')),
                      ]}
                      onPick={(next) => setBy(next ?? null)}
                    />
                    <ColumnChooser
                      choices={table.choices}
                      chosen={columns?.split(',') ?? table.columns.map(({ name }) => name)}
                      onChange={choose}
                    />
                  </>
                }
              />
            )}
          </Loaded>
        </Panel>
      )}
    </DayFrame>
  );
}
