import { Button, Tabs } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, Route, Routes, useNavigate } from 'react-router';
import { Page } from '../kit/layout.tsx';
import { NotFound } from '../kit/not-found.tsx';
import { CommitteeTab } from './committee-tab.tsx';
import { EditProposal, NewProposal } from './forms/draft-page.tsx';
import { ProposalPage } from './proposal/proposal-page.tsx';
import { ProposalsTab } from './proposals-tab.tsx';
import { LogTab } from './record/log-tab.tsx';
import { OfficialPage } from './record/official-page.tsx';
import { OfficialTab } from './record/official-tab.tsx';
import classes from './reviews.module.css';

const TABS = { proposals: 'Proposals', official: 'Official runs', committee: 'Committee', log: 'Log' };

function Tabbed({ tab, children }: { tab: keyof typeof TABS; children: ReactNode }): ReactNode {
  const navigate = useNavigate();
  const draft = (
    <Button component={Link} to="/reviews/new" variant="default" leftSection={<IconPlus size={14} aria-hidden />}>
      New proposal
    </Button>
  );
  return (
    <Page title="Reviews" actions={draft}>
      <Tabs
        value={tab}
        onChange={(next) => void navigate(next === 'proposals' ? '/reviews' : `/reviews/${next ?? ''}`)}
        className={classes.tabs}
      >
        <Tabs.List>
          {Object.entries(TABS).map(([path, label]) => (
            <Tabs.Tab key={path} value={path}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab} className={classes.tabs}>
          {children}
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}

export default function ReviewsScreen(): ReactNode {
  return (
    <Routes>
      <Route
        index
        element={
          <Tabbed tab="proposals">
            <ProposalsTab />
          </Tabbed>
        }
      />
      <Route
        path="official"
        element={
          <Tabbed tab="official">
            <OfficialTab />
          </Tabbed>
        }
      />
      <Route
        path="committee"
        element={
          <Tabbed tab="committee">
            <CommitteeTab />
          </Tabbed>
        }
      />
      <Route
        path="log"
        element={
          <Tabbed tab="log">
            <LogTab />
          </Tabbed>
        }
      />
      <Route path="new" element={<NewProposal />} />
      <Route path="proposals/:number" element={<ProposalPage />} />
      <Route path="proposals/:number/edit" element={<EditProposal />} />
      <Route path="official/:number" element={<OfficialPage />} />
      <Route path="*" element={<NotFound />} />
    </Routes>
  );
}
