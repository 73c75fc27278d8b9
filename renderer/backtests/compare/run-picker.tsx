import { Button, CloseButton, Group, Popover, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { settingsInWords } from '../../../display/settings.ts';
import { api, useApi } from '../../kit/api.ts';
import { SERIES_STYLES } from '../../kit/charts/chart-theme.ts';
import { Loaded } from '../../kit/states.tsx';
import { type ComparedQuery, versionIn } from '../../runs/addresses.ts';
import { SettingsForm } from '../../runs/run-settings.tsx';
import { DatesFields } from '../dates-fields.tsx';
import { IndexSelect } from '../index-select.tsx';
import { useRunnable } from '../queries.ts';
import type { CompareQuery } from './compare-tab.tsx';

interface ChipProps {
  position: number;
  request: CompareQuery;
  onChange: (request: CompareQuery) => void;
}

function RunChip({ position, request, onChange }: ChipProps): ReactNode {
  const { runs, from, to } = request;
  const run = runs[position];
  const [opened, setOpened] = useState(false);
  const usual = { index: run.index, set: versionIn(run.set), version: '1' };
  const rules = useApi(['rules', usual], (options) => api.indices.rules.$get({ query: usual }, options), {
    enabled: opened,
  });
  const label = run.set ? `${run.index}, ${settingsInWords(new URLSearchParams(run.set))}` : run.index;
  const name = useRunnable().find(({ id }) => id === run.index)?.name ?? run.index;
  const others = runs.toSpliced(position, 1);
  const choose = (next: ComparedQuery[], dates = { from, to }): void => {
    setOpened(false);
    onChange({ ...dates, runs: next });
  };
  const line = (
    <svg width={20} height={4} aria-hidden>
      <line x2={20} y1={2} y2={2} strokeWidth={2} {...SERIES_STYLES[position % SERIES_STYLES.length]} />
    </svg>
  );
  return (
    <Group gap={0} wrap="nowrap">
      <Popover
        opened={opened}
        onChange={setOpened}
        width={420}
        position="bottom-start"
        shadow="md"
        trapFocus
        returnFocus
      >
        <Popover.Target>
          <Button
            variant="default"
            px={8}
            fw={500}
            maw={340}
            title={`${name}. Set its parameters`}
            leftSection={line}
            onClick={() => setOpened(!opened)}
          >
            {label}
            {position === 0 && (
              <Text span size="xs" c="dimmed" ml={6}>
                reference
              </Text>
            )}
          </Button>
        </Popover.Target>
        <Popover.Dropdown p="sm">
          {position > 0 && (
            <Button variant="default" mb="xs" onClick={() => choose([run, ...others])}>
              Make it the reference
            </Button>
          )}
          <Loaded query={rules}>
            {({ parameters }) => (
              <SettingsForm
                run={{ ...run, from, to }}
                parameters={parameters}
                onChoose={(chosen) =>
                  choose(runs.with(position, { index: run.index, set: chosen.set }), {
                    from: chosen.from,
                    to: chosen.to,
                  })
                }
              />
            )}
          </Loaded>
        </Popover.Dropdown>
      </Popover>
      <CloseButton size="sm" aria-label={`Remove ${label}`} title="Remove" onClick={() => choose(others)} />
    </Group>
  );
}

export function RunPicker({ request, onChange }: Omit<ChipProps, 'position'>): ReactNode {
  const { runs } = request;
  const reference = useRunnable().find(({ id }) => id === runs.at(0)?.index);
  const isFull = runs.length >= SERIES_STYLES.length;
  return (
    <Group gap="sm" align="end" wrap="nowrap">
      <Group gap="xs" flex={1}>
        {runs.map((run, position) => (
          <RunChip key={`${position} ${run.index}`} position={position} request={request} onChange={onChange} />
        ))}
        <IndexSelect
          key={runs.length}
          w={150}
          aria-label="Add a run"
          placeholder={isFull ? 'At most six runs' : 'Add a run…'}
          disabled={isFull}
          isOffered={({ unit }) => unit.name === (reference?.unit ?? unit).name}
          onPick={(index) => onChange({ ...request, runs: [...runs, { index }] })}
        />
      </Group>
      <DatesFields dates={request} onChange={(dates) => onChange({ runs, ...dates })} />
    </Group>
  );
}
