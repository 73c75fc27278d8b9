import { Button, SegmentedControl, type SegmentedControlProps } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { IconX } from '@tabler/icons-react';
import { useEffect, useMemo, useRef, useState, type ReactNode, type RefObject } from 'react';
import type { FieldValue } from '../../../core/fields/field.ts';
import type { FieldName } from '../../../core/fields/registry.ts';
import type { CandidateRow, RebalanceView } from '../../../service/indices/rebalance-view.ts';
import type { TimelineStop } from '../../../service/indices/timeline.ts';
import { meaningOf } from '../../kit/glossary.ts';
import { type Column, dateColumn, numberColumn, percentColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import { steady } from '../../kit/steady.tsx';
import { useOpenSecurity } from '../../security/address.ts';
import { STATUS_NAMES, StatusBadge } from '../../security/status-badge.tsx';
import { type Filters, funnelOf, isOfChanges, type Shown, SHOWN, shownCandidates } from './filters.ts';
import type { ViewProps } from './summary.tsx';
import classes from './rebalances.module.css';

type Props = ViewProps & { stops: readonly TimelineStop[] };

interface Has {
  sleeves: boolean;
  groups: boolean;
  scores: boolean;
  fields: RebalanceView['fields'];
  /** Whether the window is wide enough for most reasons to take one line. */
  room: boolean;
}

const Segments = steady<SegmentedControlProps>(SegmentedControl);

const WEIGHT = { decimals: 4, width: 104 };

function fieldColumn({ name, label, type, unit, decimals = 0 }: RebalanceView['fields'][number]): Column<CandidateRow> {
  const header = nameInWords(label);
  const cell = (row: CandidateRow): FieldValue =>
    name in row.read ? row.read[name] : (row[name as FieldName] ?? null);
  if (type === 'number')
    return numberColumn(header, (row) => cell(row) as number | null, {
      decimals,
      width: 156,
      help: unit && `In ${unit}.`,
    });
  const text = (row: CandidateRow): string | null => cell(row)?.toString() ?? null;
  return type === 'date' ? dateColumn(header, text, { width: 104 }) : textColumn(header, text);
}

function columnsFor({ sleeves, groups, scores, fields, room }: Has): Column<CandidateRow>[] {
  const columns: (Column<CandidateRow> | false)[] = [
    textColumn('Security', ({ name }) => name, { pinned: true, width: room ? 300 : 240, wraps: true }),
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
    textColumn('Reason', ({ reason }) => reason, {
      width: room ? 720 : 410,
      wraps: true,
      help: 'The rule that decided, and in brackets its section of the guideline.',
    }),
    percentColumn('Target', ({ targetWeight }) => targetWeight, {
      ...WEIGHT,
      help: meaningOf('Target weight'),
    }),
    sleeves && textColumn('Sleeve', ({ sleeve }) => sleeve, { width: 130 }),
    groups && textColumn('Group', ({ group }) => group, { width: 110 }),
    scores &&
      numberColumn('Score', ({ score }) => score, {
        decimals: 4,
        width: 90,
        help: 'The liquidity score, as the guideline prints it.',
      }),
    ...fields.map(fieldColumn),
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

/** The empty state. If the user filters for changes and there are none, it names the last rebalance that had some. */
function whyEmpty({ view, filters: { shown, cell, step }, stops }: Props): string {
  if (cell !== null || step !== null || !isOfChanges(shown)) return 'No security fits these filters at this rebalance.';
  const last = stops.findLast(
    ({ day, added, deleted }) => day < view.rebalanceDay && { added, deleted, changes: added + deleted }[shown] > 0,
  );
  return `None at this rebalance.${last ? ` The last with any was on ${last.day}; ← steps back.` : ''}`;
}

/** Filters are usually chosen far above the grid, so the grid is scrolled into view and focused. */
function useBroughtIntoView({ shown, step }: Filters, bridged: string | undefined): RefObject<HTMLDivElement | null> {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!frame.current || (shown === 'universe' && step === null && bridged === undefined)) return;
    frame.current.scrollIntoView({ block: 'nearest' });
    if (!document.activeElement?.closest('aside') && !frame.current.contains(document.activeElement))
      frame.current.focus({ preventScroll: true });
  }, [shown, step, bridged]);
  return frame;
}

function Candidates(props: Props): ReactNode {
  const { index, view, filters } = props;
  const openSecurity = useOpenSecurity();
  const { shown, cell, step, sleeve } = filters;
  const rows = useMemo(() => shownCandidates(view, { shown, cell, step, sleeve }), [view, shown, cell, step, sleeve]);
  const sleeves = view.funnels.length > 1;
  // Each rebalance of an index brings the same fields in a new array, which must not rebuild the columns.
  const [fields] = useState(view.fields);
  const [groups, scores] = (['group', 'score'] as const).map((name) =>
    view.candidates.some((row) => row[name] !== null),
  );
  const room = useMediaQuery('(min-width: 1600px)', false, { getInitialValueInEffect: false });
  const columns = useMemo(
    () => columnsFor({ sleeves, groups, scores, fields, room }),
    [sleeves, groups, scores, fields, room],
  );
  const copiedColumns = [textColumn('Index', () => index.id), dateColumn('Rebalance day', () => view.rebalanceDay)];
  const controls = (
    <>
      <Segments
        aria-label="Show"
        value={shown}
        data={Object.entries(SHOWN).map(([value, label]) => ({ value, label }))}
        onChange={(value) => filters.setShown(value as Shown)}
      />
      {cell !== null && <Chip label={cell} onClear={() => filters.toggleCell(null)} />}
      {step !== null && (
        <Chip
          label={`Excluded by: ${funnelOf(view, sleeve).steps.at(step)?.title ?? ''}`}
          onClear={() => filters.toggleStep(null)}
        />
      )}
    </>
  );
  return (
    <Grid
      name={`${index.id} candidates ${view.rebalanceDay}`}
      title="Candidates"
      rows={rows}
      copiedColumns={copiedColumns}
      columns={columns}
      controls={controls}
      empty={whyEmpty(props)}
      onOpen={({ id }) => openSecurity(id)}
    />
  );
}

/** The rows are chosen inside the panel, which puts that work off while it is out of sight. */
export function CandidatesGrid(props: Props): ReactNode {
  const { view, filters } = props;
  const frame = useBroughtIntoView(filters, view.bridge.find(({ label }) => label === filters.cell)?.label);
  return (
    <div ref={frame} className={classes.candidates} tabIndex={-1}>
      <Panel flush fill>
        <Candidates {...props} />
      </Panel>
    </div>
  );
}
