import { Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useAddressState } from '../../kit/address.ts';
import { isIsoDay } from '../../kit/day-input.tsx';
import { DayField } from '../../kit/fields.tsx';
import { DraftFrame, type FormProps } from './draft-frame.tsx';
import { SecuritiesField } from './fields.tsx';
import { WhatIf } from './what-if.tsx';

export function RebalanceForm({ index, options, draft }: FormProps<'rebalance'>): ReactNode {
  const [linked] = useAddressState('day');
  const [day, setDay] = useState(draft?.request.day ?? linked ?? options.lastDay);
  const [keep, setKeep] = useState(draft?.request.keep ?? []);
  const [remove, setRemove] = useState(draft?.request.remove ?? []);
  const [typedUntil, setUntil] = useState(draft?.request.until ?? '');
  const until = remove.length > 0 && typedUntil.trim() !== '' ? typedUntil : undefined;
  const isValid = isIsoDay(day) && (until === undefined || isIsoDay(until));
  return (
    <DraftFrame draft={draft} request={isValid ? { kind: 'rebalance', index, day, keep, remove, until } : null}>
      <Group gap="sm" align="end">
        <DayField label="Day" value={day} onChange={setDay} />
        <Text c="dimmed" pb={6}>
          Enter a rebalance day, or any other day for the next rebalance as known on that day. The data ends on{' '}
          {options.lastDay}
          {options.nextRebalance && `, and the next rebalance is on ${options.nextRebalance}`}.
        </Text>
      </Group>
      {options.underlying === null && (
        <Group gap="sm" align="start">
          <SecuritiesField label="Forced additions (optional)" options={options} value={keep} onChange={setKeep} />
          <SecuritiesField label="Forced deletions (optional)" options={options} value={remove} onChange={setRemove} />
          {remove.length > 0 && (
            <DayField label="Out until" placeholder="For good" value={typedUntil} onChange={setUntil} />
          )}
        </Group>
      )}
      <WhatIf options={options} isForced={keep.length + remove.length > 0} />
    </DraftFrame>
  );
}
