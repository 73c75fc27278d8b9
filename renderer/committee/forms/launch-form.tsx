import { Group, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Backtest } from '../../../service/backtests/saved.ts';
import { useBacktests } from '../../backtests/queries.ts';
import { isIsoDay } from '../../kit/day-input.tsx';
import { DayField } from '../../kit/fields.tsx';
import { Panel } from '../../kit/layout.tsx';
import { Empty, Loaded } from '../../kit/states.tsx';
import { DraftFrame, type FormProps } from './draft-frame.tsx';

type Draft = Pick<FormProps<'launch'>, 'draft'>;

function Fields({ backtest, draft }: Draft & { backtest: Backtest }): ReactNode {
  const [index, setIndex] = useState(draft?.request.index ?? backtest.id);
  const [name, setName] = useState(draft?.request.name ?? backtest.name);
  const [live, setLive] = useState(draft?.request.live ?? '');
  const isComplete = isIsoDay(live) && index.trim() !== '' && name.trim() !== '';
  return (
    <DraftFrame
      draft={draft}
      request={isComplete ? { kind: 'launch', backtest: backtest.id, index, name, live } : null}
    >
      <Group gap="sm" align="start">
        <TextInput
          label="Id of the index"
          w={220}
          disabled={draft !== undefined}
          value={index}
          onChange={({ currentTarget }) => setIndex(currentTarget.value)}
        />
        <TextInput label="Name" w={442} value={name} onChange={({ currentTarget }) => setName(currentTarget.value)} />
        <DayField label="Live date" value={live} onChange={setLive} />
      </Group>
      <Text c="dimmed" maw={812}>
        The live date is the last day with prices, or a later one. Earlier levels are labelled as backtested. The rules
        are taken from the backtest as it is now, and after the launch only a rule change can alter them.
      </Text>
    </DraftFrame>
  );
}

export function LaunchForm({ backtest: id, draft }: Draft & { backtest: string | null }): ReactNode {
  return (
    <Panel>
      <Loaded query={useBacktests()}>
        {(saved) => {
          const backtest = saved.find((each) => each.id.toUpperCase() === id?.toUpperCase());
          return backtest ? (
            <Fields backtest={backtest} draft={draft} />
          ) : (
            <Empty title={id === null ? 'Choose a saved backtest.' : `There is no backtest ${id}.`}>
              A launch makes an index of a definition that is saved on the Backtests screen.
            </Empty>
          );
        }}
      </Loaded>
    </Panel>
  );
}
