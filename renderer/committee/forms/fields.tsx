import { MultiSelect, Select } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import type { DraftOptions } from '../../../service/committee/draft-options.ts';
import type { FieldProps } from '../../kit/fields.tsx';

const OPTIONS_SHOWN = 100;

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

interface AlsoProps extends Omit<FieldProps<string[]>, 'label'> {
  others: DraftOptions['others'];
}

/** The further indices that a proposal covers. */
export function AlsoField({ others, ...rest }: AlsoProps): ReactNode {
  if (others.length === 0 && rest.value.length === 0) return null;
  return (
    <MultiSelect
      {...rest}
      label="Also for these indices (optional)"
      description="One vote decides for all of them. The draft names the related indices that it leaves out"
      placeholder="Type a name or an id"
      searchable
      maw={812}
      data={others.map(({ id, name }) => ({ value: id, label: `${name} (${id})` }))}
    />
  );
}
