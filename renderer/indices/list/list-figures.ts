import { useQueries, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import type { IndexSummary, SummariesRequest } from '../../../service/indices/summaries.ts';
import type { RememberedFamily } from '../../../service/workspaces/remembered-list.ts';
import { api, useWorkspace } from '../../kit/api.ts';

/** `earlier` is set while the summary is of that revision, and the latest revision's has not arrived. */
export type ListedSummary = IndexSummary & { earlier: number | null };

export const outOfDate = (earlier: number): string => `Out of date: revision ${earlier}`;

interface ListFigures {
  /** Null until it is known what is remembered. */
  summaries: ListedSummary[] | null;
  failed: UseQueryResult[];
}

const outcomesOf = (
  queries: UseQueryResult<IndexSummary[]>[],
): { data: (IndexSummary[] | undefined)[]; failed: UseQueryResult[] } => ({
  data: queries.map(({ data }) => data),
  failed: queries.filter(({ isError }) => isError),
});

function rememberedFor(request: SummariesRequest, all: readonly RememberedFamily[] = []): RememberedFamily | undefined {
  return all.find(({ family, amounts }) => family === request.family && amounts === request.amounts);
}

/** Each family's figures on the latest revision or, until they arrive, its last ones. Keep `requests` stable. */
export function useListFigures(requests: readonly SummariesRequest[]): ListFigures {
  const { revision, revisedAt } = useWorkspace();
  const remembered = useQuery({
    queryKey: ['remembered summaries', revision, revisedAt],
    queryFn: async () => (await api.indices.remembered.$get()).json(),
  });
  const fresh = useQueries({
    queries: requests.map((query) => ({
      queryKey: ['summaries', query, revision, revisedAt],
      queryFn: async ({ signal }: { signal: AbortSignal }): Promise<IndexSummary[]> =>
        (await api.indices.summaries.$get({ query }, { init: { signal } })).json(),
      enabled: remembered.isSuccess && rememberedFor(query, remembered.data)?.revision !== revision,
    })),
    combine: outcomesOf,
  });
  const known = useMemo(
    () =>
      remembered.data &&
      requests.flatMap((request, at): RememberedFamily[] => {
        const summaries = fresh.data[at];
        const found = summaries ? { ...request, revision, summaries } : rememberedFor(request, remembered.data);
        // That an empty workspace lacked everything says nothing of it now.
        return found && (found.revision > 0 || revision === 0) ? [found] : [];
      }),
    [requests, remembered.data, fresh.data, revision],
  );
  // The rows stay, all marked, during the moment that it takes to hear what is remembered for a new revision.
  const [last, keep] = useState(known);
  if (known && known !== last) keep(known);
  const summaries = useMemo(
    () =>
      (known ?? last)?.flatMap((family) => {
        const earlier = known && family.revision === revision ? null : family.revision;
        return family.summaries.map((summary) => ({ ...summary, earlier }));
      }) ?? null,
    [known, last, revision],
  );
  return { summaries, failed: remembered.isError ? [remembered] : fresh.failed };
}
