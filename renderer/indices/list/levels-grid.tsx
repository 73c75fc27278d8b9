import { Anchor, Group, Text, Tooltip } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { type ReactNode, useMemo } from 'react';
import { Link, useNavigate } from 'react-router';
import type { LevelUnit } from '../../../core/formulas/units.ts';
import type { IndexIdentity } from '../../../service/indices/identity.ts';
import type { Latest } from '../../../service/indices/summaries.ts';
import { Sparkline } from '../../kit/charts/sparkline.tsx';
import { formatCount, formatNumber } from '../../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { ASSUMED, tabAddress } from '../../runs/run-query.ts';
import { ARBITRARY_SCALE_HELP } from '../anchor-dialog.tsx';
import { changeColumn } from '../changes.tsx';
import { outOfDate } from './list-figures.ts';

export interface LevelRow {
  index: IndexIdentity;
  /** Null while it is being calculated. */
  latest: Latest | null;
  /** The revision of its figures, while that is not the latest. */
  earlier: number | null;
  /** A closed level differs from that of the latest data. */
  isCorrectionDue: boolean;
}

/** Being out of date is a caveat like any other, so it goes with the figures into a copy or an export. */
function caveatsOf({ latest, earlier, isCorrectionDue }: LevelRow): string {
  return [
    ...(earlier === null ? [] : [outOfDate(earlier)]),
    ...(isCorrectionDue ? ['Correction due'] : []),
    ...(latest?.caveats ?? []),
  ].join('; ');
}

function Name({ index, latest }: LevelRow): ReactNode {
  const warnings = latest?.warnings ?? [];
  return (
    <>
      {warnings.length > 0 && (
        <Tooltip label={warnings.join(' ')} maw={520}>
          <IconAlertTriangle
            size={13}
            color="var(--caution)"
            role="img"
            aria-label="Has warnings"
            style={{ float: 'right', marginTop: index.isDaily ? 6 : 2 }}
          />
        </Tooltip>
      )}
      <span title={index.description ?? undefined}>{index.name}</span>
    </>
  );
}

const ARBITRARY_NOTE = '† Arbitrary scale, until the index is anchored to a published level';

function Level({ index, latest }: { index: IndexIdentity; latest: Latest }): ReactNode {
  const level = formatNumber(latest.level, index.decimals);
  if (!latest.hasArbitraryScale) return level;
  return (
    <span title={ARBITRARY_SCALE_HELP}>
      <Text span inherit c="dimmed">
        {'† '}
      </Text>
      {level}
    </span>
  );
}

function columnsFor(unit: LevelUnit, hasFamilies: boolean, hasCaveats: boolean): Column<LevelRow>[] {
  const yearly = ({ index, latest }: LevelRow): ReactNode =>
    latest && <Sparkline values={latest.spark} label={`${index.id} over the last year`} width={72} height={18} />;
  return [
    textColumn('Index', ({ index }) => index.name, { width: 222, wraps: hasFamilies, render: Name }),
    textColumn('Id', ({ index }) => index.id, { width: 92 }),
    numberColumn(unit.label, ({ latest }) => latest?.level, {
      unit: unit.symbol || undefined,
      decimals: unit.listed.decimals,
      width: 108,
      render: ({ index, latest }) => (latest ? <Level index={index} latest={latest} /> : '…'),
    }),
    ...(hasCaveats
      ? [
          textColumn<LevelRow>('Caveat', caveatsOf, {
            width: hasFamilies ? 136 : 160,
            wraps: hasFamilies,
            render: (row) => (
              <Text span inherit c="var(--caution)" fw={600}>
                {caveatsOf(row)}
              </Text>
            ),
          }),
        ]
      : []),
    dateColumn('As of', ({ latest }) => latest?.day, { width: 104 }),
    changeColumn('1 day', unit, ({ latest }) => latest?.dayChange, { width: 92 }),
    changeColumn('YTD', unit, ({ latest }) => latest?.yearToDate, {
      width: 86,
    }),
    changeColumn('1Y', unit, ({ latest }) => latest?.oneYear, {
      width: 94,
      render: yearly,
      help: 'The last year, or as much of it as there is. Sorting and copying use the change over a whole year.',
    }),
    dateColumn('Next rebalance', ({ latest }) => latest?.nextRebalance, {
      width: 128,
      help: 'The first rebalance day after the last level.',
    }),
  ];
}

/** A grid of blanks would only take time from their calculation. */
function Pending({ title, rows }: { title: string; rows: readonly LevelRow[] }): ReactNode {
  return (
    <Panel title={title} note={`Calculating ${formatCount(rows.length, 'index', 'indices')}…`}>
      <Group gap="xs">
        {rows.map(({ index }) => (
          <Anchor key={index.id} component={Link} to={`/indices/${index.id}`} size="xs" title={index.name}>
            {index.id}
          </Anchor>
        ))}
      </Group>
    </Panel>
  );
}

/** On screen the name says the first, and a dagger the second. */
const COPIED = [
  textColumn<LevelRow>('Family', ({ index }) => index.family),
  textColumn<LevelRow>('Scale', ({ latest }) => (latest?.hasArbitraryScale ? 'Arbitrary' : null)),
];

const idOf = ({ index }: LevelRow): string => index.id;
const isOutOfDate = ({ earlier }: LevelRow): boolean => earlier !== null;

export function LevelsGrid({ unit, rows }: { unit: LevelUnit; rows: readonly LevelRow[] }): ReactNode {
  const navigate = useNavigate();
  // The daily indices are all of one family, and too many for rows of two lines.
  const hasFamilies = rows.some(({ index }) => !index.isDaily);
  const hasCaveats = rows.some(caveatsOf);
  const columns = useMemo(() => columnsFor(unit, hasFamilies, hasCaveats), [unit, hasFamilies, hasCaveats]);
  const { title } = unit.listed;
  if (rows.length === 0) return null;
  if (rows.every(({ latest }) => latest === null)) return <Pending title={title} rows={rows} />;
  return (
    <Panel flush>
      <Grid
        title={title}
        note={rows.some(({ latest }) => latest?.hasArbitraryScale) ? ARBITRARY_NOTE : undefined}
        name={title}
        rows={rows}
        columns={columns}
        copiedColumns={COPIED}
        idOf={idOf}
        isFaded={isOutOfDate}
        maxRows={40}
        onOpen={({ index, latest }) =>
          void navigate(
            latest?.caveats.includes('Approximation')
              ? tabAddress({ index: index.id, set: ASSUMED }, 'performance')
              : `/indices/${index.id}`,
          )
        }
      />
    </Panel>
  );
}
