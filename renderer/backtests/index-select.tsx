import { Select, type SelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import type { IndexIdentity } from '../../service/indices/identity.ts';
import { useRunnable } from './queries.ts';

interface IndexSelectProps extends Pick<SelectProps, 'label' | 'aria-label' | 'placeholder' | 'w' | 'disabled'> {
  /** If omitted, the field is cleared after each choice. */
  value?: string | null;
  isOffered?: (index: IndexIdentity) => boolean;
  onPick: (id: string) => void;
}

export function IndexSelect({ value = null, isOffered, onPick, ...field }: IndexSelectProps): ReactNode {
  const offered = useRunnable().filter((index) => isOffered?.(index) ?? true);
  const data = [...Map.groupBy(offered, ({ isBacktest, family }) => (isBacktest ? 'Backtests' : family))].map(
    ([group, indices]) => ({ group, items: indices.map(({ id, name }) => ({ value: id, label: `${name} · ${id}` })) }),
  );
  return (
    <Select
      w={300}
      {...field}
      searchable
      selectFirstOptionOnChange
      nothingFoundMessage="No such index"
      maxDropdownHeight={360}
      comboboxProps={{ width: 440, position: 'bottom-start', keepMounted: false }}
      data={data}
      value={value}
      onChange={(id) => id !== null && onPick(id)}
    />
  );
}

export function IndexField({ value, onChange }: { value: string | null; onChange: (id: string) => void }): ReactNode {
  return (
    <IndexSelect
      label="Index"
      placeholder="Choose an index"
      w={400}
      value={value}
      onPick={onChange}
      isOffered={({ isBacktest }) => !isBacktest}
    />
  );
}
