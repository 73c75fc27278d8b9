import { Button, Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import { valueInWords } from '../../../display/settings.ts';
import type { Parameter } from '../../../service/indices/rules.ts';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import { nameInWords } from '../../kit/plain-words.ts';
import type { DatesQuery } from '../../runs/addresses.ts';
import { DatesFields } from '../dates-fields.tsx';

interface Axis {
  name: string;
  values: string;
}

interface SweepFormProps {
  run: RunQuery;
  /** Each is `name=values`. */
  vary: readonly string[];
  parameters: readonly Parameter[];
  onRun: (vary: string[], dates: DatesQuery) => void;
}

const NO_AXIS: Axis = { name: '', values: '' };
const MULTIPLES = [0.5, 0.75, 1, 1.5, 2];

/** 250m where that is exact. A comma between thousands would start the next value. */
const typed = (value: number): string => (valueInWords(value).includes(',') ? String(value) : valueInWords(value));

/** Suggested values: the parameter's choices, or a few numbers around its current value. */
function suggestedFor({ name, value, choices }: Parameter): Axis {
  const number = Number(value);
  if (choices || !number) return { name, values: choices?.join(', ') ?? value.replaceAll(', ', '|') };
  const isCount = Number.isInteger(number) && number > 1;
  const around = MULTIPLES.map((by) => (isCount ? Math.round(by * number) : Number((by * number).toPrecision(12))));
  return { name, values: [...new Set(number === 1 ? [0, 0.25, 0.5, 0.75, 1] : around)].map(typed).join(', ') };
}

function axisIn(text: string): Axis {
  const [name, values = ''] = text.split(/=(.*)/);
  return { name, values };
}

export function SweepForm({ run, vary, parameters, onRun }: SweepFormProps): ReactNode {
  const first =
    vary.length > 0
      ? vary.map(axisIn)
      : [suggestedFor(parameters.find(({ name }) => name.endsWith('_cap')) ?? parameters[0])];
  const [axes, setAxes] = useState([first[0], first.at(1) ?? NO_AXIS]);
  const [dates, setDates] = useState<DatesQuery>({ from: run.from, to: run.to });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onRun(
      axes.flatMap(({ name, values }) => (name === '' ? [] : `${name}=${values}`)),
      dates,
    );
  }

  const fields = axes.map((axis, at) => {
    const ordinal = at === 0 ? 'First' : 'Second';
    const choose = (name: string): void =>
      setAxes(
        axes.with(
          at,
          parameters
            .filter((each) => each.name === name)
            .map(suggestedFor)
            .at(0) ?? NO_AXIS,
        ),
      );
    return (
      <Group key={ordinal} gap={4} align="end" wrap="nowrap" flex={1}>
        <NativeSelect
          label={`${ordinal} parameter`}
          w={150}
          data={[
            ...(at === 0 ? [] : [{ value: '', label: 'None' }]),
            ...parameters.map(({ name }) => ({ value: name, label: nameInWords(name) })),
          ]}
          value={axis.name}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        />
        <TextInput
          label={`${ordinal} values`}
          flex={1}
          disabled={axis.name === ''}
          value={axis.values}
          onChange={({ currentTarget }) => setAxes(axes.with(at, { ...axis, values: currentTarget.value }))}
        />
      </Group>
    );
  });
  return (
    <form onSubmit={submit}>
      <Group gap="sm" align="end" wrap="nowrap">
        {fields}
        <DatesFields dates={dates} onChange={setDates} />
        <Button type="submit">Run the sweep</Button>
      </Group>
      <Text size="xs" c="dimmed" mt={4}>
        Values are a list, as “1, 2, 5”, or a range, as “0 to 10 by 2”. Write a cap as 5% or 0.05, and an amount as 250m
        or in full. At most 400 runs.
      </Text>
    </form>
  );
}
