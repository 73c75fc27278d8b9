import { Anchor, Button, Group, Stack, Text } from '@mantine/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Link } from 'react-router';
import type { Choice } from '../../../core/committee/tally.ts';
import type { ProposalView } from '../../../service/committee/views.ts';
import { api, useWrite } from '../../kit/api.ts';
import { Refusal } from '../../kit/refusal.tsx';
import { awaitingIn, useProposals } from '../queries.ts';
import classes from '../committee.module.css';
import { NotALogin, proposalAddress } from '../words.tsx';
import { NO_VOTE, VoteFields } from './vote-fields.tsx';

interface BallotProps {
  proposal: ProposalView;
  /** The submission that is on screen. */
  seen: number;
  onCast: (member: string) => void;
}

export function Ballot({ proposal: { number, mayVote, ending }, seen, onCast }: BallotProps): ReactNode {
  const [typed, setTyped] = useState(NO_VOTE);
  const { choice, comment } = typed;
  const member = mayVote.includes(typed.member) ? typed.member : '';
  const vote = useWrite(async (chosen: Choice) => {
    const answer = await api.proposals.vote.$post({ json: { number, member, choice: chosen, comment, seen } });
    onCast(member);
    setTyped(NO_VOTE);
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
      <VoteFields members={mayVote} vote={{ ...typed, member }} onChange={setTyped} />
      <Refusal error={vote.error} />
      <Group gap="xs">
        <Button type="submit" loading={vote.isPending} disabled={member === '' || choice === null}>
          Record my vote
        </Button>
        <Text c="dimmed" size="xs">
          {ending ? 'It is kept on record. The decision stands.' : 'A vote cannot be changed.'}
        </Text>
      </Group>
      <NotALogin />
    </Stack>
  );
}

/** Confirms a vote and links to the next proposal. It takes the focus, since a deciding vote removes the ballot. */
export function Receipt({
  member,
  proposal: { number, ending },
}: {
  member: string;
  proposal: ProposalView;
}): ReactNode {
  const line = useRef<HTMLParagraphElement>(null);
  useEffect(() => line.current?.focus(), []);
  const { data: proposals } = useProposals();
  const next = awaitingIn(proposals ?? []).find(
    (each) => each.number !== number && !each.hasMoved && each.waitingFor.includes(member),
  );
  const onward = next ? (
    <Anchor component={Link} to={proposalAddress(next.number)} inherit underline="always">
      Next: {next.title}
    </Anchor>
  ) : (
    proposals && 'No other proposal awaits this member.'
  );
  return (
    <Text ref={line} tabIndex={-1} role="status" className={classes.receipt}>
      The vote of {member} is recorded{ending && `, and the proposal is ${ending.outcome}`}. {onward}
    </Text>
  );
}
