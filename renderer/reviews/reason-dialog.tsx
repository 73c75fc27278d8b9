import { Button, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import type { UseMutationResult } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Refusal } from '../data/refusal.tsx';

interface ReasonDialogProps<Data> {
  /** The button that opens it, and its heading. */
  title: string;
  verb: string;
  /** What will happen. */
  children: ReactNode;
  write: UseMutationResult<Data, Error, string>;
  isMain?: boolean;
}

/** A button for a step that the log wants a reason for. */
export function ReasonDialog<Data>({ title, verb, children, write, isMain }: ReasonDialogProps<Data>): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [reason, setReason] = useState('');
  const close = (): void => setOpen(false);
  return (
    <>
      <Button variant={isMain ? 'filled' : 'default'} onClick={() => setOpen(true)}>
        {title}
      </Button>
      <Modal
        opened={isOpen}
        onClose={close}
        title={<Text fw={600}>{title}</Text>}
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <Stack
          component="form"
          gap="sm"
          onSubmit={(event) => {
            event.preventDefault();
            write.mutate(reason, { onSuccess: close });
          }}
        >
          <Text>{children}</Text>
          <TextInput
            label="Reason"
            data-autofocus
            value={reason}
            onChange={({ currentTarget }) => setReason(currentTarget.value)}
          />
          <Refusal error={write.error} />
          <Group gap="xs" justify="end">
            <Button variant="default" onClick={close}>
              Cancel
            </Button>
            <Button type="submit" loading={write.isPending} disabled={reason.trim() === ''}>
              {verb}
            </Button>
          </Group>
        </Stack>
      </Modal>
    </>
  );
}
