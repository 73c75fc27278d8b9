import { Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { Navigate, Route, Routes, useLocation, useNavigate } from 'react-router';
import { useWorkspace } from '../kit/api.ts';
import { Page } from '../kit/layout.tsx';
import { NotFound } from '../kit/not-found.tsx';
import { ChecksTab } from './checks/checks-tab.tsx';
import { CoverageTab } from './coverage/coverage-tab.tsx';
import classes from './data.module.css';
import { HistoryTab } from './history/history-tab.tsx';
import { ImportTab } from './import/import-tab.tsx';
import { TablesTab } from './tables/tables-tab.tsx';

const TABS = { import: 'Import', tables: 'Tables', history: 'History', checks: 'Checks', coverage: 'Coverage' };

export default function DataScreen(): ReactNode {
  const { revision } = useWorkspace();
  const navigate = useNavigate();
  const tab = useLocation().pathname.split('/').at(2) ?? '';
  return (
    <Page title="Data">
      <Tabs value={tab} onChange={(next) => void navigate(`/data/${next ?? ''}`)} className={classes.tabs}>
        <Tabs.List>
          {Object.entries(TABS).map(([path, label]) => (
            <Tabs.Tab key={path} value={path}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab || 'import'} className={classes.tabs}>
          <Routes>
            <Route path="import" element={<ImportTab />} />
            <Route path="tables/:table?" element={<TablesTab />} />
            <Route path="history/:revision?" element={<HistoryTab />} />
            <Route path="checks" element={<ChecksTab />} />
            <Route path="coverage" element={<CoverageTab />} />
            <Route path="*" element={<NotFound />} />
          </Routes>
        </Tabs.Panel>
      </Tabs>
      {tab === '' && <Navigate to={revision === 0 ? '/data/import' : '/data/tables'} replace />}
    </Page>
  );
}
