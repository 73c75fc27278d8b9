import { useMemo, type ReactNode } from 'react';
import type { CausedTradeRow, CauseRow, TurnoverView } from '../../../service/analysis/turnover.ts';
import { useAddressState } from '../../kit/address.ts';
import { api, useApi } from '../../kit/api.ts';
import { type Column, dateColumn, numberColumn, percentColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { Loaded } from '../../kit/states.tsx';
import { useOpenSecurity } from '../../security/address.ts';
import { nameOf, pairOf, totalOf, type ViewProps, WEIGHT } from './view-props.ts';

const TRADES = 'trades-of-the-cause';

const ACTIONS: Record<CausedTradeRow['action'], string> = {
  added: 'Added',
  deleted: 'Deleted',
  raised: 'Raised',
  cut: 'Cut',
  cash: 'Cash',
  'pro-rata': 'Pro rata',
};

function causeColumns({ causes, turnover }: TurnoverView): Column<CauseRow>[] {
  const figure = (header: string, value: (row: CauseRow) => number, help: string): Column<CauseRow> =>
    percentColumn(header, value, { ...WEIGHT, help, total: totalOf(causes, value) });
  return [
    textColumn('Cause', ({ name }) => name, {
      pinned: true,
      total: 'All causes',
      render: ({ name, meaning }) => <span title={meaning}>{name}</span>,
    }),
    figure(
      'Turnover',
      (row) => row.turnover,
      'Half of bought + sold + cash + pro rata, since each switch has two sides.',
    ),
    { ...figure('Share', (row) => row.turnover / turnover, 'Of the turnover.'), decimals: 1 },
    numberColumn('Securities', ({ securities }) => securities || null, { decimals: 0 }),
    figure('Bought', ({ bought }) => bought, 'Of the securities that have this cause.'),
    figure('Sold', ({ sold }) => sold, 'Of the securities that have this cause.'),
    ...(causes.some(({ cash }) => cash !== 0)
      ? [figure('Cash', ({ cash }) => cash, 'Paid to the index earlier, and reinvested at the rebalance.')]
      : []),
    figure(
      'Pro rata',
      ({ proRata }) => proRata,
      'What the other holdings are sold by to make room for this cause, or bought by with what it frees.',
    ),
  ];
}

function tradeColumns(rows: readonly CausedTradeRow[]): Column<CausedTradeRow>[] {
  return [
    textColumn('Security', ({ name }) => name, { pinned: true, total: 'Total' }),
    dateColumn('Rebalance', ({ day }) => day),
    textColumn('Action', ({ action }) => ACTIONS[action]),
    percentColumn('Change', ({ change }) => change, {
      ...WEIGHT,
      signed: true,
      help: "The part of the security's change of weight that has this cause.",
    }),
    percentColumn('Turnover', ({ turnover }) => turnover, {
      ...WEIGHT,
      help: 'Half the size of the change.',
      total: totalOf(rows, ({ turnover }) => turnover),
    }),
    textColumn('Reason', ({ reason }) => reason, { width: 330, wraps: true }),
  ];
}

const MEANING: Column<CauseRow>[] = [textColumn('Meaning', ({ meaning }) => meaning)];

const COPIED: Column<CausedTradeRow>[] = [
  textColumn('Id', ({ id }) => id),
  percentColumn('Weight before', ({ before }) => before, WEIGHT),
  percentColumn('Weight after', ({ after }) => after, WEIGHT),
];

function Trades({ name, cause, rows }: { name: string; cause: CauseRow; rows: readonly CausedTradeRow[] }): ReactNode {
  const openSecurity = useOpenSecurity();
  const columns = useMemo(() => tradeColumns(rows), [rows]);
  return (
    <Grid
      {...{ name, rows, columns }}
      title={cause.name}
      note={cause.meaning}
      copiedColumns={COPIED}
      maxRows={13}
      onOpen={({ id }) => {
        if (id !== null) openSecurity(id);
      }}
    />
  );
}

function TradesOfCause({ cause, ...props }: ViewProps & { cause: CauseRow }): ReactNode {
  const asked = { ...pairOf(props), cause: cause.cause };
  const query = useApi(['turnover trades', asked], (options) =>
    api.analysis['turnover-trades'].$get({ query: asked }, options),
  );
  return (
    <Panel flush fill>
      <Loaded query={query}>
        {(rows) => <Trades name={nameOf(props, cause.name.toLowerCase())} cause={cause} rows={rows} />}
      </Loaded>
    </Panel>
  );
}

export function ByCause(props: ViewProps): ReactNode {
  const { view } = props;
  const [asked, setCause] = useAddressState('cause', { replace: true });
  const columns = useMemo(() => causeColumns(view), [view]);
  const open = view.causes.find(({ cause }) => cause === asked) ?? view.causes.at(0);
  return (
    <>
      <Panel flush>
        <Grid
          name={nameOf(props, 'turnover by cause')}
          title="Turnover by cause"
          note="Click a cause for its securities, below"
          rows={view.causes}
          columns={columns}
          copiedColumns={MEANING}
          maxRows={view.causes.length}
          empty="Nothing was traded."
          isCurrent={(row) => row === open}
          onOpen={({ cause }) => {
            setCause(cause);
            document.getElementById(TRADES)?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
          }}
        />
      </Panel>
      {open && (
        <div id={TRADES} style={{ display: 'grid', gridTemplateColumns: '100%', flex: 1, minHeight: 300 }}>
          <TradesOfCause key={open.cause} {...props} cause={open} />
        </div>
      )}
    </>
  );
}
