import { Button, Group, NativeSelect, Radio, Stack, Table, Text, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Choice } from '../../../core/decisions/tally.ts';
import type { ProposalView } from '../../../service/reviews/views.ts';
import { localTime } from '../../data/local-time.ts';
import { Refusal } from '../../data/refusal.tsx';
import { api, useWrite } from '../../kit/api.ts';
import { Panel } from '../../kit/layout.tsx';
import { notify } from '../../kit/states.tsx';
import classes from '../reviews.module.css';
import { countOfVotes, NotALogin, Tag, type Tone } from '../words.tsx';

export const BALLOT_ID = 'ballot';

type Submission = ProposalView['submissions'][number];

const CHOICES: Record<Choice, [string, Tone]> = {
  for: ['For', 'positive'],
  against: ['Against', 'negative'],
  abstain: ['Abstain', 'plain'],
};

function Votes({ submission: { committee, votes }, silence }: { submission: Submission; silence: string }): ReactNode {
  return (
    <Table className={classes.votes}>
      <Table.Thead>
        <Table.Tr>
          {['Member', 'Vote', 'When', 'Comment'].map((header) => (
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
                    {silence}
                  </Text>
                )}
              </Table.Td>
              <Table.Td className="figure">{vote && localTime(vote.time)}</Table.Td>
              <Table.Td className={classes.prose}>{vote?.comment}</Table.Td>
            </Table.Tr>
          );
        })}
      </Table.Tbody>
    </Table>
  );
}

function Ballot({ proposal: { number, waitingFor }, seen }: { proposal: ProposalView; seen: number }): ReactNode {
  const [named, setMember] = useState('');
  const [choice, setChoice] = useState<Choice | null>(null);
  const [comment, setComment] = useState('');
  const member = waitingFor.includes(named) ? named : '';
  const vote = useWrite(async (chosen: Choice) => {
    const answer = await api.proposals.vote.$post({ json: { number, member, choice: chosen, comment, seen } });
    notify(`The vote of ${member} is recorded.`);
    setMember('');
    setChoice(null);
    setComment('');
    return answer;
  });
  return (
    <Stack
      component="form"
      gap="sm"
      aria-label="Your vote"
      onSubmit={(event) => {
        event.preventDefault();
        if (choice) vote.mutate(choice);
      }}
    >
      <NativeSelect
        id={BALLOT_ID}
        label="I am"
        value={member}
        data={[{ value: '', label: 'Choose your name' }, ...waitingFor]}
        onChange={({ currentTarget }) => setMember(currentTarget.value)}
      />
      <Radio.Group label="My vote" value={choice} onChange={setChoice}>
        <Group mt={4}>
          {Object.entries(CHOICES).map(([value, [label]]) => (
            <Radio key={value} value={value} label={label} />
          ))}
        </Group>
      </Radio.Group>
      <Textarea
        label="Comment"
        autosize
        minRows={2}
        value={comment}
        onChange={({ currentTarget }) => setComment(currentTarget.value)}
      />
      <Refusal error={vote.error} />
      <Group gap="xs">
        <Button type="submit" loading={vote.isPending} disabled={member === '' || choice === null}>
          Record my vote
        </Button>
        <Text c="dimmed" size="xs">
          A vote cannot be changed.
        </Text>
      </Group>
      <NotALogin />
    </Stack>
  );
}

export function VotesPanel({ proposal }: { proposal: ProposalView }): ReactNode {
  const { submissions, tally, ending, hasMoved } = proposal;
  const submission = submissions.at(-1);
  if (!submission || !tally) return null;
  const outcome = ending ? `; ${ending.outcome}` : `; approval takes ${tally.needed} of ${tally.members}`;
  const takesVotes = !ending && !hasMoved;
  return (
    <Panel
      title="Votes"
      note={`${countOfVotes(tally)}${outcome}. Submitted by ${submission.who} on ${localTime(submission.time)}`}
    >
      <div className={takesVotes ? classes.voting : undefined}>
        <div>
          <Votes submission={submission} silence={ending ? 'Did not vote' : 'Not yet'} />
          {submissions.slice(0, -1).map((earlier) => (
            <details key={earlier.id} className={classes.earlier}>
              <summary>
                Cleared votes on the submission of {localTime(earlier.time)} (revision {earlier.revision})
              </summary>
              <Votes submission={earlier} silence="Did not vote" />
            </details>
          ))}
        </div>
        {takesVotes && <Ballot key={submission.id} proposal={proposal} seen={submission.id} />}
      </div>
    </Panel>
  );
}
