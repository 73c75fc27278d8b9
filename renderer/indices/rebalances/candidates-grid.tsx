import { Button, SegmentedControl } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import type { CandidateRow } from '../../../service/indices/rebalance-view.ts';
import { type Column, dateColumn, numberColumn, percentColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { useOpenSecurity } from '../../security/address.ts';
import { STATUS_NAMES, StatusBadge } from '../../security/status-badge.tsx';
import { funnelOf, SHOWN, type Shown, shownCandidates } from './filters.ts';
import type { ViewProps } from './summary.tsx';

interface Has {
  sleeves: boolean;
  groups: boolean;
  scores: boolean;
  bonds: boolean;
}

const WEIGHT = { decimals: 4, width: 104 };

function columnsFor({ sleeves, groups, scores, bonds }: Has): Column<CandidateRow>[] {
  const columns: (Column<CandidateRow> | false)[] = [
    textColumn('Security', ({ name }) => name, { pinned: true, width: 240 }),
    textColumn('Id', ({ id }) => id, { width: 126 }),
    textColumn('Status', ({ status }) => STATUS_NAMES[status], {
      width: 92,
      render: ({ status }) => <StatusBadge status={status} />,
    }),
    percentColumn('Before', ({ weightBefore }) => weightBefore, {
      ...WEIGHT,
      help: 'Its weight at the close, before the rebalance.',
    }),
    percentColumn('After', ({ weightAfter }) => weightAfter, {
      ...WEIGHT,
      help: 'Its weight at the close, after the rebalance.',
    }),
    textColumn('Reason', ({ reason }) => reason, { width: 620 }),
    percentColumn('Target', ({ targetWeight }) => targetWeight, {
      ...WEIGHT,
      help: 'Its weight on the selection day. Prices move it before the rebalance.',
    }),
    sleeves && textColumn('Sleeve', ({ sleeve }) => sleeve, { width: 130 }),
    groups && textColumn('Group', ({ group }) => group, { width: 110 }),
    scores &&
      numberColumn('Score', ({ score }) => score, {
        decimals: 4,
        width: 90,
        help: 'The liquidity score, as the guideline prints it.',
      }),
    bonds && dateColumn('Maturity', ({ maturity }) => maturity, { width: 104 }),
    bonds &&
      numberColumn('Amount', ({ amount }) => amount, { decimals: 0, width: 156, help: "In the bond's own currency." }),
    textColumn('Currency', ({ currency }) => currency),
  ];
  return columns.filter((column) => column !== false);
}

function Chip({ label, onClear }: { label: string; onClear: () => void }): ReactNode {
  return (
    <Button
      variant="light"
      px={8}
      aria-label={`Clear the filter ${label}`}
      rightSection={<IconX size={12} aria-hidden />}
      onClick={onClear}
    >
      {label}
    </Button>
  );
}

export function CandidatesGrid({ index, view, filters }: ViewProps): ReactNode {
  const openSecurity = useOpenSecurity();
  const { shown, cell, step, sleeve } = filters;
  const rows = useMemo(() => shownCandidates(view, { shown, cell, step, sleeve }), [view, shown, cell, step, sleeve]);
  const sleeves = view.funnels.length > 1;
  const [groups, scores, bonds] = (['group', 'score', 'maturity'] as const).map((name) =>
    view.candidates.some((row) => row[name] !== null),
  );
  const columns = useMemo(() => columnsFor({ sleeves, groups, scores, bonds }), [sleeves, groups, scores, bonds]);
  const controls = (
    <>
      <SegmentedControl
        aria-label="Show"
        value={shown}
        data={Object.entries(SHOWN).map(([value, label]) => ({ value, label }))}
        onChange={(value) => filters.setShown(value as Shown)}
      />
      {cell !== null && <Chip label={cell} onClear={() => filters.toggleCell(null)} />}
      {step !== null && (
        <Chip
          label={`Out by: ${funnelOf(view, sleeve).steps.at(step)?.title ?? ''}`}
          onClear={() => filters.toggleStep(null)}
        />
      )}
    </>
  );
  return (
    <Panel flush fill>
      <Grid
        name={`${index.id} candidates ${view.rebalanceDay}`}
        rows={rows}
        columns={columns}
        controls={controls}
        empty="No security fits these filters at this rebalance."
        onOpen={({ id }) => openSecurity(id)}
      />
    </Panel>
  );
}
