import { type ComboboxItem, type OptionsFilter, Select, type SelectProps } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import type { WhatIfChoices } from '../../../service/what-if/what-if.ts';
import { api, useApi } from '../../kit/api.ts';

const MOST_LISTED = 60;

export function useChoices(run: RunQuery, day: string | undefined, enabled = true): UseQueryResult<WhatIfChoices> {
  return useApi(
    ['what-if-choices', run, day],
    (options) => api['what-if'].choices.$get({ query: { ...run, day } }, options),
    { enabled },
  );
}

export function securityOptions(choices: WhatIfChoices | undefined): ComboboxItem[] {
  return choices?.securities.map(({ id, name }) => ({ value: id, label: name === id ? id : `${name} (${id})` })) ?? [];
}

/** "germany 2036" finds "Germany 3% Oct 2036". */
const byEveryWord: OptionsFilter = ({ options, search }) => {
  const words = search.toLowerCase().split(/\s+/);
  return options
    .filter((option) => 'label' in option && words.every((word) => option.label.toLowerCase().includes(word)))
    .slice(0, MOST_LISTED);
};

export function Picker(props: SelectProps): ReactNode {
  return (
    <Select searchable selectFirstOptionOnChange filter={byEveryWord} nothingFoundMessage="None matches" {...props} />
  );
}
