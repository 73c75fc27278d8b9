import { Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, useApi } from '../kit/api.ts';

interface IndexSelectProps {
  value: string | null;
  onChange: (id: string | null) => void;
}

/** The built-in indices, by family. */
export function IndexSelect({ value, onChange }: IndexSelectProps): ReactNode {
  const { data: indices = [] } = useApi(['indices'], (options) => api.indices.$get(undefined, options));
  const families = Map.groupBy(
    indices.filter(({ isBacktest }) => !isBacktest),
    ({ family }) => family,
  );
  const data = [...families].map(([group, members]) => ({
    group,
    items: members.map(({ id, name }) => ({ value: id, label: `${name} (${id})` })),
  }));
  return (
    <Select
      label="Index"
      placeholder="Choose an index"
      w={400}
      searchable
      allowDeselect={false}
      {...{ data, value, onChange }}
    />
  );
}
