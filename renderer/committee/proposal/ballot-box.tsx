import { Button, FileButton, Group, Modal, Stack, Table, Text, Textarea, Tooltip } from '@mantine/core';
import { Dropzone } from '@mantine/dropzone';
import { useWindowEvent } from '@mantine/hooks';
import { IconInbox, IconMail } from '@tabler/icons-react';
import { createContext, type ReactNode, use, useState } from 'react';
import type { BallotsReceipt } from '../../../service/committee/ballots.ts';
import { api, useWrite } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { download } from '../../kit/download.ts';
import { Refusal } from '../../kit/refusal.tsx';
import { Tag } from '../../kit/tag.tsx';
import { CHOICES } from '../words.tsx';
import classes from '../committee.module.css';

/** Writes the page that members read and vote on without the workspace. */
export function PageButton({ number, name }: { number: number; name: string }): ReactNode {
  const [busy, setBusy] = useState(false);
  async function save(): Promise<void> {
    setBusy(true);
    await download(`${name}.html`, api.proposals.page.$post({ json: { number } }));
    setBusy(false);
  }
  return (
    <Tooltip label="One file with the whole proposal and a ballot. It opens in any browser, with no installation.">
      <Button
        variant="default"
        loading={busy}
        leftSection={<IconMail size={14} aria-hidden />}
        onClick={() => void save()}
      >
        Page to e-mail
      </Button>
    </Tooltip>
  );
}

async function uploadOf(file: File): Promise<{ name: string; base64: string }> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
}

function Results({ receipt: { results, standings, warnings } }: { receipt: BallotsReceipt }): ReactNode {
  return (
    <>
      <Table className={classes.votes} aria-label="Ballots">
        <Table.Thead>
          <Table.Tr>
            {['Member', 'Vote', 'Result', 'File and note'].map((header) => (
              <Table.Th key={header}>{header}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {results.map(({ file, proposal, member, choice, status, note }, at) => (
            <Table.Tr key={at}>
              <Table.Td>{member}</Table.Td>
              <Table.Td>{choice && `${CHOICES[choice][0]}, proposal ${proposal ?? ''}`}</Table.Td>
              <Table.Td miw={96}>
                <Tag of={status === 'recorded' ? ['Recorded', 'positive'] : ['Refused', 'negative']} />
              </Table.Td>
              <Table.Td className={classes.prose}>
                <Text c="dimmed" size="xs">
                  {file}
                </Text>
                {note}
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Text role="status" fw={600}>
        {standings.join(' ') || 'No vote was recorded.'}
      </Text>
      <Cautions texts={warnings} />
    </>
  );
}

const OpenBallotBox = createContext<() => void>(() => undefined);

export function BallotsButton(): ReactNode {
  return (
    <Button variant="default" leftSection={<IconInbox size={14} aria-hidden />} onClick={use(OpenBallotBox)}>
      Record ballots
    </Button>
  );
}

const pastedFile = (text: string): File => new File([text], 'Pasted text');

/** Takes ballots that are dropped or pasted anywhere on the screens inside it. */
export function BallotBox({ children }: { children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [text, setText] = useState('');
  const record = useWrite(async (files: readonly File[]) =>
    api.proposals.ballots.$post({ json: { files: await Promise.all(files.map(uploadOf)) } }),
  );
  function take(files: readonly File[]): void {
    if (files.length === 0) return;
    setOpen(true);
    record.mutate(files, { onSuccess: () => setText('') });
  }
  useWindowEvent('paste', ({ target, clipboardData }) => {
    if (!clipboardData || (target instanceof Element && target.closest('input, textarea, [contenteditable]'))) return;
    const pasted = clipboardData.getData('text/plain');
    take(/ballot/i.test(pasted) ? [pastedFile(pasted)] : [...clipboardData.files]);
  });
  function close(): void {
    setOpen(false);
    record.reset();
  }
  return (
    <OpenBallotBox value={() => setOpen(true)}>
      {children}
      <Dropzone.FullScreen onDrop={take} inputProps={{ 'aria-label': 'Dropped ballots' }}>
        <Text ta="center" fw={600} size="lg" mt="40vh">
          Drop ballots or saved replies to record them
        </Text>
      </Dropzone.FullScreen>
      <Modal opened={isOpen} onClose={close} size={820} title="Record ballots">
        <Stack gap="sm">
          {record.data && <Results receipt={record.data} />}
          <Refusal error={record.error} />
          <Textarea
            data-autofocus
            label="Paste a reply"
            description="The whole message will do. You can also drop ballot files or saved messages anywhere on Reviews."
            rows={record.data ? 2 : 5}
            value={text}
            onChange={({ currentTarget }) => setText(currentTarget.value)}
          />
          <Group gap="xs">
            <Button loading={record.isPending} disabled={text.trim() === ''} onClick={() => take([pastedFile(text)])}>
              Record
            </Button>
            <FileButton key={record.submittedAt} multiple onChange={take} inputProps={{ 'aria-label': 'Ballot files' }}>
              {(props) => (
                <Button variant="default" {...props}>
                  Choose files
                </Button>
              )}
            </FileButton>
          </Group>
          <Text c="dimmed" size="xs">
            A ballot is a record, and not a login: anyone who has the page can fill it in under any name. Check that
            each came from its member before you record it.
          </Text>
        </Stack>
      </Modal>
    </OpenBallotBox>
  );
}
