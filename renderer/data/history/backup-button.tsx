import { Button, Tooltip } from '@mantine/core';
import { IconDatabaseExport } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, useWorkspace } from '../../kit/api.ts';
import { saveFile } from '../../kit/grid/take-away.ts';
import { notifyError } from '../../kit/states.tsx';

export function BackupButton(): ReactNode {
  const { name, revision } = useWorkspace();
  const backup = useMutation({
    mutationFn: async () => (await api.workspace.backup.$get()).blob(),
    onSuccess: (file) => saveFile(`${name} at revision ${revision}.iwb`, file),
    onError: notifyError,
  });
  return (
    <Tooltip label="Save a copy of the whole workspace, with its history and decisions. It opens like any other.">
      <Button
        variant="default"
        leftSection={<IconDatabaseExport size={14} aria-hidden />}
        loading={backup.isPending}
        onClick={() => backup.mutate()}
      >
        Save a backup
      </Button>
    </Tooltip>
  );
}
