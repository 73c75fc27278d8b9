import { Button, Group, SimpleGrid, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { majorityInWords, namesIn } from '../../display/roster.ts';
import { api, useApi, useWrite } from '../kit/api.ts';
import { Panel } from '../kit/layout.tsx';
import { Refusal } from '../kit/refusal.tsx';
import { Loaded, notify } from '../kit/states.tsx';
import { NotALogin } from './words.tsx';

function RosterForm({ roster }: { roster: string[] }): ReactNode {
  const [text, setText] = useState(roster.join('\n'));
  const [reason, setReason] = useState('');
  const members = namesIn(text);
  const save = useWrite(async () => {
    const answer = await api.roster.$post({ json: { members, reason: reason.trim() || undefined } });
    notify('The roster is saved.');
    return answer;
  });
  return (
    <Stack
      component="form"
      gap="sm"
      onSubmit={(event) => {
        event.preventDefault();
        save.mutate();
      }}
    >
      <Textarea
        label="Members"
        description="One name or role on each line, or with semicolons between them"
        placeholder={'Chair\nHead of Risk'}
        autosize
        minRows={6}
        value={text}
        onChange={({ currentTarget }) => setText(currentTarget.value)}
      />
      <Text fw={600} aria-live="polite">
        {members.length === 0 ? 'No members yet' : majorityInWords(members.length)}
      </Text>
      <TextInput
        label="Reason for the change"
        placeholder="Optional. It goes in the log."
        value={reason}
        onChange={({ currentTarget }) => setReason(currentTarget.value)}
      />
      <Refusal error={save.error} />
      <Group>
        <Button type="submit" loading={save.isPending} disabled={members.join('\n') === roster.join('\n')}>
          Save the roster
        </Button>
      </Group>
    </Stack>
  );
}

export function CommitteeTab(): ReactNode {
  const query = useApi(['roster'], (options) => api.roster.$get(undefined, options));
  return (
    <SimpleGrid cols={2} spacing="sm">
      <Panel title="Roster">
        <Loaded query={query}>{(roster) => <RosterForm key={roster.join('\n')} roster={roster} />}</Loaded>
      </Panel>
      <Panel title="How votes count">
        <Stack gap="sm">
          <Text>
            Approval needs the votes of more than half of all members, so a tie fails and an abstention does not count
            in favour.
          </Text>
          <Text>
            A submitted proposal keeps the committee that it was sent to, but a member who leaves can no longer vote on
            it.
          </Text>
          <NotALogin />
        </Stack>
      </Panel>
    </SimpleGrid>
  );
}
