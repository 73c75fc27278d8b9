import { Anchor, CloseButton, Group, Tabs, Text, Title } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useEffect, useRef, type ReactNode, type RefObject } from 'react';
import { Link, useMatch } from 'react-router';
import type { SecurityView } from '../../service/securities/security-view.ts';
import { useAddressState } from '../kit/address.ts';
import { api, useApi } from '../kit/api.ts';
import { Loaded } from '../kit/states.tsx';
import { useRunQuery } from '../runs/run-query.ts';
import { securityAddress } from './address.ts';
import { FiguresLine } from './figures.tsx';
import { MembershipList } from './membership-list.tsx';
import { PanelSlot } from './panel-slot.tsx';
import { CashFlows, History, Prices } from './security-tables.tsx';
import { Terms } from './terms.tsx';
import { IndexInstead } from './index-instead.tsx';
import classes from './security-panel.module.css';

function Details({ security }: { security: SecurityView }): ReactNode {
  return (
    <Tabs defaultValue="why" keepMounted={false} classNames={{ root: classes.tabs, panel: classes.tab }}>
      <Tabs.List px={4}>
        <Tabs.Tab value="why">In or out</Tabs.Tab>
        <Tabs.Tab value="prices">Prices</Tabs.Tab>
        {security.conventions && <Tabs.Tab value="flows">Cash flows</Tabs.Tab>}
        <Tabs.Tab value="history">{security.labels.history}</Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="why">
        <MembershipList security={security} />
      </Tabs.Panel>
      <Tabs.Panel value="prices">
        <Prices security={security} />
      </Tabs.Panel>
      <Tabs.Panel value="flows">
        <CashFlows security={security} />
      </Tabs.Panel>
      <Tabs.Panel value="history">
        <History security={security} />
      </Tabs.Panel>
    </Tabs>
  );
}

/** Takes the focus while it is open, and gives it back. It is not modal: the screen beside it stays in use. */
function usePanelFocus(): RefObject<HTMLElement | null> {
  const panel = useRef<HTMLElement>(null);
  useEffect(() => {
    const before = document.activeElement;
    panel.current?.focus();
    return () => {
      if (before instanceof HTMLElement) before.focus({ preventScroll: true });
    };
  }, []);
  return panel;
}

export default function SecurityPanel({ id }: { id: string }): ReactNode {
  const [, setSecurity] = useAddressState('security');
  const [day] = useAddressState('day');
  const query = useApi(['security', id, day], (options) =>
    api.securities.$get({ query: { id, day: day ?? undefined } }, options),
  );
  const index = useMatch('/indices/:id/*')?.params.id;
  const { set } = useRunQuery(index ?? '');
  const panel = usePanelFocus();
  useWindowEvent('keydown', ({ key, target }) => {
    if (key === 'Escape' && !(target instanceof Element && target.closest('[role="dialog"], [role="menu"]')))
      setSecurity(null);
  });
  return (
    <aside ref={panel} className={classes.panel} aria-label="Security" tabIndex={-1}>
      <Group justify="space-between" align="flex-start" wrap="nowrap" px={14} pt={10}>
        <div>
          <Title order={2} fz={15}>
            {query.data?.name ?? id}
          </Title>
          <Text c="dimmed" size="xs">
            {id} ·{' '}
            <Anchor component={Link} to={securityAddress(id, 'indices', index)} inherit underline="always">
              Open its page
            </Anchor>
          </Text>
        </div>
        <CloseButton aria-label="Close the security" onClick={() => setSecurity(null)} />
      </Group>
      <PanelSlot />
      {query.isError && <IndexInstead id={id} />}
      <Loaded query={query}>
        {(security) => (
          <>
            <FiguresLine asked={{ id, index, set: index && set, day: day ?? undefined }} />
            <Terms security={security} />
            <Details key={security.kind} security={security} />
          </>
        )}
      </Loaded>
    </aside>
  );
}
