import { Button, Text } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import { Link, useNavigate } from 'react-router';
import type { ProposalSummary } from '../../service/committee/views.ts';
import { localTime } from '../data/local-time.ts';
import { dateColumn, numberColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { Empty, Loaded } from '../kit/states.tsx';
import { Tag } from '../kit/tag.tsx';
import { awaitingIn, useProposals } from './queries.ts';
import { countOfVotes, KINDS, proposalAddress, statusOf } from './words.tsx';
import classes from './committee.module.css';

const COLUMNS = [
  numberColumn<ProposalSummary>('Proposal', ({ number }) => number, { decimals: 0 }),
  textColumn<ProposalSummary>('Status', (proposal) => statusOf(proposal)[0], {
    width: 116,
    render: (proposal) => <Tag of={statusOf(proposal)} />,
  }),
  textColumn<ProposalSummary>('Index', ({ index, also }) => [index, ...also].join(', ')),
  textColumn<ProposalSummary>('Title', ({ title }) => title, { width: 240, wraps: true }),
  dateColumn<ProposalSummary>('Effective', ({ effective }) => effective),
  textColumn<ProposalSummary>('Votes', ({ tally }) => tally && countOfVotes(tally)),
  textColumn<ProposalSummary>('Last change', ({ time }) => localTime(time)),
];

function Waiting({ proposal }: { proposal: ProposalSummary }): ReactNode {
  const { number, kind, indexName, title, reason, effective, tally, waitingFor, hasMoved } = proposal;
  return (
    <li>
      <Link to={proposalAddress(number)} className={classes.waiting}>
        <div>
          <Text c="dimmed" size="xs">
            Proposal {number} · {KINDS[kind]} · {indexName}
          </Text>
          <Text className={classes.headline}>{title}</Text>
          <Text lineClamp={2}>{reason}</Text>
        </div>
        <div>
          <Text c="dimmed" size="xs">
            Takes effect
          </Text>
          <Text className="figure" fw={600}>
            {effective}
          </Text>
        </div>
        <div>
          <Text c="dimmed" size="xs">
            Approval takes {tally?.needed} of {tally?.members}
          </Text>
          {hasMoved ? (
            <Tag of={statusOf(proposal)} />
          ) : (
            <>
              <Text fw={600}>{tally && countOfVotes(tally)}</Text>
              <Text c="dimmed" size="xs" lineClamp={2}>
                Waiting for {waitingFor.join(', ')}
              </Text>
            </>
          )}
        </div>
      </Link>
    </li>
  );
}

function arranged(proposals: readonly ProposalSummary[]): Record<'waiting' | 'others', ProposalSummary[]> {
  return {
    waiting: awaitingIn(proposals),
    others: proposals.filter(({ status }) => status !== 'submitted').reverse(),
  };
}

function Proposals({ proposals }: { proposals: ProposalSummary[] }): ReactNode {
  const navigate = useNavigate();
  const { waiting, others } = useMemo(() => arranged(proposals), [proposals]);
  const draft = (
    <Button component={Link} to="/reviews/new">
      New proposal
    </Button>
  );
  return (
    <>
      <Panel title="Awaiting a decision" note={waiting.length > 1 && 'The earliest to take effect comes first'} flush>
        {waiting.length > 0 ? (
          <ul className={classes.list}>
            {waiting.map((proposal) => (
              <Waiting key={proposal.number} proposal={proposal} />
            ))}
          </ul>
        ) : (
          <Empty title="Nothing awaits the committee." action={proposals.length === 0 && draft}>
            A rebalance, an extraordinary event or a rule change appears here once it is submitted.
          </Empty>
        )}
      </Panel>
      {others.length > 0 && (
        <Panel flush>
          <Grid
            name="Proposals"
            title="Drafts and past proposals"
            rows={others}
            columns={COLUMNS}
            maxRows={12}
            onOpen={({ number }) => void navigate(proposalAddress(number))}
          />
        </Panel>
      )}
    </>
  );
}

export function ProposalsTab(): ReactNode {
  const query = useProposals();
  return <Loaded query={query}>{(proposals) => <Proposals proposals={proposals} />}</Loaded>;
}
