import { Anchor, Button, Table, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { IndexIdentity } from '../../../service/indices/identity.ts';
import type { Lacking } from '../../../service/indices/summaries.ts';
import { Caveats } from '../../kit/caveats.tsx';
import { formatCount } from '../../kit/formats.ts';
import { Panel } from '../../kit/layout.tsx';
import { outOfDate } from './list-figures.ts';

interface LackingRow {
  index: IndexIdentity;
  lacking: Lacking;
  earlier: number | null;
}

const ALL_OF = new Intl.ListFormat('en-GB');

function Links({ rows }: { rows: readonly LackingRow[] }): ReactNode {
  return rows.map(({ index, lacking }, position) => (
    <Fragment key={index.id}>
      {position > 0 && ', '}
      <Anchor component={Link} to={`/indices/${index.id}/rules`} size="xs" title={`${index.name}. ${lacking.message}`}>
        {index.id}
      </Anchor>
    </Fragment>
  ));
}

const furtherNeeds = ({ lacking }: LackingRow): string =>
  lacking.needs
    .slice(1)
    .map(({ title }) => title.charAt(0).toLowerCase() + title.slice(1))
    .join('; ');

/** The indices that wait for the same file, or that cannot run for the same cause. */
function Waiting({ rows }: { rows: readonly LackingRow[] }): ReactNode {
  const [{ lacking }] = rows;
  const earlier = rows.find((row) => row.earlier !== null)?.earlier ?? null;
  const need = lacking.needs.at(0);
  const tables = need?.tables ?? lacking.tables;
  const since = rows
    .flatMap((row) => row.lacking.historyStart ?? [])
    .sort()
    .at(0);
  return (
    <Table.Tr>
      <Table.Td w="38%">
        <Text fw={600} component="div">
          {need?.title ?? lacking.message.replace(/\.$/, '')}: {formatCount(rows.length, 'index', 'indices')}{' '}
          {earlier !== null && <Caveats caveats={[outOfDate(earlier)]} />}
        </Text>
        <Links rows={rows} />
      </Table.Td>
      <Table.Td>
        <Text>{need?.source ?? lacking.remedy}</Text>
        <Text c="dimmed" size="xs">
          {Array.from(
            Map.groupBy(rows.filter(furtherNeeds), furtherNeeds),
            ([further, alike]) =>
              `${ALL_OF.format(alike.map(({ index }) => index.id))} also ${alike.length > 1 ? 'lack' : 'lacks'} ${further}. `,
          )}
          {since && <span style={{ whiteSpace: 'nowrap' }}>History starts on {since}; any later dates will do.</span>}
        </Text>
      </Table.Td>
      <Table.Td ta="right">
        <Button
          component={Link}
          to={tables.length > 0 ? `/data/import?tables=${tables.join(',')}` : '/data/checks'}
          variant="default"
        >
          {tables.length > 0
            ? `Import ${ALL_OF.format(tables.map((table) => (table === 'fx' ? 'exchange rates' : table)))}`
            : 'Check the data'}
        </Button>
      </Table.Td>
    </Table.Tr>
  );
}

export function LackingList({ rows }: { rows: readonly LackingRow[] }): ReactNode {
  if (rows.length === 0) return null;
  const groups = [...Map.groupBy(rows, ({ lacking }) => lacking.needs.at(0)?.title ?? lacking.message)];
  return (
    <Panel title="Waiting for data" note="Grouped by the file that they need" flush>
      <Table horizontalSpacing={12} borderColor="var(--line-faint)">
        <Table.Tbody>
          {groups
            .sort(([, a], [, b]) => b.length - a.length)
            .map(([key, group]) => (
              <Waiting key={key} rows={group} />
            ))}
        </Table.Tbody>
      </Table>
    </Panel>
  );
}
