import { useQuery } from '@tanstack/react-query';
import { lazy, Suspense, type ReactNode } from 'react';
import { Navigate, Route, Routes, useLocation } from 'react-router';
import { useAddressState } from '../kit/address.ts';
import { api, useWorkspace, WorkspaceContext } from '../kit/api.ts';
import { NotFound } from '../kit/not-found.tsx';
import { ErrorState, Loading } from '../kit/states.tsx';
import { SCREENS } from '../screens.ts';
import { Search } from '../search/search.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { Header } from './header.tsx';
import { Rail } from './rail.tsx';
import classes from './shell.module.css';

/** The window polls, because the command line may also write to the workspace. */
const POLL_MS = 1500;

const SecurityPanel = lazy(() => import('../security/security-panel.tsx'));
const SecurityPage = lazy(() => import('../security/security-page.tsx'));

function OpenSecurity(): ReactNode {
  const [id] = useAddressState('security');
  return <Suspense>{id !== null && <SecurityPanel id={id} />}</Suspense>;
}

function Screens(): ReactNode {
  const { key } = useLocation();
  const home = useWorkspace().hasClosed ? '/today' : '/indices';
  return (
    <ErrorBoundary address={key}>
      <Suspense fallback={<Loading />}>
        <Routes>
          <Route index element={<Navigate to={home} replace />} />
          {SCREENS.map(({ path, View }) => (
            <Route key={path} path={`${path}/*`} element={<View />} />
          ))}
          <Route path="securities/:id/:view?" element={<SecurityPage />} />
          <Route path="*" element={<NotFound />} />
        </Routes>
      </Suspense>
    </ErrorBoundary>
  );
}

export function Shell(): ReactNode {
  const {
    data: workspace,
    error,
    refetch,
  } = useQuery({
    queryKey: ['workspace'],
    queryFn: async () => (await api.workspace.$get()).json(),
    refetchInterval: POLL_MS,
    structuralSharing: true,
    meta: { polled: true },
  });
  if (error || !workspace) {
    return (
      <main className={classes.alone}>
        {error ? <ErrorState error={error} retry={() => refetch()} /> : <Loading label="Opening the workspace" />}
      </main>
    );
  }
  return (
    <WorkspaceContext value={workspace}>
      <div className={classes.shell}>
        <Rail />
        <Header>
          <Search />
        </Header>
        <main className={classes.main}>
          <Screens />
        </main>
        <OpenSecurity />
      </div>
    </WorkspaceContext>
  );
}
