import { Anchor, Badge } from '@mantine/core';
import { type ComponentType, memo, type ReactNode, useCallback, useState } from 'react';
import type { IndexIdentity } from '../../service/indices/identity.ts';
import { IndexActions } from '../backtests/index-actions.tsx';
import { CorrectionLink } from '../close/correction-link.tsx';
import { OvertakenLinks } from '../committee/overtaken-links.tsx';
import { ReviewMenu } from '../committee/review-menu.tsx';
import { useAddressState } from '../kit/address.ts';
import { api, useApi } from '../kit/api.ts';
import { Caveats, PageCaveats } from '../kit/caveats.tsx';
import { Page } from '../kit/layout.tsx';
import { NotFound } from '../kit/not-found.tsx';
import { TabBar } from '../kit/tab-bar.tsx';
import { tabAddress, type TabProps, useRunQuery } from '../runs/run-query.ts';
import { RunSettings } from '../runs/run-settings.tsx';
import { SupersededRules } from '../runs/superseded-rules.tsx';
import { AnchorDialog, ARBITRARY_SCALE_HELP } from './anchor-dialog.tsx';
import { AttributionTab } from './attribution/attribution-tab.tsx';
import { CompareRebalancesTab } from './changes-between/compare-rebalances-tab.tsx';
import { ExploreTab } from './explore/explore-tab.tsx';
import { HoldingsTab } from './holdings/holdings-tab.tsx';
import { LevelTab } from './holdings/level-tab.tsx';
import { IntradayPanel } from './intraday/intraday-panel.tsx';
import { JournalTab } from './journal-tab.tsx';
import { NoticesButton } from './notices-button.tsx';
import { PerformanceTab } from './performance/performance-tab.tsx';
import { ProFormaTab } from './pro-forma-tab.tsx';
import { RebalancesTab } from './rebalances/rebalances-tab.tsx';
import { ReconcileTab } from './reconcile/reconcile-tab.tsx';
import { RulesTab } from './rules/rules-tab.tsx';
import { SubIndicesTab } from './sub-indices-tab.tsx';
import { TradesTab } from './trades/trades-tab.tsx';

interface Tab {
  path: string;
  label: string;
  View: ComponentType<TabProps>;
  isFor?: (index: IndexIdentity) => boolean;
}

/** Each tab's views. A click on the tab opens its first. */
const TABS: Record<string, Tab[]> = {
  Performance: [
    { path: 'performance', label: 'Levels', View: PerformanceTab },
    { path: 'attribution', label: 'Attribution', View: AttributionTab },
    { path: 'sub-indices', label: 'Sub-indices', View: SubIndicesTab, isFor: ({ isPortfolio }) => isPortfolio },
    { path: 'reconcile', label: 'Reconcile', View: ReconcileTab },
    {
      path: 'intraday',
      label: 'Intraday',
      View: ({ index }) => <IntradayPanel index={index.id} />,
      isFor: ({ hasIntraday }) => hasIntraday,
    },
  ],
  Holdings: [
    { path: 'holdings', label: 'Constituents', View: HoldingsTab },
    { path: 'level', label: 'Level breakdown', View: LevelTab },
    { path: 'journal', label: 'Journal', View: JournalTab },
  ],
  Explore: [{ path: 'explore', label: 'Explore', View: ExploreTab }],
  Rebalances: [
    { path: 'rebalances', label: 'Selection', View: RebalancesTab },
    { path: 'look-ahead', label: 'Pro forma', View: ProFormaTab },
    { path: 'trades', label: 'Trades', View: TradesTab },
    { path: 'compare', label: 'Compare', View: CompareRebalancesTab, isFor: ({ isPortfolio }) => isPortfolio },
  ],
  Rules: [{ path: 'rules', label: 'Rules', View: RulesTab }],
};

const NO_CAVEATS: readonly string[] = [];

// Memoised, so that stepping through a tab does not render these controls again.
const WhatIfs = memo(IndexActions);
const RunActions = memo(function RunActions({ index, run, onAnchor }: TabProps & { onAnchor: () => void }): ReactNode {
  const overview = useApi(['overview', run], (options) => api.indices.overview.$get({ query: run }, options));
  return (
    <>
      {overview.data && <NoticesButton notices={overview.data.notices} run={run} />}
      <RunSettings run={run} dates={overview.data} canRestart={index.unit.compounds} />
      <ReviewMenu index={index} run={run} onAnchor={overview.data && index.unit.compounds ? onAnchor : undefined} />
    </>
  );
});

export default function IndexPage({ index, tab }: { index: IndexIdentity; tab: string }): ReactNode {
  const run = useRunQuery(index.id);
  const overview = useApi(['overview', run], (options) => api.indices.overview.$get({ query: run }, options), {
    enabled: tab !== 'intraday',
  });
  const [, setSettings] = useAddressState('set');
  const [isAnchoring, setAnchoring] = useState(false);
  const anchor = useCallback(() => setAnchoring(true), []);
  const shown = tab === 'intraday' ? undefined : overview.data;
  const caveats = overview.data?.caveats ?? NO_CAVEATS;
  const tabs = Object.entries(TABS).map(([label, all]) => {
    const views = all.filter(({ isFor }) => isFor?.(index) ?? true);
    return { label, path: views[0].path, views };
  });
  const View = tabs.flatMap(({ views }) => views).find(({ path }) => path === tab)?.View;
  if (!View) return <NotFound />;
  const note = (
    <>
      {index.id} {(index.isBacktest || shown?.restarts) && <Badge>Backtest</Badge>} <Caveats caveats={caveats} />
      {shown?.hasArbitraryScale && (
        <Anchor component="button" inherit c="dimmed" underline="always" title={ARBITRARY_SCALE_HELP} onClick={anchor}>
          Arbitrary scale
        </Anchor>
      )}{' '}
      <CorrectionLink key={index.id} index={index.id} />
      {run.set === undefined && <OvertakenLinks index={index.id} />}
    </>
  );
  return (
    <Page
      title={index.name}
      note={note}
      actions={tab !== 'intraday' && <RunActions index={index} run={run} onAnchor={anchor} />}
    >
      <TabBar name="Views of the index" tabs={tabs} current={tab} addressOf={(path) => tabAddress(run, path)}>
        <WhatIfs index={index} run={run} />
      </TabBar>
      <SupersededRules run={run} onSwitch={setSettings} />
      <PageCaveats value={caveats}>
        <View index={index} run={run} />
      </PageCaveats>
      {isAnchoring && shown && <AnchorDialog index={index.id} dates={shown} onClose={() => setAnchoring(false)} />}
    </Page>
  );
}
