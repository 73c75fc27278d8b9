import { Button, Checkbox, Group, NativeSelect, Popover, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { IconAdjustmentsHorizontal } from '@tabler/icons-react';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { settingsInWords } from '../../display/settings.ts';
import type { Parameter } from '../../service/indices/rules.ts';
import type { RunQuery } from '../../service/runs/run-request.ts';
import { api, useApi } from '../kit/api.ts';
import { isIsoDay } from '../kit/day-input.tsx';
import { choicesInWords, nameInWords } from '../kit/plain-words.ts';
import { Loaded } from '../kit/states.tsx';
import { versionIn, withSettings } from './addresses.ts';

type Chosen = Omit<RunQuery, 'index'>;

interface FormProps {
  run: RunQuery;
  parameters: readonly Parameter[];
  /** Offers the choice between showing the history from a day and restarting there. Otherwise a first day restarts. */
  firstDay?: 'shows' | 'shows or restarts';
  onChoose: (chosen: Chosen) => void;
}

export function SettingsForm({ run, parameters, firstDay, onChoose }: FormProps): ReactNode {
  const [dates, setDates] = useState({ from: run.from ?? run.since ?? '', to: run.to ?? '' });
  const [values, setValues] = useState(Object.fromEntries(new URLSearchParams(run.set)));
  const [restarts, setRestarts] = useState(firstDay === undefined || run.from !== undefined);
  const [submitted, setSubmitted] = useState(false);
  const fault = (end: 'from' | 'to'): string | null => {
    if (dates[end] !== '' && !isIsoDay(dates[end])) return 'Write it as YYYY-MM-DD';
    return end === 'to' && dates.to !== '' && dates.from > dates.to ? 'The end date is before the start date' : null;
  };

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setSubmitted(true);
    if (fault('from') ?? fault('to')) return;
    const changed = parameters.flatMap(({ name, usual }): [string, string][] =>
      name in values && ![usual, ''].includes(values[name].trim()) ? [[name, values[name].trim()]] : [],
    );
    onChoose({
      [restarts ? 'from' : 'since']: dates.from || undefined,
      to: dates.to || undefined,
      set: withSettings(versionIn(run.set), Object.fromEntries(changed)) || undefined,
    });
  }

  return (
    <Stack component="form" gap="sm" onSubmit={submit}>
      <SimpleGrid cols={2} spacing="sm" verticalSpacing="xs">
        {(['from', 'to'] as const).map((end) => (
          <TextInput
            key={end}
            label={end === 'from' ? 'From' : 'To'}
            placeholder="YYYY-MM-DD"
            value={dates[end]}
            error={submitted && fault(end)}
            onChange={({ currentTarget }) => setDates({ ...dates, [end]: currentTarget.value.trim() })}
          />
        ))}
        {firstDay === 'shows or restarts' && (
          <Checkbox
            label="Restart the index on the first day, as a backtest"
            size="xs"
            style={{ gridColumn: '1 / -1' }}
            checked={restarts}
            disabled={dates.from === ''}
            onChange={({ currentTarget }) => setRestarts(currentTarget.checked)}
          />
        )}
        {parameters.map(({ name, usual, choices }) => {
          const field = {
            label: nameInWords(name),
            value: name in values ? values[name] : usual,
            onChange: (event: { currentTarget: { value: string } }) =>
              setValues({ ...values, [name]: event.currentTarget.value }),
          };
          return choices ? (
            <NativeSelect key={name} {...field} data={choicesInWords(choices)} />
          ) : (
            <TextInput key={name} {...field} placeholder={usual} />
          );
        })}
      </SimpleGrid>
      <Text size="xs" c="dimmed">
        {restarts
          ? 'Leave the dates blank to use all available data.'
          : 'Dates choose what is shown, and change no level.'}{' '}
        Changing a parameter makes the run a what-if, which changes nothing in the workspace; the Rules tab explains the
        parameters.
      </Text>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={() => onChoose({})}>
          Reset
        </Button>
        <Button type="submit">Run</Button>
      </Group>
    </Stack>
  );
}

/** Shows the run's dates, and lets the user choose other dates and parameters. */
export function RunSettings({
  run,
  dates,
  canRestart,
}: {
  canRestart: boolean;
  run: RunQuery;
  dates: { from: string; to: string } | undefined;
}): ReactNode {
  const [opened, setOpened] = useState(false);
  const { pathname, search } = useLocation();
  const navigate = useNavigate();
  const usual = { index: run.index, set: versionIn(run.set), version: '1' };
  const rules = useApi(['rules', usual], (options) => api.indices.rules.$get({ query: usual }, options), {
    enabled: opened,
  });

  function choose(chosen: Chosen): void {
    const query = new URLSearchParams(search);
    for (const name of ['from', 'since', 'to', 'set'] as const) {
      const value = chosen[name];
      if (value === undefined) query.delete(name);
      else query.set(name, value);
    }
    setOpened(false);
    void navigate({ pathname, search: query.toString() });
  }

  const whatIf = run.set === undefined ? '' : `What-if: ${settingsInWords(new URLSearchParams(run.set))} · `;
  return (
    <Popover opened={opened} onChange={setOpened} width={420} position="bottom-end" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button
          variant={whatIf ? 'light' : 'default'}
          maw={460}
          title="Dates and parameters"
          leftSection={<IconAdjustmentsHorizontal size={14} aria-hidden />}
          onClick={() => setOpened(!opened)}
        >
          {whatIf}
          {dates ? `${dates.from} to ${dates.to}` : 'Dates and parameters'}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="sm">
        <Loaded query={rules}>
          {({ parameters }) => (
            <SettingsForm
              run={run}
              parameters={parameters}
              firstDay={canRestart ? 'shows or restarts' : 'shows'}
              onChoose={choose}
            />
          )}
        </Loaded>
      </Popover.Dropdown>
    </Popover>
  );
}
