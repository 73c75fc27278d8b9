import { Group, Input, NativeSelect, SegmentedControl, SimpleGrid, TextInput } from '@mantine/core';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { valueInWords } from '../../../display/settings.ts';
import type { DraftOptions } from '../../../service/committee/draft-options.ts';
import type { RequestOf } from '../../../service/committee/request.ts';
import { useAddressState } from '../../kit/address.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { isIsoDay } from '../../kit/day-input.tsx';
import { DayField } from '../../kit/fields.tsx';
import { choicesInWords, nameInWords } from '../../kit/plain-words.ts';
import { DraftFrame, type FormProps } from './draft-frame.tsx';
import { AlsoField } from './fields.tsx';

const YamlEditor = lazy(async () => ({ default: (await import('../../backtests/editor/yaml-editor.tsx')).YamlEditor }));
/** The service reports problems, with their lines, when the draft is saved. */
const NO_PROBLEMS: never[] = [];

const DESCRIBED_BELOW: ('label' | 'input' | 'description')[] = ['label', 'input', 'description'];
const SOURCES = { set: 'Other parameters', yaml: 'An edited definition', backtest: 'A saved backtest' };
type Source = keyof typeof SOURCES;
type Values = Partial<Record<string, string>>;

function Parameters({
  parameters,
  values,
  onChange,
}: {
  parameters: DraftOptions['parameters'];
  values: Values;
  onChange: (values: Values) => void;
}): ReactNode {
  return (
    <SimpleGrid cols={3} spacing="sm" maw={812}>
      {parameters.map(({ name, value, choices, reading }) => {
        const typed = values[name] ?? value;
        const field = {
          label: nameInWords(name),
          description: `Now ${valueInWords(value)}${typed === value ? '' : `, proposed ${valueInWords(typed)}`}. ${reading ?? ''}`,
          inputWrapperOrder: DESCRIBED_BELOW,
          value: typed,
          onChange: ({ currentTarget }: { currentTarget: { value: string } }) =>
            onChange({ ...values, [name]: currentTarget.value }),
        };
        return choices ? (
          <NativeSelect key={name} {...field} data={choicesInWords(choices)} />
        ) : (
          <TextInput key={name} {...field} />
        );
      })}
    </SimpleGrid>
  );
}

/** A draft made from a backtest is edited as its copied text, since the backtest may have changed. */
function sourceOf(request: RequestOf<'rule-change'> | undefined, backtest: string | null): Source {
  if (request) return request.set ? 'set' : 'yaml';
  return backtest === null ? 'set' : 'backtest';
}

export function RuleChangeForm({ index, options, draft }: FormProps<'rule-change'>): ReactNode {
  const [linkedDay] = useAddressState('day');
  const [linkedBacktest] = useAddressState('backtest');
  const [effective, setEffective] = useState(draft?.request.effective ?? linkedDay ?? options.nextDay);
  const [source, setSource] = useState(sourceOf(draft?.request, linkedBacktest));
  const [values, setValues] = useState<Values>(draft?.request.set ?? {});
  const [yaml, setYaml] = useState(draft?.request.yaml ?? options.yaml);
  const [backtest, setBacktest] = useState(linkedBacktest ?? '');
  const [also, setAlso] = useState(draft?.request.also ?? []);
  if (options.underlying !== null)
    return (
      <Cautions
        mild
        texts={[`This index follows the rules of ${options.underlying}. Propose the change for that index.`]}
      />
    );
  const changed = options.parameters.flatMap(({ name, value }): [string, string][] => {
    const text = values[name]?.trim() ?? value;
    return text === value ? [] : [[name, text]];
  });
  const rules = {
    set: changed.length > 0 && { set: Object.fromEntries(changed), also },
    yaml: { yaml },
    backtest: backtest !== '' && { backtest },
  }[source];
  const backtests = [
    { value: '', label: options.backtests.length > 0 ? 'Choose one' : 'None is saved yet' },
    ...options.backtests.map(({ id, name }) => ({ value: id, label: `${name} (${id})` })),
  ];
  return (
    <DraftFrame
      draft={draft}
      request={rules && isIsoDay(effective) ? { kind: 'rule-change', index, effective, ...rules } : null}
    >
      <Group gap="sm" align="start">
        <DayField label="Effective from" value={effective} onChange={setEffective} />
        <Input.Wrapper label="The new rules come from" labelElement="div">
          <SegmentedControl
            display="flex"
            aria-label="The new rules come from"
            value={source}
            onChange={setSource}
            data={Object.entries(SOURCES).map(([value, label]) => ({ value: value as Source, label }))}
          />
        </Input.Wrapper>
      </Group>
      {source === 'set' && <Parameters parameters={options.parameters} values={values} onChange={setValues} />}
      {source === 'set' && changed.length > 0 && (
        <AlsoField
          others={options.others.filter(
            ({ id, parameters }) => also.includes(id) || changed.every(([name]) => parameters.includes(name)),
          )}
          value={also}
          onChange={setAlso}
        />
      )}
      {source === 'yaml' && (
        <Suspense>
          <YamlEditor text={yaml} problems={NO_PROBLEMS} sought={null} onChange={setYaml} />
        </Suspense>
      )}
      {source === 'backtest' && (
        <NativeSelect
          label="Backtest"
          description="The backtest's current rules are copied under the index's name"
          w={400}
          data={backtests}
          value={backtest}
          onChange={({ currentTarget }) => setBacktest(currentTarget.value)}
        />
      )}
    </DraftFrame>
  );
}
