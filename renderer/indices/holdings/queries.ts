import type { UseQueryResult } from '@tanstack/react-query';
import type { HoldingsTable } from '../../../service/holdings/holdings-table.ts';
import type { HoldingsQuery } from '../../../service/holdings/requests.ts';
import { api, useApi } from '../../kit/api.ts';

export function useHoldings(query: HoldingsQuery, enabled = true): UseQueryResult<HoldingsTable> {
  return useApi(['holdings', query], (options) => api.holdings.$get({ query }, options), { enabled });
}
