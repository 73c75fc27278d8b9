import type { ReactNode } from 'react';
import { Route, Routes, useParams } from 'react-router';
import type { IndexIdentity } from '../../service/indices/identity.ts';
import { api, useApi } from '../kit/api.ts';
import { NotFound } from '../kit/not-found.tsx';
import { Loaded } from '../kit/states.tsx';
import { IndexPage } from './index-page.tsx';
import { IndexList } from './list/index-list.tsx';

function NamedIndex({ indices }: { indices: readonly IndexIdentity[] }): ReactNode {
  const { id, tab = 'performance' } = useParams();
  const index = indices.find((each) => each.id === id);
  return index ? <IndexPage key={index.id} index={index} tab={tab} /> : <NotFound />;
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
