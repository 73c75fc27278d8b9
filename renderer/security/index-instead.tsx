import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { api, useApi } from '../kit/api.ts';

/** A part of an index of indices is listed where securities are, and opens its own page. */
export function IndexInstead({ id }: { id: string }): ReactNode {
  const { data: indices = [] } = useApi(['indices'], (options) => api.indices.$get({}, options));
  const { data: backtests = [] } = useApi(['backtests'], (options) => api.backtests.$get({}, options));
  return [...indices, ...backtests].some((each) => each.id === id) && <Navigate to={`/indices/${id}`} replace />;
}
