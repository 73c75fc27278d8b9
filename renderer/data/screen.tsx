import type { ReactNode } from 'react';
import { Navigate, Route, Routes, useLocation } from 'react-router';
import { useWorkspace } from '../kit/api.ts';
import { Page } from '../kit/layout.tsx';
import { NotFound } from '../kit/not-found.tsx';
import { TabBar } from '../kit/tab-bar.tsx';
import { ChecksTab } from './checks/checks-tab.tsx';
import { CoverageTab } from './coverage/coverage-tab.tsx';
import { HistoryTab } from './history/history-tab.tsx';
import { ImportTab } from './import/import-tab.tsx';
import { TablesTab } from './tables/tables-tab.tsx';

const TABS = [
  { path: 'import', label: 'Import' },
  { path: 'tables', label: 'Tables' },
  { path: 'history', label: 'History' },
  { path: 'checks', label: 'Checks' },
  { path: 'coverage', label: 'Coverage' },
];

export default function DataScreen(): ReactNode {
  const { revision } = useWorkspace();
  const current = useLocation().pathname.split('/').at(2) ?? '';
  return (
    <Page title="Data">
      <TabBar name="Views of the data" tabs={TABS} current={current} addressOf={(path) => `/data/${path}`} />
      <Routes>
        <Route index element={<Navigate to={revision === 0 ? '/data/import' : '/data/tables'} replace />} />
        <Route path="import" element={<ImportTab />} />
        <Route path="tables/:table?" element={<TablesTab />} />
        <Route path="history/:revision?" element={<HistoryTab />} />
        <Route path="checks" element={<ChecksTab />} />
        <Route path="coverage" element={<CoverageTab />} />
        <Route path="*" element={<NotFound />} />
      </Routes>
    </Page>
  );
}
