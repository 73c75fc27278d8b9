import { Group, NativeSelect, Radio, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Choice } from '../../../core/committee/tally.ts';
import { LONGEST_COMMENT } from '../../../display/ballot-line.ts';
import { CHOICES } from '../words.tsx';

export const BALLOT_ID = 'ballot';

interface TypedVote {
  member: string;
  choice: Choice | null;
  comment: string;
}

export const NO_VOTE: TypedVote = { member: '', choice: null, comment: '' };

interface VoteFieldsProps {
  members: readonly string[];
  vote: TypedVote;
  onChange: (vote: TypedVote) => void;
}

/** The fields of a vote, in the application and on the page that travels. */
export function VoteFields({ members, vote, onChange }: VoteFieldsProps): ReactNode {
  return (
    <>
      <NativeSelect
        id={BALLOT_ID}
        label="Voting as"
        value={vote.member}
        data={[{ value: '', label: 'Choose your name' }, ...members]}
        onChange={({ currentTarget }) => onChange({ ...vote, member: currentTarget.value })}
      />
      <Radio.Group label="My vote" value={vote.choice} onChange={(choice) => onChange({ ...vote, choice })}>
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
        maxLength={LONGEST_COMMENT}
        value={vote.comment}
        onChange={({ currentTarget }) => onChange({ ...vote, comment: currentTarget.value })}
      />
    </>
  );
}
