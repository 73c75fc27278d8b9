import type { UseQueryResult } from '@tanstack/react-query';
import type { HoldingsTable } from '../../../service/holdings/holdings-table.ts';
import type { HoldingsQuery } from '../../../service/holdings/requests.ts';
import type { DayView } from '../../../service/indices/day-view.ts';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import { useAddressState } from '../../kit/address.ts';
import { api, useApi } from '../../kit/api.ts';

/** The day in the address. The level's lines are left out unless they are asked for. */
export function useDay(run: RunQuery, { withLines = false } = {}): UseQueryResult<DayView> {
  const [day] = useAddressState('day');
  return useApi(['day', run, day, withLines], (options) =>
    api.indices.day.$get({ query: { ...run, day: day ?? undefined, lines: withLines ? undefined : 'none' } }, options),
  );
}

export function useHoldings(query: HoldingsQuery, enabled = true): UseQueryResult<HoldingsTable> {
  return useApi(['holdings', query], (options) => api.holdings.$get({ query }, options), { enabled });
}
