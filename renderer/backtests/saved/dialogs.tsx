import { Button, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import type { UseMutationResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { Backtest } from '../../../service/backtests/saved.ts';
import { Refusal } from '../../data/refusal.tsx';
import { api } from '../../kit/api.ts';
import { useBacktestWrite } from '../queries.ts';

interface DialogProps {
  backtest: Backtest;
  onClose: () => void;
}

interface ConfirmProps extends DialogProps {
  verb: string;
  write: UseMutationResult;
  disabled?: boolean;
  children: ReactNode;
}

function Confirm({ backtest, verb, write, disabled, onClose, children }: ConfirmProps): ReactNode {
  const title = <Text fw={600}>{`${verb} ${backtest.id}`}</Text>;
  return (
    <Modal opened onClose={onClose} title={title} closeButtonProps={{ 'aria-label': 'Close' }}>
      <Stack
        component="form"
        gap="sm"
        onSubmit={(event) => {
          event.preventDefault();
          write.mutate(undefined, { onSuccess: onClose });
        }}
      >
        {children}
        <Refusal error={write.error} />
        <Group gap="xs" justify="end">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" loading={write.isPending} disabled={disabled}>
            {verb}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}

export function RenameDialog(props: DialogProps): ReactNode {
  const [name, setName] = useState(props.backtest.name);
  const write = useBacktestWrite(() => api.backtests.rename.$post({ json: { id: props.backtest.id, name } }));
  return (
    <Confirm {...props} verb="Rename" write={write} disabled={name.trim() === ''}>
      <TextInput
        label="Name"
        data-autofocus
        value={name}
        onChange={({ currentTarget }) => setName(currentTarget.value)}
      />
    </Confirm>
  );
}

export function DeleteDialog(props: DialogProps): ReactNode {
  const write = useBacktestWrite(() => api.backtests.$delete({ query: { id: props.backtest.id } }));
  return (
    <Confirm {...props} verb="Delete" write={write}>
      <Text>The definition of “{props.backtest.name}” will be gone for good. No data and no other index changes.</Text>
    </Confirm>
  );
}
