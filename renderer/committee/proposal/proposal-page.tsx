import { Anchor, Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import type { ProposalPart } from '../../../service/committee/proposal-file.ts';
import type { ProposalView } from '../../../service/committee/views.ts';
import type { ReportFormat } from '../../../service/reports/report.ts';
import { localTime } from '../../data/local-time.ts';
import { api, useApi, useWorkspace, useWrite } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { formatCount } from '../../kit/formats.ts';
import { Page, Panel } from '../../kit/layout.tsx';
import { ReasonDialog } from '../../kit/reason-dialog.tsx';
import { Refusal } from '../../kit/refusal.tsx';
import { Loaded } from '../../kit/states.tsx';
import { Tag } from '../../kit/tag.tsx';
import { Term } from '../../kit/term.tsx';
import { DownloadMenu } from '../../reports/download-menu.tsx';
import { ReportView } from '../../reports/report-view.tsx';
import { countOfVotes, KINDS, proposalAddress, statusOf } from '../words.tsx';
import { AmendmentPanel } from './amendment-panel.tsx';
import { PageButton } from './ballot-box.tsx';
import { MovementPanel } from './movement-panel.tsx';
import { NoticePanel } from './notice-panel.tsx';
import { BALLOT_ID } from './vote-fields.tsx';
import { VotesPanel } from './votes-panel.tsx';
import classes from '../committee.module.css';

function IndexState({ proposal }: { proposal: ProposalView }): ReactNode {
  const { ending, tally, status, hasMoved, whatIf, consequences, effective } = proposal;
  if (ending?.outcome === 'withdrawn') return `Withdrawn on ${localTime(ending.time)}: ${ending.reason}`;
  const votes =
    tally &&
    `${countOfVotes(tally)}. Approval ${ending ? 'needed' : 'takes'} ${tally.needed} of ${formatCount(tally.members, 'member')}.`;
  if (ending?.outcome === 'approved')
    return `Approved on ${localTime(ending.time)}, as revision ${ending.revision ?? ''}, with effect from ${effective}: ${votes ?? ''}`;
  if (ending) return `Rejected on ${localTime(ending.time)}: ${votes ?? ''} ${consequences.rejected}`;
  if (status === 'draft')
    return whatIf
      ? 'The guideline allows no discretion in selection, so this cannot be submitted.'
      : 'A draft: the committee sees it once it is submitted.';
  return hasMoved ? 'No vote is taken until it is resubmitted.' : `So far ${votes ?? ''}`;
}

function Overview({ proposal }: { proposal: ProposalView }): ReactNode {
  const { reason, who, drafted, revision, from, to } = proposal;
  return (
    <Panel>
      <Group gap="xs" wrap="nowrap" role="status">
        <Tag of={statusOf(proposal)} />
        <Text fw={600}>
          <IndexState proposal={proposal} />
        </Text>
      </Group>
      {reason !== '' && (
        <Text mt={6} className={classes.prose}>
          Reason: {reason}
        </Text>
      )}
      <Text c="dimmed" size="xs" mt={4}>
        Drafted by {who} on {localTime(drafted)}. Its figures are <Term>frozen</Term> on{' '}
        <Anchor component={Link} to={`/data/history/${revision}`} inherit underline="always">
          revision {revision}
        </Anchor>
        , for the days from {from} to {to}.
      </Text>
    </Panel>
  );
}

function goToBallot(): void {
  const field = document.getElementById(BALLOT_ID);
  field?.focus();
  field?.closest('section')?.scrollIntoView({ block: 'nearest' });
}

function Proposal({ proposal }: { proposal: ProposalView }): ReactNode {
  const { number, status, hasMoved, whatIf, title, kind, index, indexName, movement, notice, amendment, ending } =
    proposal;
  const { simulated } = useWorkspace();
  const param = { number: String(number) };
  const report = useApi(['proposal-report', number], (options) =>
    api.proposals[':number'].report.$get({ param }, options),
  );
  const submit = useWrite(() => api.proposals.submit.$post({ json: { number } }));
  const withdraw = useWrite((reason: string) => api.proposals.withdraw.$post({ json: { number, reason } }));
  const fileOf = (part: ProposalPart) => (format: ReportFormat) =>
    api.proposals[':number'].file.$get({ param, query: { format, part } });
  const actions = (
    <Group gap="xs" wrap="nowrap">
      <DownloadMenu
        report={{ index: { id: index, name: indexName }, title: `Proposal ${number}`, simulated }}
        fetchFile={fileOf('proposal')}
      />
      {(ending ? status !== 'withdrawn' : status === 'submitted' && !hasMoved) && (
        <PageButton number={number} name={`${index} Proposal ${number}${simulated ? ' (simulated)' : ''}`} />
      )}
      {!ending && (
        <ReasonDialog title="Withdraw" verb="Withdraw the proposal" write={withdraw}>
          The proposal stays on record, and takes no more votes.
        </ReasonDialog>
      )}
      {status === 'draft' && (
        <Button component={Link} to={`${proposalAddress(number)}/edit`} variant="default">
          Edit
        </Button>
      )}
      {(status === 'draft' ? !whatIf : !ending && (hasMoved || proposal.lostVoters.length > 0)) && (
        <Button loading={submit.isPending} onClick={() => submit.mutate()}>
          {status === 'draft' ? 'Submit' : 'Resubmit'}
        </Button>
      )}
      {status === 'submitted' && !hasMoved && proposal.mayVote.length > 0 && (
        <Button onClick={goToBallot}>Go to the vote</Button>
      )}
    </Group>
  );
  const note = (
    <>
      {KINDS[kind]} of{' '}
      {kind === 'launch' && status !== 'approved' ? (
        indexName
      ) : (
        <Anchor component={Link} to={`/indices/${index}/performance`} inherit underline="always">
          {indexName}
        </Anchor>
      )}
    </>
  );
  return (
    <Page title={`Proposal ${number}`} note={note} actions={actions}>
      <Text component="h2" className={classes.title}>
        {title}
      </Text>
      <Refusal error={submit.error} />
      <Overview proposal={proposal} />
      <Cautions texts={proposal.warnings} />
      {movement && <MovementPanel proposal={proposal} movement={movement} />}
      {amendment && <AmendmentPanel amendment={amendment} index={index} />}
      {amendment?.notice && (
        <NoticePanel title="Amended notice" notice={amendment.notice} fetchFile={fileOf('amended')} />
      )}
      {notice && (
        <NoticePanel
          title={amendment ? 'First notice, now out of date' : 'Public notice'}
          notice={notice}
          fetchFile={fileOf('notice')}
        />
      )}
      <Loaded query={report} label="Calculating the proposal">
        {(data) => <ReportView report={data} />}
      </Loaded>
      <VotesPanel
        proposal={proposal}
        minutes={
          <DownloadMenu
            report={{ index: { id: index, name: indexName }, title: `Minutes of proposal ${number}`, simulated }}
            fetchFile={fileOf('minutes')}
            label="Draft minutes"
          />
        }
      />
    </Page>
  );
}

export function ProposalLoader({ children }: { children: (proposal: ProposalView) => ReactNode }): ReactNode {
  const { number = '' } = useParams();
  const query = useApi(['proposal', number], (options) =>
    api.proposals[':number'].$get({ param: { number } }, options),
  );
  return <Loaded query={query}>{children}</Loaded>;
}

export function ProposalPage(): ReactNode {
  return <ProposalLoader>{(proposal) => <Proposal key={proposal.number} proposal={proposal} />}</ProposalLoader>;
}
