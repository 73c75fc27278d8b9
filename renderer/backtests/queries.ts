import type { UseQueryResult } from '@tanstack/react-query';
import type { Backtest } from '../../service/backtests/saved.ts';
import type { IndexIdentity } from '../../service/indices/identity.ts';
import { api, useApi } from '../kit/api.ts';

export function useBacktests(): UseQueryResult<Backtest[]> {
  return useApi(['backtests'], (options) => api.backtests.$get({}, options));
}

/** The saved backtests, and then the indices. */
export function useRunnable(): IndexIdentity[] {
  const { data: backtests = [] } = useBacktests();
  const { data: indices = [] } = useApi(['indices'], (options) => api.indices.$get({}, options));
  return [...backtests.flatMap(({ identity }) => identity ?? []), ...indices];
}
