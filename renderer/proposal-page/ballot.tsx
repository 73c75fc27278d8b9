import { Button, Group, Stack, Text, Textarea } from '@mantine/core';
import { type ReactNode, useRef, useState } from 'react';
import { ballotText } from '../../display/ballot-line.ts';
import type { PageContent } from '../../service/committee/page/content.ts';
import { NO_VOTE, VoteFields } from '../committee/proposal/vote-fields.tsx';
import { download } from '../kit/download.ts';
import { Facts } from '../kit/facts.tsx';
import { Panel } from '../kit/layout.tsx';
import classes from './page.module.css';

interface BallotProps {
  content: PageContent;
  ballot: NonNullable<PageContent['ballot']>;
  hash: string;
}

const NOT_YET = 'Your vote counts only once it has reached the sender of this page.';

export function PageBallot({ content: { number, report }, ballot, hash }: BallotProps): ReactNode {
  const [vote, setVote] = useState(NO_VOTE);
  const [done, setDone] = useState('');
  const field = useRef<HTMLTextAreaElement>(null);
  const { member, choice, comment } = vote;
  const line = member !== '' && choice ? ballotText({ number, member, choice, comment, page: hash }) : null;

  async function save(text: string): Promise<void> {
    const heading = `The ballot of ${member} on proposal ${number} for ${report.index.id}. Send it as it is: an edited ballot is refused.`;
    await download(
      `Ballot ${number} ${member}.txt`,
      new Response(`${heading}\r\n\r\n${text.replace('\n', '\r\n')}\r\n`),
    );
    setDone(`The ballot is saved. Attach it to your reply. ${NOT_YET}`);
  }

  async function copy(text: string): Promise<void> {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setDone(`The line is copied. Paste it into your reply. ${NOT_YET}`);
    } catch {
      setDone(`This browser does not let the page copy. Copy the selected line into your reply. ${NOT_YET}`);
    }
  }

  return (
    <Panel title="Your vote" note={ballot.rule}>
      <div className={classes.ballot}>
        <Stack gap="sm">
          <Facts
            facts={[
              { label: 'If approved', value: ballot.consequences.approved },
              { label: 'If rejected', value: ballot.consequences.rejected },
            ]}
          />
          <Text c="dimmed" size="xs">
            This page sends nothing. A ballot is a record, and not a login: anyone who has the page can fill it in under
            any name, so send it from your own address. It is tied to this page's figures, and a vote cannot be changed
            once it is recorded.
          </Text>
        </Stack>
        <Stack gap="sm">
          <VoteFields
            members={ballot.members}
            vote={vote}
            onChange={(changed) => {
              setVote(changed);
              setDone('');
            }}
          />
          {line !== null && (
            <Textarea
              ref={field}
              label="Line to paste into your reply"
              readOnly
              autosize
              maxRows={5}
              value={line}
              classNames={{ input: classes.line }}
            />
          )}
          <Group gap="xs">
            <Button size="sm" disabled={line === null} onClick={() => void copy(line ?? '')}>
              Copy the line
            </Button>
            <Button size="sm" variant="default" disabled={line === null} onClick={() => void save(line ?? '')}>
              Save as a file
            </Button>
          </Group>
          <Text role="status" fw={600}>
            {done}
          </Text>
        </Stack>
      </div>
    </Panel>
  );
}
