import { Anchor, Button, Table, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { IndexIdentity } from '../../../service/indices/identity.ts';
import type { Lacking } from '../../../service/indices/summaries.ts';
import { Panel } from '../../kit/layout.tsx';

interface LackingRow {
  index: IndexIdentity;
  lacking: Lacking;
}

const ALL_OF = new Intl.ListFormat('en-GB');

/** Indices of one family that lack the same thing share a row. */
function SharedLack({ rows }: { rows: readonly LackingRow[] }): ReactNode {
  const [{ index, lacking }] = rows;
  const since = rows
    .flatMap((row) => row.lacking.historyStart ?? [])
    .sort()
    .at(0);
  return (
    <Table.Tr>
      <Table.Td w="30%">
        <Text fw={600}>{index.family}</Text>
        {rows.map((row, position) => (
          <Fragment key={row.index.id}>
            {position > 0 && ', '}
            <Anchor component={Link} to={`/indices/${row.index.id}/rules`} size="xs" title={row.index.name}>
              {row.index.id}
            </Anchor>
          </Fragment>
        ))}
      </Table.Td>
      <Table.Td>
        <Text>{lacking.message}</Text>
        <Text c="dimmed" size="xs">
          {lacking.remedy}{' '}
          {since && (
            <span style={{ whiteSpace: 'nowrap' }}>Its history starts on {since}; any later dates will do.</span>
          )}
        </Text>
      </Table.Td>
      <Table.Td ta="right">
        <Button
          component={Link}
          to={lacking.tables.length > 0 ? `/data/import?tables=${lacking.tables.join(',')}` : '/data/checks'}
          variant="default"
        >
          {lacking.tables.length > 0
            ? `Import ${ALL_OF.format(lacking.tables.map((table) => (table === 'fx' ? 'exchange rates' : table)))}`
            : 'Check the data'}
        </Button>
      </Table.Td>
    </Table.Tr>
  );
}

export function LackingList({ rows }: { rows: readonly LackingRow[] }): ReactNode {
  if (rows.length === 0) return null;
  const groups = [...Map.groupBy(rows, ({ index, lacking }) => `${index.family} ${lacking.message}`)];
  return (
    <Panel title="Waiting for data" note="These cannot be calculated yet" flush>
      <Table horizontalSpacing={12} borderColor="var(--line-faint)">
        <Table.Tbody>
          {groups.map(([key, group]) => (
            <SharedLack key={key} rows={group} />
          ))}
        </Table.Tbody>
      </Table>
    </Panel>
  );
}
