import { MultiSelect, Select, TextInput } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import type { DraftOptions } from '../../../service/reviews/draft-options.ts';
import { IndexSelect } from '../../backtests/index-select.tsx';
import { isIsoDay } from '../../kit/day-input.tsx';

const OPTIONS_SHOWN = 100;

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  placeholder?: string;
}

export const isNumber = (text: string): boolean => /^-?(\d+\.?\d*|\.\d+)$/.test(text.trim());

export function TextField({ onChange, error, ...rest }: FieldProps<string> & { error?: string | false }): ReactNode {
  return (
    <TextInput
      {...rest}
      w={130}
      error={error}
      classNames={{ input: 'figure' }}
      onChange={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}

export function DayField(props: FieldProps<string>): ReactNode {
  const { value } = props;
  return (
    <TextField
      placeholder="YYYY-MM-DD"
      {...props}
      error={value.length >= 10 && !isIsoDay(value) && 'Write YYYY-MM-DD'}
    />
  );
}

export function NumberField(props: FieldProps<string>): ReactNode {
  const { value } = props;
  return <TextField {...props} error={value.trim() !== '' && !isNumber(value) && 'Write it as 98.5'} />;
}

export function BuiltInField({ value, onChange }: { value: string | null; onChange: (id: string) => void }): ReactNode {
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

function useSecurities({ securities }: DraftOptions): { group: string; items: { value: string; label: string }[] }[] {
  return useMemo(
    () =>
      [...Map.groupBy(securities, ({ isHeld }) => (isHeld ? 'In the index' : 'Not in the index'))].map(
        ([group, members]) => ({
          group,
          items: members.map(({ id, name }) => ({ value: id, label: name === id ? id : `${name} (${id})` })),
        }),
      ),
    [securities],
  );
}

const SEARCH = {
  searchable: true,
  limit: OPTIONS_SHOWN,
  placeholder: 'Type a name or an id',
  nothingFoundMessage: 'No security matches',
};

export function SecurityField({
  options,
  value,
  onChange,
  label,
}: FieldProps<string> & { options: DraftOptions }): ReactNode {
  const data = useSecurities(options);
  return (
    <Select {...SEARCH} w={380} label={label} data={data} value={value || null} onChange={(id) => onChange(id ?? '')} />
  );
}

export function SecuritiesField({ options, ...rest }: FieldProps<string[]> & { options: DraftOptions }): ReactNode {
  return <MultiSelect {...SEARCH} {...rest} w={400} data={useSecurities(options)} />;
}
