import { Button, Group, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PageContent } from '../../service/committee/page/content.ts';
import { Cautions } from '../kit/cautions.tsx';
import { Caveats } from '../kit/caveats.tsx';
import { Facts } from '../kit/facts.tsx';
import { Panel } from '../kit/layout.tsx';
import { ReportBlocks, ReportOpening } from '../reports/report-view.tsx';
import { BALLOT_ID } from '../committee/proposal/vote-fields.tsx';
import { PageBallot } from './ballot.tsx';
import { Picture, SecurityCard } from './picture.tsx';
import classes from './page.module.css';

function goToBallot(): void {
  const field = document.getElementById(BALLOT_ID);
  field?.focus({ preventScroll: true });
  field?.closest('section')?.scrollIntoView();
}

export function ProposalPage({ content, hash }: { content: PageContent; hash: string }): ReactNode {
  const { number, title, reason, facts, warnings, report, picture, ballot, footer } = content;
  return (
    <main className={classes.page}>
      <Group gap="xs" justify="space-between" wrap="nowrap" className={classes.bar}>
        <Text fw={600} component="div">
          Proposal {number} · {report.index.id} <Caveats caveats={report.simulated ? ['Simulated data'] : []} />
        </Text>
        {ballot && (
          <Button flex="none" onClick={goToBallot}>
            Go to the vote
          </Button>
        )}
      </Group>
      <Title order={1}>{title}</Title>
      <Panel>
        <Facts facts={[...(reason === '' ? [] : [{ label: 'Reason', value: reason }]), ...facts]} />
      </Panel>
      <Cautions texts={warnings} />
      <ReportOpening report={report} />
      {picture?.leads && <Picture {...picture} />}
      <ReportBlocks report={report} />
      {picture?.leads === false && <Picture {...picture} />}
      {ballot && <PageBallot content={content} ballot={ballot} hash={hash} />}
      <Text c="dimmed" size="xs">
        {footer} Page {hash}.
      </Text>
      <SecurityCard content={content} />
    </main>
  );
}
