import { lazy, type ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { Page } from '../kit/layout.tsx';
import { NotFound } from '../kit/not-found.tsx';
import { TabBar } from '../kit/tab-bar.tsx';
import { CompareTab } from './compare/compare-tab.tsx';
import { SavedTab } from './saved/saved-tab.tsx';
import { SweepTab } from './sweep/sweep-tab.tsx';

const EditorRoute = lazy(() => import('./editor/editor-route.tsx'));

const TABS = [
  { path: 'saved', label: 'Saved', View: SavedTab },
  { path: 'compare', label: 'Compare', View: CompareTab },
  { path: 'sweep', label: 'Sweep', View: SweepTab },
];

function Tabbed({ tab: { path, View } }: { tab: (typeof TABS)[number] }): ReactNode {
  return (
    <Page title="Backtests" note="What-ifs. They never alter an official index.">
      <TabBar name="Views of the backtests" tabs={TABS} current={path} addressOf={(next) => `/backtests/${next}`} />
      <View />
    </Page>
  );
}

export default function BacktestsScreen(): ReactNode {
  return (
    <Routes>
      <Route index element={<Tabbed tab={TABS[0]} />} />
      {TABS.map((tab) => (
        <Route key={tab.path} path={tab.path} element={<Tabbed tab={tab} />} />
      ))}
      <Route path="new" element={<EditorRoute />} />
      <Route path="edit/:id" element={<EditorRoute />} />
      <Route path="*" element={<NotFound />} />
    </Routes>
  );
}
