import { NativeSelect, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { SecurityView } from '../../service/securities/security-view.ts';
import { useAddressState } from '../kit/address.ts';
import { api, useApi } from '../kit/api.ts';
import { Page, Panel } from '../kit/layout.tsx';
import { NotFound } from '../kit/not-found.tsx';
import { Loaded, Loading } from '../kit/states.tsx';
import { TabBar } from '../kit/tab-bar.tsx';
import { securityAddress } from './address.ts';
import { FigureHistory } from './figure-history.tsx';
import { basisOf, type FiguresQuery, FigureStats, useFigures } from './figures.tsx';
import { InIndices } from './in-indices.tsx';
import { CashFlows, History, Prices } from './security-tables.tsx';
import { Terms } from './terms.tsx';

function viewsOf(security: SecurityView, asked: FiguresQuery): { path: string; label: string; content: ReactNode }[] {
  const framed = (content: ReactNode): ReactNode => (
    <Panel flush fill>
      {content}
    </Panel>
  );
  return [
    { path: 'indices', label: 'In the indices', content: <InIndices security={security} /> },
    { path: 'analytics', label: 'Analytics', content: <FigureHistory asked={asked} /> },
    { path: 'terms', label: 'Terms', content: framed(<Terms security={security} />) },
    { path: 'prices', label: 'Prices', content: framed(<Prices security={security} />) },
    ...(security.conventions
      ? [{ path: 'cash-flows', label: 'Cash flows', content: framed(<CashFlows security={security} />) }]
      : []),
    { path: 'history', label: security.labels.history, content: framed(<History security={security} />) },
  ];
}

function Security({ security, view }: { security: SecurityView; view: string }): ReactNode {
  const { id, name, indices } = security;
  const [chosen, setIndex] = useAddressState('index', { replace: true });
  const index = chosen ?? undefined;
  const figures = useFigures({ id, index });
  const views = viewsOf(security, { id, index });
  const shown = views.find(({ path }) => path === view);
  if (!shown) return <NotFound />;
  const conventions = (
    <NativeSelect
      aria-label="Conventions of the analytics"
      value={index ?? ''}
      data={[
        { value: '', label: 'Valued on its own' },
        ...[...new Set([...indices.map((each) => each.id), ...(chosen === null ? [] : [chosen])])].map((value) => ({
          value,
          label: `Valued as in ${value}`,
        })),
      ]}
      onChange={({ currentTarget }) => setIndex(currentTarget.value || null)}
    />
  );
  return (
    <Page
      title={name}
      note={name !== id && id}
      actions={
        <>
          <Text size="xs" c="dimmed">
            {figures.error?.message ?? (figures.data && basisOf(figures.data))}
          </Text>
          {conventions}
        </>
      }
    >
      {figures.data && figures.data.days.length > 0 && <FigureStats figures={figures.data.figures} />}
      <TabBar
        name="Views of the security"
        tabs={views}
        current={view}
        addressOf={(path) => securityAddress(id, path, index)}
      />
      {/* The figures come first, or they would wait behind the first index. */}
      {figures.isPending ? <Loading /> : shown.content}
    </Page>
  );
}

function NamedSecurity({ id, view }: { id: string; view: string }): ReactNode {
  const query = useApi(['security', id, null], (options) => api.securities.$get({ query: { id } }, options));
  return <Loaded query={query}>{(security) => <Security security={security} view={view} />}</Loaded>;
}

export default function SecurityPage(): ReactNode {
  const { id = '', view = 'indices' } = useParams();
  return <NamedSecurity key={id} id={id} view={view} />;
}
