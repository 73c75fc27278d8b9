import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, Route, Routes } from 'react-router';
import { LogTab } from '../audit/log-tab.tsx';
import { OfficialPage } from '../audit/official-page.tsx';
import { OfficialTab } from '../audit/official-tab.tsx';
import { Page } from '../kit/layout.tsx';
import { NotFound } from '../kit/not-found.tsx';
import { TabBar } from '../kit/tab-bar.tsx';
import { CommitteeTab } from './committee-tab.tsx';
import { EditProposal, NewProposal } from './forms/draft-page.tsx';
import { BallotBox, BallotsButton } from './proposal/ballot-box.tsx';
import { ProposalPage } from './proposal/proposal-page.tsx';
import { ProposalsTab } from './proposals-tab.tsx';

const TABS = [
  { path: '', label: 'Proposals', View: ProposalsTab },
  { path: 'official', label: 'Official runs', View: OfficialTab },
  { path: 'committee', label: 'Committee', View: CommitteeTab },
  { path: 'log', label: 'Log', View: LogTab },
];

function Tabbed({ tab: { path, View } }: { tab: (typeof TABS)[number] }): ReactNode {
  const draft = (
    <Button component={Link} to="/reviews/new" variant="default" leftSection={<IconPlus size={14} aria-hidden />}>
      New proposal
    </Button>
  );
  return (
    <Page
      title="Reviews"
      actions={
        <>
          <BallotsButton />
          {draft}
        </>
      }
    >
      <TabBar
        name="Views of the reviews"
        tabs={TABS}
        current={path}
        addressOf={(next) => `/reviews${next && '/'}${next}`}
      />
      <View />
    </Page>
  );
}

export default function ReviewsScreen(): ReactNode {
  return (
    <BallotBox>
      <Routes>
        {TABS.map((tab) => (
          <Route key={tab.path} path={tab.path} element={<Tabbed tab={tab} />} />
        ))}
        <Route path="new" element={<NewProposal />} />
        <Route path="proposals/:number" element={<ProposalPage />} />
        <Route path="proposals/:number/edit" element={<EditProposal />} />
        <Route path="official/:number" element={<OfficialPage />} />
        <Route path="*" element={<NotFound />} />
      </Routes>
    </BallotBox>
  );
}
