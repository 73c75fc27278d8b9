import { Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Backtest } from '../../../service/backtests/saved.ts';
import { api, useWrite } from '../../kit/api.ts';
import { FormDialog } from '../../kit/form-dialog.tsx';

interface DialogProps {
  backtest: Backtest;
  onClose: () => void;
}

export function RenameDialog({ backtest: { id, name: old }, onClose }: DialogProps): ReactNode {
  const [name, setName] = useState(old);
  const write = useWrite((typed: string) => api.backtests.rename.$post({ json: { id, name: typed } }));
  return (
    <FormDialog
      title={`Rename ${id}`}
      verb="Rename"
      write={write}
      input={name}
      disabled={name.trim() === ''}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        data-autofocus
        value={name}
        onChange={({ currentTarget }) => setName(currentTarget.value)}
      />
    </FormDialog>
  );
}

export function DeleteDialog({ backtest, onClose }: DialogProps): ReactNode {
  // Once it is deleted, the list hands over another backtest.
  const [{ id, name }] = useState(backtest);
  const write = useWrite((doomed: string) => api.backtests.$delete({ query: { id: doomed } }));
  return (
    <FormDialog title={`Delete ${id}`} verb="Delete" write={write} input={id} onClose={onClose}>
      <Text>The definition of “{name}” will be gone for good. No data and no other index changes.</Text>
    </FormDialog>
  );
}
