import { lazy, type ReactNode } from 'react';
import { Navigate, Route, Routes, useParams } from 'react-router';
import type { IndexIdentity } from '../../service/indices/identity.ts';
import { api, useApi } from '../kit/api.ts';
import { NotFound } from '../kit/not-found.tsx';
import { Loaded } from '../kit/states.tsx';
import { IndexList } from './list/index-list.tsx';

// The list is the first screen, and needs none of the charts.
const IndexPage = lazy(() => import('./index-page.tsx'));

function SavedIndex({ id, tab }: { id: string; tab: string }): ReactNode {
  const query = useApi(['backtests'], (options) => api.backtests.$get({}, options));
  return (
    <Loaded query={query}>
      {(backtests) => {
        const saved = backtests.find((each) => each.id === id);
        if (!saved) return <NotFound />;
        if (!saved.identity) return <Navigate to={`/backtests/edit/${id}`} replace />;
        return <IndexPage key={id} index={saved.identity} tab={tab} />;
      }}
    </Loaded>
  );
}

function NamedIndex({ indices }: { indices: readonly IndexIdentity[] }): ReactNode {
  const { id = '', tab = 'performance' } = useParams();
  const index = indices.find((each) => each.id === id);
  return index ? <IndexPage key={index.id} index={index} tab={tab} /> : <SavedIndex id={id} tab={tab} />;
}

export default function IndicesScreen(): ReactNode {
  const query = useApi(['indices'], (options) => api.indices.$get({}, options));
  return (
    <Loaded query={query}>
      {(indices) => (
        <Routes>
          <Route index element={<IndexList indices={indices} />} />
          <Route path=":id/:tab?" element={<NamedIndex indices={indices} />} />
          <Route path="*" element={<NotFound />} />
        </Routes>
      )}
    </Loaded>
  );
}
