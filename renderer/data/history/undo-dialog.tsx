import { Button, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import type { RevisionDetail } from '../../../service/tables/history.ts';
import { api, useWrite } from '../../kit/api.ts';
import { Refusal } from '../refusal.tsx';

export function UndoDialog({ revision, onClose }: { revision: RevisionDetail; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const [reason, setReason] = useState('');
  const undo = useWrite(() => api.revisions.undo.$post({ json: { revision: revision.number, reason } }));
  return (
    <Modal
      opened
      onClose={onClose}
      title={<Text fw={600}>Undo revision {revision.number}</Text>}
      closeButtonProps={{ 'aria-label': 'Close' }}
    >
      <Stack
        component="form"
        gap="sm"
        onSubmit={(event) => {
          event.preventDefault();
          undo.mutate(undefined, {
            onSuccess: (outcome) => {
              onClose();
              void navigate(`/data/history/${outcome.revision}`);
            },
          });
        }}
      >
        <Text>{revision.summary}</Text>
        <Text c="dimmed">
          A new revision puts its rows back as they were before it. Rows that were changed since are left alone.
        </Text>
        <TextInput
          label="Reason"
          data-autofocus
          value={reason}
          onChange={({ currentTarget }) => setReason(currentTarget.value)}
        />
        <Refusal error={undo.error} />
        <Group gap="xs" justify="end">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" loading={undo.isPending} disabled={reason.trim() === ''}>
            Undo
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
