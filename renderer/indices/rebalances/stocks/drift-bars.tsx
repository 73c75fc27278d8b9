import type { ReactNode } from 'react';
import type { DriftRow, StockLimits } from '../../../../service/indices/pictures/stock-limits.ts';
import { formatNumber, formatPercent } from '../../../kit/formats.ts';
import { Panel } from '../../../kit/layout.tsx';
import { Term } from '../../../kit/term.tsx';
import { formatPoints } from '../map/points.ts';
import type { PictureProps } from '../pictures.tsx';
import { CELL_KEYS, moveBetweenCells } from '../roving-focus.ts';
import classes from './stocks.module.css';

const AFTER_HELP =
  'The gap to the new target, just after the rebalance. Where shares are fixed on the selection day, prices have moved them since.';

function describe({ name, before, after }: DriftRow): string {
  const sides = [
    before &&
      `weight ${formatPercent(before.weight)} against ${formatPercent(before.target)}, drift ${formatPoints(before.gap)} points`,
    after && `${formatPercent(after.weight)} after the rebalance`,
  ];
  return `${name}: ${sides.filter(Boolean).join('; ') || 'left before the rebalance'}`;
}

export function DriftBars({ view, picture, filters }: PictureProps<StockLimits>): ReactNode {
  const { drift, isEqualWeight, driftDays } = picture;
  // A run's first rebalance has nothing before it.
  const side = driftDays.length > 0 ? 'before' : 'after';
  const widest = Math.max(1e-4, ...drift.map((row) => Math.abs(row[side]?.gap ?? 0)));
  const takesTab = drift.find(({ key }) => key === filters.cell) ?? drift.at(0);
  return (
    <Panel
      title={`Drift from ${isEqualWeight ? 'equal' : 'target'} weight`}
      note={`At the close of ${view.valuedOn}, ${side} the rebalance`}
    >
      <div
        className={classes.drift}
        role="group"
        aria-label={`Drift of each stock. ${CELL_KEYS}`}
        onKeyDown={moveBetweenCells}
      >
        <div className={classes.head}>
          <span />
          <span>Weight (%)</span>
          <span />
          <span>Drift (points)</span>
          <span>{side === 'before' && !view.upcoming && <Term help={AFTER_HELP}>After</Term>}</span>
        </div>
        {drift.map((row, position) => {
          const shown = row[side];
          const width = (50 * Math.abs(shown?.gap ?? 0)) / widest;
          const isUnder = (shown?.gap ?? 0) < 0;
          return (
            <button
              key={row.key}
              type="button"
              className={classes.stock}
              data-row={position}
              data-column={0}
              tabIndex={row === takesTab ? 0 : -1}
              aria-pressed={row.key === filters.cell}

              title={describe(row)}
              onClick={() => filters.toggleCell(row.key)}
            >
              <span className={classes.name}>{row.name}</span>
              <span className={classes.value}>{formatNumber(shown && 100 * shown.weight, 2)}</span>
              <span className={classes.track}>
                <i
                  className={classes.gap}
                  data-under={isUnder || undefined}
                  style={{ left: `${isUnder ? 50 - width : 50}%`, width: `${width}%` }}
                />
                <i className={classes.limit} style={{ left: '50%' }} />
              </span>
              <span className={classes.value}>{formatPoints(shown?.gap)}</span>
              <span className={classes.value}>
                {side === 'before' && !view.upcoming && formatPoints(row.after?.gap)}
              </span>
            </button>
          );
        })}
      </div>
    </Panel>
  );
}
