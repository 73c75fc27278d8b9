import type { UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';

function showing<Data>(query: UseQueryResult<Data>, data: Data | undefined): UseQueryResult<Data> {
  if (!query.isSuccess || query.data === data) return query;
  return { ...query, data, isPending: data === undefined, isPlaceholderData: true } as UseQueryResult<Data>;
}

/** For two answers that are read together, such as a day's level and its rows: each stays until both have been replaced. */
export function useInStep<One, Other>(
  one: UseQueryResult<One>,
  other: UseQueryResult<Other>,
): [UseQueryResult<One>, UseQueryResult<Other>] {
  const [kept, keep] = useState({ one: one.data, other: other.data });
  if (one.isPlaceholderData || other.isPlaceholderData) return [showing(one, kept.one), showing(other, kept.other)];
  if (kept.one !== one.data || kept.other !== other.data) keep({ one: one.data, other: other.data });
  return [one, other];
}
