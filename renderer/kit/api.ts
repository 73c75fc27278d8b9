import {
  keepPreviousData,
  noop,
  QueryClient,
  useMutation,
  useQuery,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { hc } from 'hono/client';
import { createContext, use } from 'react';
import type { Routes } from '../../service/routes.ts';
import type { Fault } from '../../service/workers/messages.ts';
import type { WorkspaceStatus } from '../../service/workspaces/hosted-workspace.ts';

export class ApiError extends Error {
  readonly code: Fault['code'];
  readonly remedy: string;

  constructor({ code, message, remedy }: Fault) {
    super(message);
    this.code = code;
    this.remedy = remedy;
  }
}

async function fetchOrThrow(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const response = await fetch(input, init).catch((error: unknown) => {
    if (init?.signal?.aborted) throw error;
    const remedy = 'Start Index Workbench again. Everything you did is saved in the workspace.';
    throw new ApiError({ code: 'internal', message: 'The calculation service has stopped.', remedy });
  });
  if (!response.ok) throw new ApiError((await response.json()) as Fault);
  return response;
}

/** The service's routes, typed. A call that fails throws an `ApiError`. */
export const api = hc<Routes>('/api', { fetch: fetchOrThrow });

// A response depends only on the workspace's state, so it never goes stale. The service is local, so queries also run
// offline.
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { staleTime: Infinity, retry: false, networkMode: 'always', structuralSharing: false },
    mutations: { networkMode: 'always' },
  },
});

export const WorkspaceContext = createContext<WorkspaceStatus | null>(null);

export function useWorkspace(): WorkspaceStatus {
  const workspace = use(WorkspaceContext);
  if (!workspace) throw new Error('useWorkspace needs the shell around it');
  return workspace;
}

type Answer<Data> = Promise<{ json: () => Promise<Data> }>;

/**
 * Reads from the service, again whenever anything in the workspace changes. The last answer stays on screen until the next
 * arrives. `key` holds all that the call depends on. Pass `options` on, and a request that is overtaken is dropped:
 *
 *     useApi(['holdings', id, day], (options) => api.holdings.$get({ query: { id, day } }, options))
 */
export function useApi<Data>(
  key: readonly unknown[],
  call: (options: { init: RequestInit }) => Answer<Data>,
  { enabled = true }: { enabled?: boolean } = {},
): UseQueryResult<Data> {
  const { logEntry, revisedAt } = useWorkspace();
  const query = {
    queryKey: [...key, logEntry, revisedAt],
    queryFn: async ({ signal }: { signal: AbortSignal }) => (await call({ init: { signal } })).json(),
  };
  // The service works while the rest of the screen renders. `useQuery` alone would ask only after that. It shows any failure.
  if (enabled && !queryClient.getQueryState(query.queryKey)) queryClient.query(query).catch(noop);
  return useQuery({ ...query, placeholderData: keepPreviousData, enabled });
}

/** Sends a change to the service, and then refreshes every view. */
export function useWrite<Data, Input = void>(
  call: (input: Input) => Answer<Data>,
): UseMutationResult<Data, Error, Input> {
  return useMutation({
    mutationFn: async (input: Input) => (await call(input)).json(),
    onSettled: () => queryClient.invalidateQueries({ queryKey: ['workspace'], exact: true }),
  });
}
