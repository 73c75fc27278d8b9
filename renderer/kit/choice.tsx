import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import { steady } from './steady.tsx';

type Option = string | { value: string; label: string };

interface ChoiceProps extends Omit<NativeSelectProps, 'data' | 'onChange' | 'children'> {
  data: readonly (Option | { group: string; items: readonly Option[] })[];
  /** The option whose value is blank gives undefined. */
  onPick: (value: string | undefined) => void;
}

function optionsOf(data: ChoiceProps['data']): ReactNode {
  return data.map((each, key) => {
    if (typeof each === 'string')
      return (
        <option key={each} value={each}>
          {each}
        </option>
      );
    if ('value' in each)
      return (
        <option key={each.value} value={each.value}>
          {each.label}
        </option>
      );
    return (
      <optgroup key={key} label={each.group}>
        {optionsOf(each.items)}
      </optgroup>
    );
  });
}

/** A list to choose from, for a screen that changes with each choice. Its options render only when they change. */
export const Choice = steady(function Choice({ data, onPick, ...select }: ChoiceProps): ReactNode {
  const options = useMemo(() => optionsOf(data), [data]);
  return (
    <NativeSelect w={140} {...select} onChange={({ currentTarget }) => onPick(currentTarget.value || undefined)}>
      {options}
    </NativeSelect>
  );
});
