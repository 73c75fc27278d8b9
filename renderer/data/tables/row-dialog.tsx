import {
  Anchor,
  Autocomplete,
  Button,
  Group,
  Modal,
  NativeSelect,
  Stack,
  Table,
  TextInput,
  Title,
} from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { RowsPage, RowVersion, TableSummary } from '../../../service/tables/browse.ts';
import type { RowEdit } from '../../../service/tables/edit.ts';
import { api, useApi, useWrite } from '../../kit/api.ts';
import { Refusal } from '../../kit/refusal.tsx';
import { Loaded, notify } from '../../kit/states.tsx';
import { localTime } from '../local-time.ts';

interface RowDialogProps {
  summary: TableSummary;
  row: RowsPage['rows'][number];
  /** The cell that was opened. */
  column?: string;
  onClose: () => void;
}

function whatChanged({ cells, removed }: RowVersion, earlier: RowVersion | undefined): string {
  if (removed) return 'Removed';
  if (!earlier || earlier.removed) return earlier ? 'Added again' : 'Added';
  return Object.keys(cells)
    .filter((column) => cells[column] !== earlier.cells[column])
    .map((column) => `${column} ${earlier.cells[column] ?? 'blank'} → ${cells[column] ?? 'blank'}`)
    .join('; ');
}

function Versions({ summary: { table }, row }: Pick<RowDialogProps, 'summary' | 'row'>): ReactNode {
  const query = useApi(['versions', table, row.cells], (options) =>
    api.tables.versions.$post({ json: { table, key: row.cells } }, options),
  );
  return (
    <Loaded query={query}>
      {(versions) => (
        <Table
          fz="xs"
          aria-label="Versions of the row"
          data={{
            head: ['Revision', 'When', 'Who', 'Change', 'Source', 'Reason'],
            body: versions.map((version, at) => [
              <Anchor key="revision" component={Link} to={`/data/history/${version.revision}`} inherit>
                {version.revision}
              </Anchor>,
              localTime(version.time),
              version.who,
              whatChanged(version, versions.at(at + 1)),
              version.line === null ? version.file : `${version.file}, line ${version.line}`,
              version.reason,
            ]),
          }}
        />
      )}
    </Loaded>
  );
}

export function RowDialog({ summary, row, column: opened, onClose }: RowDialogProps): ReactNode {
  const { table, columns, key } = summary;
  const { cells } = row;
  const likeliest = columns.find(({ name }) => !key.includes(name) && cells[name] !== null) ?? columns[0];
  const [column, setColumn] = useState(columns.find(({ name }) => name === opened) ?? likeliest);
  const stored = String(cells[column.name] ?? '');
  const [typed, setTyped] = useState<string | null>(null);
  const [reason, setReason] = useState('');
  const edit = useWrite((set: RowEdit['set']) =>
    api.tables.edit.$post({ json: { table, key: cells, set, reason, seen: row.revision } }),
  );
  const send = (set: RowEdit['set']): void =>
    edit.mutate(set, {
      onSuccess: ({ revision }) => {
        notify(`Saved as revision ${revision}.`);
        onClose();
      },
    });
  const lacksReason = reason.trim() === '';
  const title = [...key.map((name) => cells[name]), row.name].filter((part) => part !== null).join(' · ');
  return (
    <Modal opened onClose={onClose} title={title} size={760}>
      <Stack
        component="form"
        gap="sm"
        onSubmit={(event) => {
          event.preventDefault();
          send({ column: column.name, text: typed ?? stored });
        }}
      >
        <Group grow align="start">
          <NativeSelect
            label="Column"
            data={columns.map(({ name }) => name)}
            value={column.name}
            onChange={({ currentTarget }) => {
              setColumn(columns[currentTarget.selectedIndex]);
              setTyped(null);
            }}
          />
          <TextInput label="Value now" value={stored} placeholder="blank" readOnly variant="filled" />
          <Autocomplete
            size="xs"
            label="New value"
            data-autofocus
            data={column.choices}
            placeholder={column.kind === 'day' ? 'YYYY-MM-DD' : 'blank'}
            value={typed ?? stored}
            onChange={setTyped}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
        </Group>
        <TextInput
          label="Reason"
          description="Needed for a change or a removal. The old row stays in the history."
          value={reason}
          onChange={({ currentTarget }) => setReason(currentTarget.value)}
        />
        <Refusal error={edit.error} />
        <Group gap="xs">
          <Button variant="default" mr="auto" disabled={lacksReason || edit.isPending} onClick={() => send(null)}>
            Remove row
          </Button>
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" loading={edit.isPending} disabled={lacksReason || (typed ?? stored) === stored}>
            Save
          </Button>
        </Group>
        <Title order={3}>Versions</Title>
        <Versions summary={summary} row={row} />
      </Stack>
    </Modal>
  );
}
