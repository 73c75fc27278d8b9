import { Stack, Table, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { ProposalView } from '../../../service/committee/views.ts';
import { localTime } from '../../data/local-time.ts';
import { Facts } from '../../kit/facts.tsx';
import { Panel } from '../../kit/layout.tsx';
import { Tag } from '../../kit/tag.tsx';
import { CHOICES, countOfVotes } from '../words.tsx';
import { Ballot, Receipt } from './ballot.tsx';
import { BallotsButton } from './ballot-box.tsx';
import classes from '../committee.module.css';

type Submission = ProposalView['submissions'][number];

interface VotesProps {
  submission: Submission;
  /** What to say of a member who has not voted. */
  silence: (member: string) => string;
  late?: readonly string[];
}

function Votes({ submission: { committee, votes }, silence, late = [] }: VotesProps): ReactNode {
  return (
    <Table className={classes.votes}>
      <Table.Thead>
        <Table.Tr>
          {['Member', 'Vote', 'Time', 'Comment'].map((header) => (
            <Table.Th key={header}>{header}</Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {committee.map((name) => {
          const vote = votes.find(({ member }) => member === name);
          return (
            <Table.Tr key={name}>
              <Table.Td>{name}</Table.Td>
              <Table.Td>
                {vote ? (
                  <Tag of={CHOICES[vote.choice]} />
                ) : (
                  <Text c="dimmed" span>
                    {silence(name)}
                  </Text>
                )}
              </Table.Td>
              <Table.Td>
                <span className="figure">{vote && localTime(vote.time)}</span>
                <Text c="dimmed" size="xs" title={vote?.page ? `From page ${vote.page}` : undefined}>
                  {[vote?.page && 'By ballot', late.includes(name) && 'After the decision'].filter(Boolean).join(' · ')}
                </Text>
              </Table.Td>
              <Table.Td className={classes.prose}>{vote?.comment}</Table.Td>
            </Table.Tr>
          );
        })}
      </Table.Tbody>
    </Table>
  );
}

export function VotesPanel({ proposal, minutes }: { proposal: ProposalView; minutes: ReactNode }): ReactNode {
  const { submissions, tally, ending, hasMoved, consequences, mayVote, lateVoters, lostVoters } = proposal;
  const [voter, setVoter] = useState<string | null>(null);
  const submission = submissions.at(-1);
  if (!submission || !tally) return null;
  const outcome = ending ? `; ${ending.outcome}` : `; approval takes ${tally.needed} of ${tally.members}`;
  const takesVotes = mayVote.length > 0 && (ending !== null || !hasMoved);
  return (
    <Panel
      title="Votes"
      note={`${countOfVotes(tally)}${outcome}. Submitted by ${submission.who} on ${localTime(submission.time)}`}
      actions={
        <>
          {takesVotes && <BallotsButton />}
          {minutes}
        </>
      }
    >
      {voter !== null && !hasMoved && <Receipt key={voter} member={voter} proposal={proposal} />}
      <div className={takesVotes ? classes.voting : undefined}>
        <Stack gap="xs">
          {takesVotes && !ending && (
            <Facts
              facts={[
                { label: 'If approved', value: consequences.approved },
                { label: 'If rejected', value: consequences.rejected },
              ]}
            />
          )}
          <Votes
            submission={submission}
            late={lateVoters}
            silence={(name) => (lostVoters.includes(name) ? 'Left the committee' : ending ? 'Did not vote' : 'Not yet')}
          />
          {submissions.slice(0, -1).map((earlier) => (
            <details key={earlier.id} className="earlier">
              <summary>
                Cleared votes on the submission of {localTime(earlier.time)} (revision {earlier.revision})
              </summary>
              <Votes submission={earlier} silence={() => 'Did not vote'} />
            </details>
          ))}
        </Stack>
        {takesVotes && <Ballot key={submission.id} proposal={proposal} seen={submission.id} onCast={setVoter} />}
      </div>
    </Panel>
  );
}
