import { Button, Checkbox, FileButton, Group, Modal, Stack, Table, Text, Textarea, Tooltip } from '@mantine/core';
import { Dropzone } from '@mantine/dropzone';
import { useWindowEvent } from '@mantine/hooks';
import { IconInbox, IconMail } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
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

type Upload = Record<'name' | 'base64', string>;

async function uploadOf(file: File): Promise<Upload> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
}

interface Batch {
  files: readonly File[];
  /** The positions of the ballots that were unticked. */
  leftOut: number[];
}

const requestOf = async ({ files, leftOut }: Batch): Promise<{ json: { files: Upload[]; leftOut: number[] } }> => ({
  json: { files: await Promise.all(files.map(uploadOf)), leftOut },
});

interface ResultsProps {
  receipt: BallotsReceipt;
  leftOut: readonly number[];
  /** Given until the ballots are recorded. */
  onToggle?: (at: number) => void;
}

function Results({ receipt: { results, standings, warnings }, leftOut, onToggle }: ResultsProps): ReactNode {
  return (
    <>
      <Table className={classes.votes} aria-label="Ballots">
        <Table.Thead>
          <Table.Tr>
            {['Member', 'Vote', onToggle ? 'Record it' : 'Result', 'File and note'].map((header) => (
              <Table.Th key={header}>{header}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {results.map(({ file, proposal, member, choice, status, note }, at) => (
            <Table.Tr key={at}>
              <Table.Td miw={150}>{member ?? <Text c="dimmed">Not known</Text>}</Table.Td>
              <Table.Td>{choice && `${CHOICES[choice][0]}, proposal ${proposal ?? ''}`}</Table.Td>
              <Table.Td miw={96}>
                {onToggle && (status === 'ready' || leftOut.includes(at)) ? (
                  <Checkbox
                    aria-label={`Record the vote of ${member ?? ''}`}
                    checked={!leftOut.includes(at)}
                    onChange={() => onToggle(at)}
                  />
                ) : leftOut.includes(at) ? (
                  'Left out'
                ) : (
                  <Tag of={status === 'recorded' ? ['Recorded', 'positive'] : ['Refused', 'negative']} />
                )}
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
        {standings.join(' ') || (onToggle ? 'There is no vote to record.' : 'No vote was recorded.')}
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
  // What is recorded is the batch whose preview is on the screen, and never one that is still being read.
  const [shown, setShown] = useState<{ batch: Batch; receipt: BallotsReceipt } | null>(null);
  const preview = useMutation({
    mutationFn: async (batch: Batch) => (await api.proposals.ballots.preview.$post(await requestOf(batch))).json(),
  });
  const record = useWrite(async (batch: Batch) => api.proposals.ballots.$post(await requestOf(batch)));
  const show = (batch: Batch): void => preview.mutate(batch, { onSuccess: (receipt) => setShown({ batch, receipt }) });
  function clear(): void {
    setShown(null);
    preview.reset();
    record.reset();
  }
  function take(files: readonly File[]): void {
    if (files.length === 0) return;
    setOpen(true);
    clear();
    show({ files, leftOut: [] });
  }
  function toggle({ files, leftOut }: Batch, at: number): void {
    show({ files, leftOut: leftOut.includes(at) ? leftOut.filter((each) => each !== at) : [...leftOut, at] });
  }
  const ready = record.data ? 0 : (shown?.receipt.results.filter(({ status }) => status === 'ready').length ?? 0);
  useWindowEvent('paste', ({ target, clipboardData }) => {
    if (!clipboardData || (target instanceof Element && target.closest('input, textarea, [contenteditable]'))) return;
    const pasted = clipboardData.getData('text/plain');
    take(/ballot/i.test(pasted) ? [pastedFile(pasted)] : [...clipboardData.files]);
  });
  function close(): void {
    setOpen(false);
    clear();
  }
  return (
    <OpenBallotBox value={() => setOpen(true)}>
      {children}
      <Dropzone.FullScreen onDrop={take} inputProps={{ 'aria-label': 'Dropped ballots' }}>
        <Text ta="center" fw={600} size="lg" mt="40vh">
          Drop ballots or saved replies to read them
        </Text>
      </Dropzone.FullScreen>
      <Modal opened={isOpen} onClose={close} size={940} title="Record ballots">
        <Stack gap="sm">
          {shown && record.data && <Results receipt={record.data} leftOut={shown.batch.leftOut} />}
          {shown && !record.data && (
            <Results receipt={shown.receipt} leftOut={shown.batch.leftOut} onToggle={(at) => toggle(shown.batch, at)} />
          )}
          {shown && ready > 0 && (
            <Group gap="xs">
              <Button
                loading={record.isPending}
                disabled={preview.isPending}
                onClick={() => record.mutate(shown.batch, { onSuccess: () => setText('') })}
              >
                {ready === 1 ? 'Record 1 vote' : `Record ${ready} votes`}
              </Button>
              <Text>
                Nothing is recorded yet. A reply may quote another member's ballot: untick any that you doubt.
              </Text>
            </Group>
          )}
          <Refusal error={preview.error ?? record.error} />
          <Textarea
            data-autofocus
            label="Paste a reply"
            description="The whole message will do. You can also drop ballot files or saved messages anywhere on Reviews."
            autosize
            minRows={shown ? 1 : 5}
            maxRows={shown ? 4 : 10}
            value={text}
            onChange={({ currentTarget }) => setText(currentTarget.value)}
          />
          <Group gap="xs">
            <Button
              variant={ready > 0 ? 'default' : 'filled'}
              loading={preview.isPending && !shown}
              disabled={text.trim() === ''}
              onClick={() => take([pastedFile(text)])}
            >
              Read the ballots
            </Button>
            <FileButton
              key={preview.submittedAt}
              multiple
              onChange={take}
              inputProps={{ 'aria-label': 'Ballot files' }}
            >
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
