import { Button, Group } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import type { Backtest } from '../../../service/backtests/saved.ts';
import { localTime } from '../../data/local-time.ts';
import { api, useWrite } from '../../kit/api.ts';
import { type Column, dateColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { Empty, Loaded, notify, notifyError } from '../../kit/states.tsx';
import { compareAddress, copyAddress } from '../../runs/addresses.ts';
import { IndexSelect } from '../index-select.tsx';
import { useBacktests } from '../queries.ts';
import { DeleteDialog, RenameDialog } from './dialogs.tsx';
import { Gallery } from './gallery.tsx';

const COLUMNS: Column<Backtest>[] = [
  textColumn('Name', ({ name }) => name, {
    render: ({ id, name }) => (
      <Link to={`/indices/${id}`} style={{ color: 'var(--accent)' }}>
        {name}
      </Link>
    ),
  }),
  textColumn('Id', ({ id }) => id),
  textColumn('Copied from', ({ copiedFrom }) => copiedFrom),
  dateColumn('From', ({ from }) => from, { help: 'Blank means all available dates' }),
  dateColumn('To', ({ to }) => to),
  textColumn('Saved', ({ saved }) => localTime(saved)),
];

function Actions({ backtest, onDuplicate }: { backtest: Backtest; onDuplicate: (id: string) => void }): ReactNode {
  const [Dialog, setDialog] = useState<typeof RenameDialog | null>(null);
  const { id, copiedFrom } = backtest;
  const duplicate = useWrite(() => api.backtests.duplicate.$post({ json: { id } }));
  const onSuccess = (copy: { id: string }): void => {
    onDuplicate(copy.id);
    notify(`Saved a duplicate as ${copy.id}.`);
  };
  const links = {
    Open: `/indices/${id}`,
    Edit: `/backtests/edit/${id}`,
    Compare: compareAddress([...(copiedFrom ? [{ index: copiedFrom }] : []), { index: id }], {}),
    Launch: `/reviews/new?kind=launch&backtest=${id}`,
  };
  const commands = {
    Rename: () => setDialog(() => RenameDialog),
    Duplicate: () => duplicate.mutate(undefined, { onSuccess, onError: notifyError }),
    Delete: () => setDialog(() => DeleteDialog),
  };
  return (
    <Group gap={4} wrap="nowrap" role="group" aria-label={`Actions for ${id}`}>
      {Object.entries(links).map(([label, to]) => (
        <Button key={label} component={Link} to={to} variant="default">
          {label}
        </Button>
      ))}
      {Object.entries(commands).map(([label, onClick]) => (
        <Button key={label} variant="default" onClick={onClick}>
          {label}
        </Button>
      ))}
      {Dialog && <Dialog backtest={backtest} onClose={() => setDialog(null)} />}
    </Group>
  );
}

function Saved({ backtests }: { backtests: readonly Backtest[] }): ReactNode {
  const [chosenId, choose] = useState<string>();
  const chosen = backtests.find(({ id }) => id === chosenId) ?? backtests[0];
  const isCurrent = useMemo(() => (row: Backtest) => row.id === chosen.id, [chosen.id]);
  return (
    <Panel
      title={chosen.name}
      note="Click a row to choose another"
      actions={<Actions backtest={chosen} onDuplicate={choose} />}
      flush
    >
      <Grid
        name="Saved backtests"
        rows={backtests}
        columns={COLUMNS}
        onOpen={({ id }) => choose(id)}
        isCurrent={isCurrent}
      />
    </Panel>
  );
}

export function SavedTab(): ReactNode {
  const navigate = useNavigate();
  const query = useBacktests();
  const copy = (
    <IndexSelect
      aria-label="Index to copy"
      placeholder="Copy an index…"
      onPick={(index) => void navigate(copyAddress({ index }))}
    />
  );
  return (
    <Loaded query={query}>
      {(backtests) => (
        <>
          {backtests.length === 0 ? (
            <Panel>
              <Empty title="No backtests yet" action={copy}>
                Copy any index and change its rules, or start from an example.
              </Empty>
            </Panel>
          ) : (
            <>
              {copy}
              <Saved backtests={backtests} />
            </>
          )}
          <Gallery />
        </>
      )}
    </Loaded>
  );
}
