import { useMutation, type UseMutationResult, type UseQueryResult } from '@tanstack/react-query';
import type { Backtest } from '../../service/backtests/saved.ts';
import type { IndexIdentity } from '../../service/indices/identity.ts';
import { api, queryClient, useApi } from '../kit/api.ts';

export function useBacktests(): UseQueryResult<Backtest[]> {
  return useApi(['backtests'], (options) => api.backtests.$get({}, options));
}

/** The saved backtests, and then the built-in indices. */
export function useRunnable(): IndexIdentity[] {
  const { data: backtests = [] } = useBacktests();
  const { data: indices = [] } = useApi(['indices'], (options) => api.indices.$get({}, options));
  return [...backtests.flatMap(({ identity }) => identity ?? []), ...indices];
}

/** A change to a backtest makes no revision, by which the answers are kept, so it has to forget them itself. */
export function useBacktestWrite<Data, Input>(
  call: (input: Input) => Promise<{ json: () => Promise<Data> }>,
): UseMutationResult<Data, Error, Input> {
  return useMutation({
    mutationFn: async (input: Input) => (await call(input)).json(),
    onSuccess: async () => {
      queryClient.removeQueries({ predicate: ({ queryKey: [name], meta }) => !meta?.polled && name !== 'backtests' });
      await queryClient.invalidateQueries({ queryKey: ['backtests'] });
    },
  });
}
