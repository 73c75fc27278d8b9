import { useMemo, type ReactNode } from 'react';
import type { WeightRow } from '../../../service/analysis/turnover.ts';
import { api, useApi } from '../../kit/api.ts';
import { type Column, percentColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { Loaded } from '../../kit/states.tsx';
import { useOpenSecurity } from '../../security/address.ts';
import { STATUS_NAMES } from '../../security/status-badge.tsx';
import { nameOf, pairOf, totalOf, type ViewProps, WEIGHT } from './view-props.ts';

function columnsFor(rows: readonly WeightRow[]): Column<WeightRow>[] {
  const weight = (header: string, value: (row: WeightRow) => number, help: string, signed = false): Column<WeightRow> =>
    percentColumn(header, value, { ...WEIGHT, help, signed, total: totalOf(rows, value) });
  return [
    textColumn('Security', ({ name }) => name, { pinned: true, total: 'Whole index' }),
    textColumn('Status', ({ status }) => (status === 'out' ? 'Came and went' : STATUS_NAMES[status])),
    weight('Earlier', ({ earlier }) => earlier, 'Its weight after the earlier rebalance.'),
    weight(
      'Traded',
      ({ traded }) => traded,
      'Its purchases less its sales, at the rebalances. The total is the cash that was reinvested.',
      true,
    ),
    weight(
      'Between',
      ({ between }) => between,
      'What prices, payments and events did to its weight between the rebalances.',
      true,
    ),
    weight('Later', ({ later }) => later, 'Its weight after the later rebalance: the sum of the three before.'),
    textColumn('Last joined or left', ({ moved }) => moved, {
      help: "Point at one for the rule's reason. A copy or an export has it too.",
      render: ({ moved, reason }) => <span title={reason}>{moved}</span>,
    }),
  ];
}

const COPIED: Column<WeightRow>[] = [textColumn('Reason', ({ reason }) => reason), textColumn('Id', ({ id }) => id)];

function Weights({ name, rows }: { name: string; rows: readonly WeightRow[] }): ReactNode {
  const openSecurity = useOpenSecurity();
  const columns = useMemo(() => columnsFor(rows), [rows]);
  return (
    <Grid
      {...{ name, rows, columns }}
      title="Weights"
      note="The largest change first"
      copiedColumns={COPIED}
      maxRows={8}
      onOpen={({ id }) => openSecurity(id)}
    />
  );
}

export function BySecurity(props: ViewProps): ReactNode {
  const pair = pairOf(props);
  const query = useApi(['turnover weights', pair], (options) =>
    api.analysis['turnover-weights'].$get({ query: pair }, options),
  );
  return (
    <Panel flush fill>
      <Loaded query={query}>{(rows) => <Weights name={nameOf(props, 'weights')} rows={rows} />}</Loaded>
    </Panel>
  );
}
