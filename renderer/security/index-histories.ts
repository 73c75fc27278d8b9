import { useQueries, useQueryClient } from '@tanstack/react-query';
import { useCallback } from 'react';
import type { SecurityInIndex } from '../../service/securities/in-index.ts';
import type { SecurityView } from '../../service/securities/security-view.ts';
import { api, useWorkspace } from '../kit/api.ts';

export type IndexHistory = SecurityView['indices'][number] & SecurityInIndex;

export interface IndexHistories {
  ready: IndexHistory[];
  failed: { id: string; message: string }[];
  /** The ids of those that are still to come. */
  waiting: string[];
}

/** One index at a time, so that the page fills as they come, and nothing else that the user asks for waits behind them all. */
export function useIndexHistories({ id, indices }: Pick<SecurityView, 'id' | 'indices'>): IndexHistories {
  const { logEntry, revisedAt } = useWorkspace();
  const client = useQueryClient();
  const keyOf = (index: string): unknown[] => ['security in index', id, index, logEntry, revisedAt];
  const next = indices.find((index) => (client.getQueryState(keyOf(index.id))?.status ?? 'pending') === 'pending');
  const combine = useCallback(
    (results: { data: SecurityInIndex | undefined; error: Error | null }[]): IndexHistories => ({
      ready: results.flatMap(({ data }, at) => (data ? { ...indices[at], ...data } : [])),
      failed: results.flatMap(({ error }, at) => (error ? { id: indices[at].id, message: error.message } : [])),
      waiting: results.flatMap(({ data, error }, at) => ((data ?? error) ? [] : indices[at].id)),
    }),
    [indices],
  );
  return useQueries({
    queries: indices.map((index) => ({
      queryKey: keyOf(index.id),
      queryFn: async ({ signal }: { signal: AbortSignal }) =>
        (await api.securities['in-index'].$get({ query: { id, index: index.id } }, { init: { signal } })).json(),
      enabled: index === next,
    })),
    combine,
  });
}
