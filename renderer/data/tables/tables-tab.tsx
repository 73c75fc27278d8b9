import { Button } from '@mantine/core';
import { IconPackageExport } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Navigate, useParams } from 'react-router';
import type { TableSummary } from '../../../service/tables/browse.ts';
import { api, useApi, useWorkspace } from '../../kit/api.ts';
import { download } from '../../kit/download.ts';
import { formatNumber, NO_FIGURE } from '../../kit/formats.ts';
import { Panel } from '../../kit/layout.tsx';
import { NotFound } from '../../kit/not-found.tsx';
import { Loaded } from '../../kit/states.tsx';
import { ChoiceList } from '../choice-list.tsx';
import { NoData } from '../no-data.tsx';
import { tableAddress } from '../table-address.ts';
import { TableRows } from './table-rows.tsx';
import { TemplateButton } from './template-button.tsx';

function TablePanel({ summary }: { summary: TableSummary }): ReactNode {
  const { table, purpose, rows, columns } = summary;
  const { name, simulated, revision } = useWorkspace();
  const archive = (held: number): string => `${name} revision ${held}${simulated ? ' (simulated)' : ''}.zip`;
  const required = columns.flatMap((column) => (column.required ? column.name : []));
  const actions = (
    <>
      <TemplateButton table={table} />
      <Button
        variant="default"
        disabled={revision === 0}
        leftSection={<IconPackageExport size={14} aria-hidden />}
        onClick={() => void download(archive, api.tables.zip.$get({ query: { bom: 'true' } }))}
      >
        Export all tables
      </Button>
    </>
  );
  return (
    <Panel title={table} note={purpose} actions={actions} flush>
      {rows > 0 ? (
        <TableRows key={table} summary={summary} />
      ) : (
        <NoData title={`The ${table} table is empty.`}>
          Import a file that has at least {required.join(', ')}, or start from the template.
        </NoData>
      )}
    </Panel>
  );
}

export function TablesTab(): ReactNode {
  const { table } = useParams();
  const query = useApi(['tables'], (options) => api.tables.$get(undefined, options));
  return (
    <Loaded query={query}>
      {(tables) => {
        if (!table)
          return <Navigate to={tableAddress((tables.find(({ rows }) => rows > 0) ?? tables[0]).table)} replace />;
        const chosen = tables.find((summary) => summary.table === table);
        const choices = tables.map((summary) => ({
          to: tableAddress(summary.table),
          label: summary.table,
          isCurrent: summary === chosen,
          figure: summary.rows > 0 ? formatNumber(summary.rows, 0) : NO_FIGURE,
          note: summary.first && summary.last ? `${summary.first} to ${summary.last}` : undefined,
        }));
        return (
          <ChoiceList name="Tables" choices={choices}>
            {chosen ? <TablePanel summary={chosen} /> : <NotFound />}
          </ChoiceList>
        );
      }}
    </Loaded>
  );
}
