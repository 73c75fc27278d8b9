import { Fragment, type ReactNode, useLayoutEffect, useRef } from 'react';
import type { RankedList, Ranking, RankRow } from '../../../../service/indices/pictures/ranking.ts';
import { formatNumber } from '../../../kit/formats.ts';
import { Panel } from '../../../kit/layout.tsx';
import { nameInWords } from '../../../kit/plain-words.ts';
import { StatusBadge } from '../../../security/status-badge.tsx';
import { Legend } from '../map/figure-map.tsx';
import type { PictureProps } from '../pictures.tsx';
import { CELL_KEYS, moveBetweenCells } from '../roving-focus.ts';
import classes from './ranking.module.css';

/** Why a security's outcome is not the one that its rank alone would give. */
function remarkOf({ fate, rank, isSelected }: RankRow, { seats }: RankedList): string {
  if (fate === 'group-full') return 'group full';
  if (isSelected === rank <= seats) return '';
  if (!isSelected) return 'displaced';
  return fate === 'stayed' ? 'by the buffer' : fate === 'filled' ? 'moves up' : 'by decision';
}

/** The lines that follow a rank. */
function Lines({ after, list, hasBuffer }: { after: number; list: RankedList; hasBuffer: boolean }): ReactNode {
  const { enter, stay, seats } = list;
  return (
    <>
      {hasBuffer && after === enter && enter < seats && (
        <span className={classes.line}>Buffer from rank {enter + 1}: members come first</span>
      )}
      {after === seats && (
        <span className={classes.line} data-cut-off>
          Cut-off: {formatNumber(seats, 0)} of {formatNumber(list.count, 0)}
          {hasBuffer && enter < stay && `, with a buffer from rank ${enter + 1} to ${stay}`}
        </span>
      )}
      {hasBuffer && after === stay && stay > seats && (
        <span className={classes.line}>The buffer ends at rank {stay}</span>
      )}
    </>
  );
}

export function RankingPanel({ view, picture, filters }: PictureProps<Ranking>): ReactNode {
  const { label, unit, decimals, hasBuffer, limit, lists } = picture;
  const frame = useRef<HTMLDivElement>(null);
  // In a long ranking, what decides is around the cut-off.
  useLayoutEffect(() => {
    const line = lists.length === 1 && frame.current?.querySelector<HTMLElement>('[data-cut-off]');
    if (line && frame.current) frame.current.scrollTop = line.offsetTop - frame.current.clientHeight / 2;
  }, [lists]);
  const all = lists.flatMap(({ rows }) => rows);
  const positions = new Map(all.map((row, at) => [row, at]));
  const takesTab = all.find(({ key }) => key === filters.cell) ?? all.at(0);
  const hidden = lists.reduce((sum, { count }) => sum + count, 0) - all.length;
  return (
    <Panel title={`Ranking by ${label}`} note={`On ${view.selectionDay}. Click a security for its verdict`}>
      <div
        ref={frame}
        className={classes.ranking}
        role="group"
        aria-label={`The ranking. ${CELL_KEYS}`}
        onKeyDown={moveBetweenCells}
      >
        <div className={classes.head}>
          <span className={classes.figure}>Rank</span>
          <span>Security</span>
          <span>{limit && `${nameInWords(limit.label)} (at most ${limit.max})`}</span>
          <span className={classes.measure}>
            {nameInWords(label)}
            {unit && ` (${unit})`}
          </span>
          <span>Outcome</span>
        </div>
        {lists.map((list) => (
          <Fragment key={list.group}>
            {list.group !== null && <h3 className={classes.group}>{list.group}</h3>}
            {list.rows.map((row) => (
              <Fragment key={row.rank}>
                <button
                  type="button"
                  className={classes.row}
                  data-row={positions.get(row)}
                  data-column={0}
                  data-selected={row.isSelected || undefined}
                  data-buffer={(hasBuffer && row.rank > list.enter && row.rank <= list.stay) || undefined}
                  tabIndex={row === takesTab ? 0 : -1}
                  aria-pressed={row.key === filters.cell}
                  title={`${row.name}. ${row.reason}`}
                  onClick={() => filters.toggleCell(row.key)}
                >
                  <span className={classes.figure}>{row.rank}</span>
                  <span className={classes.name}>
                    <i className={classes.marker} data-member={row.isMember || undefined} /> {row.name}
                  </span>
                  <span className={classes.name}>{row.group}</span>
                  <span className={classes.track}>
                    {row.bar && (
                      <i style={{ left: `${100 * row.bar[0]}%`, width: `${100 * (row.bar[1] - row.bar[0])}%` }} />
                    )}
                  </span>
                  <span className={classes.figure}>
                    {typeof row.value === 'number' ? formatNumber(row.value, decimals) : row.value}
                  </span>
                  <span className={classes.name}>
                    <StatusBadge status={row.status} /> <span className={classes.remark}>{remarkOf(row, list)}</span>
                  </span>
                </button>
                <Lines after={row.rank} list={list} hasBuffer={hasBuffer} />
              </Fragment>
            ))}
          </Fragment>
        ))}
      </div>
      <Legend>
        <span>
          <i className={classes.marker} data-member /> Member
        </span>
        <span>
          <i className={classes.marker} /> Not a member
        </span>
        <span>A solid bar is selected{hasBuffer && '; the buffer is shaded'}</span>
        {hidden > 0 && <span>{formatNumber(hidden, 0)} more in the grid below</span>}
      </Legend>
    </Panel>
  );
}
