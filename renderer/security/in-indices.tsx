import { Loader, NativeSelect, Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { Membership } from '../../service/securities/membership.ts';
import type { SecurityView } from '../../service/securities/security-view.ts';
import { useAddressState } from '../kit/address.ts';
import { Cautions } from '../kit/cautions.tsx';
import { type Column, dateColumn, numberColumn, percentColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { Empty } from '../kit/states.tsx';
import { tabAddress } from '../runs/run-query.ts';
import { IndexCharts } from './index-charts.tsx';
import { type IndexHistory, useIndexHistories } from './index-histories.ts';
import { STATUS_NAMES, StatusBadge } from './status-badge.tsx';

type Row = Membership & { index: IndexHistory };

function remarksOn({ upcoming, since, rebalanceDay, index }: Row): string {
  const remarks = [
    upcoming && 'upcoming',
    since !== rebalanceDay && `at every rebalance since ${since}`,
    ...index.caveats,
  ];
  return remarks.map((remark) => (remark ? ` · ${remark}` : '')).join('');
}

function columnsFor(rows: readonly Row[]): Column<Row>[] {
  const has = (name: 'score' | 'rank'): boolean => rows.some((row) => row[name] !== null);
  const columns: (Column<Row> | false)[] = [
    dateColumn('Rebalance', ({ rebalanceDay }) => rebalanceDay, {
      pinned: true,
      help: 'An index that selects every day is listed only on the days when the verdict changed.',
    }),
    textColumn('Index', ({ index }) => index.id + (index.isBacktest ? ' (backtest)' : '')),
    textColumn('Verdict', ({ status }) => STATUS_NAMES[status], {
      render: ({ status }) => <StatusBadge status={status} />,
    }),
    percentColumn('Weight', ({ weight }) => weight, { decimals: 4, help: 'After the rebalance.' }),
    has('score') && numberColumn('Score', ({ score }) => score, { decimals: 4 }),
    has('rank') &&
      numberColumn('Rank', ({ rank }) => rank, { decimals: 0, help: 'In its cell or bucket. 1 is the best.' }),
    textColumn('Reason', (row) => row.reason + remarksOn(row), { width: 360, wraps: true }),
  ];
  return columns.filter((column) => column !== false);
}

const COPIED: Column<Row>[] = [
  textColumn('Index name', ({ index }) => index.name),
  dateColumn('Selection day', ({ selectionDay }) => selectionDay),
  textColumn('Group', ({ group }) => group),
];

const idOf = ({ index, rebalanceDay }: Row): string => `${index.id} ${rebalanceDay}`;

/** The security's weight, score, rank and verdict in every index and saved backtest whose rules its terms fit. */
export function InIndices({ security }: { security: SecurityView }): ReactNode {
  const { id, indices } = security;
  const navigate = useNavigate();
  const [asked, setOnly] = useAddressState('only', { replace: true });
  const only = indices.find((index) => index.id === asked)?.id;
  const wanted = useMemo(() => indices.filter((index) => index.id === (only ?? index.id)), [indices, only]);
  const { ready, failed, waiting } = useIndexHistories({ id, indices: wanted });
  const rows = useMemo(
    () =>
      ready
        .flatMap((index) => index.rebalances.map((entry): Row => ({ ...entry, index })))
        .sort((a, b) => b.rebalanceDay.localeCompare(a.rebalanceDay)),
    [ready],
  );
  const columns = useMemo(() => columnsFor(rows), [rows]);
  if (indices.length === 0)
    return (
      <Panel fill>
        <Empty title="The terms of this security match no index">
          Open it from an index&apos;s Rebalances tab to see which rule keeps it out.
        </Empty>
      </Panel>
    );
  const note =
    waiting.length === 0 ? (
      'Click a line to go to that rebalance'
    ) : (
      <Text span inherit role="status">
        <Loader component="span" size={10} display="inline-block" /> Calculating {waiting[0]},{' '}
        {wanted.length - waiting.length + 1} of {wanted.length}
      </Text>
    );
  const picker = indices.length > 1 && (
    <NativeSelect
      aria-label="Show one index"
      w={230}
      value={only ?? ''}
      data={[
        { value: '', label: `All ${indices.length} that its terms fit` },
        ...indices.map((index) => ({ value: index.id, label: `${index.name} (${index.id})` })),
      ]}
      onChange={({ currentTarget }) => setOnly(currentTarget.value || null)}
    />
  );
  return (
    <>
      <IndexCharts id={id} histories={ready} isWaiting={waiting.length > 0} />
      <Panel flush fill>
        <Grid
          name={`${id} by rebalance`}
          title="By rebalance"
          {...{ rows, columns, note, idOf }}
          copiedColumns={COPIED}
          controls={picker}
          maxRows={4}
          empty={waiting.length > 0 ? 'Calculating…' : 'No index has looked at this security.'}
          onOpen={({ index, rebalanceDay }) =>
            void navigate(tabAddress({ index: index.id }, 'rebalances', { day: rebalanceDay, security: id }))
          }
        />
      </Panel>
      <Cautions
        mild
        texts={[...Map.groupBy(failed, ({ message }) => message)].map(
          ([message, own]) => `Not calculated: ${own.map((each) => each.id).join(', ')}. ${message}`,
        )}
      />
    </>
  );
}
