import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import { replaceEqualDeep } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import { steady } from './steady.tsx';

type Option = string | { value: string; label: string };

interface ChoiceProps extends Omit<NativeSelectProps, 'data' | 'onChange' | 'children'> {
  data: readonly (Option | { group: string; items: readonly Option[] })[];
  /** The option whose value is blank gives undefined. */
  onPick: (value: string | undefined) => void;
}

const LONG_GROUP = 100;
/** Its width is given, yet the browser would measure every option after each choice. */
const UNMEASURED = { input: { contain: 'size' } };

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

const valueOf = (option: Option): string => (typeof option === 'string' ? option : option.value);

/** Leaves out of each long group the options that are not chosen. */
function shortened(data: ChoiceProps['data'], chosen: ChoiceProps['value']): ChoiceProps['data'] {
  return data.map((each) =>
    typeof each === 'object' && 'items' in each && each.items.length > LONG_GROUP
      ? { ...each, items: each.items.filter((option) => valueOf(option) === chosen) }
      : each,
  );
}

/**
 * A list to choose from, for a screen that changes with each choice. Its options render only when they change, and
 * a long group of them, such as every issuer, only while the list has the focus.
 */
export const Choice = steady(function Choice({ data, onPick, ...select }: ChoiceProps): ReactNode {
  const [hasFocus, setFocus] = useState(false);
  const shown = useMemo(
    () => (hasFocus ? data : replaceEqualDeep(data, shortened(data, select.value))),
    [data, hasFocus, select.value],
  );
  const options = useMemo(() => optionsOf(shown), [shown]);
  return (
    <NativeSelect
      w={140}
      styles={UNMEASURED}
      {...select}
      onChange={({ currentTarget }) => onPick(currentTarget.value || undefined)}
      onFocus={() => setFocus(true)}
      onBlur={() => setFocus(false)}
    >
      {options}
    </NativeSelect>
  );
});
