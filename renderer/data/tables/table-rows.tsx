import { Button, Group, Pagination, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ReactNode, useMemo, useState } from 'react';
import { useSearchParams } from 'react-router';
import type { SheetFormat } from '../../../service/sheets/sheet.ts';
import type { RowsPage, TableSummary } from '../../../service/tables/browse.ts';
import { api, ApiError, useApi, useWorkspace } from '../../kit/api.ts';
import { download } from '../../kit/download.ts';
import { formatCount, formatNumber } from '../../kit/formats.ts';
import { GridToolbar } from '../../kit/grid/grid-toolbar.tsx';
import { sheetOf } from '../../kit/grid/sheet.ts';
import { copySheet, exportSheet } from '../../kit/grid/copy-export.ts';
import { Loaded, notify, notifyError } from '../../kit/states.tsx';
import { type Filter, FILTERS, queryText } from '../table-address.ts';
import { Filters } from './filters.tsx';
import { PageGrid } from './page-grid.tsx';
import { rowColumns } from './row-columns.ts';
import { RowDialog } from './row-dialog.tsx';
import classes from '../../kit/grid/grid.module.css';

type Row = RowsPage['rows'][number];

const PAGE_ROWS = 500;
const WORKBOOK_ROWS = 100_000;
const TYPING_MS = 150;
const NO_ROWS: Row[] = [];

function Pager({
  page,
  onPage,
  children,
}: {
  page: RowsPage;
  onPage: (page: number) => void;
  children: ReactNode;
}): ReactNode {
  const { offset, rows, total } = page;
  return (
    <Group gap="xs" px={10} py={6} style={{ borderTop: '1px solid var(--line-faint)' }}>
      {children}
      {total > PAGE_ROWS && (
        <>
          <Text size="xs" c="dimmed" ml="auto">
            Rows {formatNumber(offset + 1, 0)} to {formatNumber(offset + rows.length, 0)}
          </Text>
          <Pagination
            size="sm"
            total={Math.ceil(total / PAGE_ROWS)}
            value={offset / PAGE_ROWS + 1}
            onChange={onPage}
            getControlProps={(control) => ({ 'aria-label': `${control} page` })}
          />
        </>
      )}
    </Group>
  );
}

export function TableRows({ summary }: { summary: TableSummary }): ReactNode {
  const { table } = summary;
  const { simulated } = useWorkspace();
  const [address, setAddress] = useSearchParams();
  const [selected, setSelected] = useState(NO_ROWS);
  const [opened, setOpened] = useState<{ row: Row; column?: string } | null>(null);
  const filter: Filter = Object.fromEntries(FILTERS.map((name) => [name, address.get(name) ?? undefined]));
  const [search] = useDebouncedValue(filter.search, TYPING_MS);
  const wanted = { ...filter, search, table };
  const offset = Math.max(0, (Number.parseInt(address.get('page') ?? '') || 1) - 1) * PAGE_ROWS;
  const query = useApi(['rows', wanted, offset], (options) =>
    api.tables.rows.$get({ query: { ...wanted, offset: String(offset), limit: String(PAGE_ROWS) } }, options),
  );
  const { rows = NO_ROWS, total = summary.rows } = query.data ?? {};
  const columns = useMemo(() => rowColumns(summary.columns, rows, filter.sort), [summary.columns, rows, filter.sort]);
  const change = (changed: Filter & { page?: string }): void =>
    setAddress(queryText({ ...filter, ...changed }), { replace: true });
  // A link may ask for its one row to be edited. Any change of the address drops that.
  const isAskedFor = address.has('edit') && rows.length === 1 && !query.isPlaceholderData;
  const editing = opened ?? (isAskedFor ? { row: rows[0] } : null);
  const fileName = simulated ? `${table} (simulated)` : table;

  function copy(taken: Row[]): void {
    const part = taken === rows && rows.length < total ? ' of this page' : '';
    copySheet(sheetOf(columns, taken, { withTotal: false, simulated })).then(
      () => notify(`Copied ${formatCount(taken.length, 'row')}${part}, with headers.`),
      notifyError,
    );
  }

  async function saveWorkbook(): Promise<void> {
    if (total > WORKBOOK_ROWS) {
      const message = `A workbook takes up to ${formatCount(WORKBOOK_ROWS, 'row')} here.`;
      throw new ApiError({ code: 'bad-usage', message, remedy: 'Filter the table, or export it as CSV.' });
    }
    const all = await (
      await api.tables.rows.$get({ query: { ...wanted, offset: '0', limit: String(WORKBOOK_ROWS) } })
    ).json();
    await exportSheet(
      fileName,
      sheetOf(rowColumns(summary.columns, all.rows), all.rows, { withTotal: false, simulated }),
      'xlsx',
    );
  }

  function save(format: SheetFormat): void {
    if (format === 'csv') void download(`${fileName}.csv`, api.tables.csv.$get({ query: { ...wanted, bom: 'true' } }));
    else saveWorkbook().catch(notifyError);
  }

  return (
    <div className={classes.frame} role="group" aria-label={`Rows of ${table}`}>
      <GridToolbar
        name={table}
        counts={{ all: summary.rows, shown: total, selected: selected.length }}
        filter={filter.search ?? ''}
        onFilter={(text) => change({ search: text })}
        onCopy={() => copy(selected.length > 1 ? selected : rows)}
        onExport={save}
      >
        <Filters filter={filter} isDated={summary.first !== null} onChange={change} />
      </GridToolbar>
      <Loaded query={query}>
        {(page) => (
          <>
            <PageGrid
              key={page.offset}
              {...{ rows, columns }}
              sort={filter.sort}
              descending={filter.descending === 'true'}
              onSort={(sort, descending) => change({ sort, descending: descending ? 'true' : '' })}
              onOpen={(row, column) => setOpened({ row, column })}
              onCopy={() => copy(selected.length > 0 ? selected : rows)}
              onSelect={setSelected}
            />
            <Pager page={page} onPage={(number) => change({ page: String(number) })}>
              <Button
                variant="default"
                disabled={selected.length !== 1}
                onClick={() => setOpened({ row: selected[0] })}
              >
                Edit row
              </Button>
              <Text size="xs" c="dimmed">
                Double-click a cell to edit it and see its earlier versions.
              </Text>
            </Pager>
          </>
        )}
      </Loaded>
      {editing && <RowDialog summary={summary} {...editing} onClose={() => (opened ? setOpened(null) : change({}))} />}
    </div>
  );
}
