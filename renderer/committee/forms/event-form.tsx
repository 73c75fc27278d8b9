import { Button, CloseButton, Group, NativeSelect, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import type { DraftOptions } from '../../../service/committee/draft-options.ts';
import { useAddressState } from '../../kit/address.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { DayField, NumberField, TextField } from '../../kit/fields.tsx';
import { choicesInWords } from '../../kit/plain-words.ts';
import { type ActionName, actionOf, ACTIONS, type Field, fieldsOf, type Typed, typedOf } from './actions.ts';
import { DraftFrame, type FormProps } from './draft-frame.tsx';
import { AlsoField, SecurityField } from './fields.tsx';
import { WhatIf } from './what-if.tsx';
import classes from '../committee.module.css';

interface ActionProps {
  typed: Typed;
  options: DraftOptions;
  onChange: (typed: Typed) => void;
}

function offered({ underlying }: DraftOptions): ActionName[] {
  return underlying === null ? (Object.keys(ACTIONS) as ActionName[]) : ['disrupt', 'end'];
}

function ActionField({
  field: { name, label, kind, blank },
  typed,
  options,
  onChange,
}: ActionProps & { field: Field }): ReactNode {
  const props = {
    label,
    value: typed[name] ?? '',
    onChange: (text: string) => onChange({ ...typed, [name]: text }),
    ...(blank && { placeholder: blank }),
  };
  if (kind === 'security') return <SecurityField {...props} options={options} />;
  if (kind === 'event-type') {
    const data = [{ value: '', label: 'Choose' }, ...choicesInWords(options.eventTypes)];
    return (
      <NativeSelect
        label={label}
        value={props.value}
        data={data}
        onChange={({ currentTarget }) => props.onChange(currentTarget.value)}
      />
    );
  }
  const Input = { day: DayField, number: NumberField, text: TextField }[kind];
  return <Input {...props} />;
}

function ActionFields({
  onRemove,
  position,
  ...props
}: ActionProps & { position: number; onRemove: (() => void) | null }): ReactNode {
  const { typed, options, onChange } = props;
  function choose(action: ActionName): void {
    onChange({ action, id: typed.id, date: action === 'postpone' ? (options.nextRebalance ?? '') : typed.date });
  }
  return (
    <div className={classes.action} role="group" aria-label={`Action ${position + 1}`}>
      <Group gap="sm" align="start">
        <NativeSelect
          label="Action"
          value={typed.action}
          data={offered(options).map((value) => ({ value, label: ACTIONS[value].label }))}
          onChange={({ currentTarget }) => choose(currentTarget.value as ActionName)}
        />
        {fieldsOf(typed, options).map((field) => (
          <ActionField key={field.name} field={field} {...props} />
        ))}
        {onRemove && <CloseButton ml="auto" aria-label="Remove this action" onClick={onRemove} />}
      </Group>
      <Text c="dimmed" size="xs" mt={6}>
        {ACTIONS[typed.action].effect}
      </Text>
    </div>
  );
}

export function EventForm({ index, options, draft }: FormProps<'event'>): ReactNode {
  const [linked] = useAddressState('day');
  const blank: Typed = { action: offered(options)[0], date: linked ?? options.nextDay };
  const [list, setList] = useState(draft?.request.actions.map(typedOf) ?? [blank]);
  const [also, setAlso] = useState(draft?.request.also ?? []);
  const actions = list.flatMap((typed) => actionOf(typed, options) ?? []);
  const { underlying } = options;
  return (
    <DraftFrame draft={draft} request={actions.length === list.length ? { kind: 'event', index, actions, also } : null}>
      <Cautions
        mild
        texts={
          underlying === null
            ? []
            : [`This index follows the decisions on the securities and rebalances of ${underlying}.`]
        }
      />
      {list.map((typed, at) => (
        <ActionFields
          key={at}
          {...{ typed, options, position: at }}
          onChange={(changed) => setList(list.with(at, changed))}
          onRemove={list.length > 1 ? () => setList(list.toSpliced(at, 1)) : null}
        />
      ))}
      <Group>
        <Button
          variant="default"
          leftSection={<IconPlus size={14} aria-hidden />}
          onClick={() => setList([...list, blank])}
        >
          Add an action
        </Button>
      </Group>
      <AlsoField others={options.others} value={also} onChange={setAlso} />
      <WhatIf options={options} isForced={list.some(({ action }) => action === 'remove' || action === 'keep')} />
    </DraftFrame>
  );
}
