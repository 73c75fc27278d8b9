import { Fragment, type ReactNode } from 'react';
import type { LiquidityCell, LiquidityMap } from '../../../../service/indices/pictures/liquidity-map.ts';
import { formatCount, formatPercent } from '../../../kit/formats.ts';
import { Panel } from '../../../kit/layout.tsx';
import { Term } from '../../../kit/term.tsx';
import type { PictureProps } from '../pictures.tsx';
import { CELL_KEYS, moveBetweenCells } from '../roving-focus.ts';
import { rowKey } from '../totals.ts';
import classes from '../map/cells.module.css';
import { INTERPRETATIONS_HELP } from './interpretations.ts';

function describe({ key, weight, scored, change, readingsDiffer }: LiquidityCell): string {
  const parts = [
    scored.length > 0
      ? `${scored[0].name}, weight ${formatPercent(weight)}, ${formatCount(scored.length, 'candidate')}`
      : 'no candidate',
    change === 'new' && 'new pick',
    change === 'emptied' && 'its bond was deleted',
    readingsDiffer && 'the interpretations disagree',
  ];
  return `${key}: ${parts.filter(Boolean).join('; ')}`;
}

/** The square root keeps small weights visible beside large ones. */
function shade(weight: number, heaviest: number): string {
  return `color-mix(in srgb, var(--accent) ${10 + 80 * Math.sqrt(weight / heaviest)}%, var(--surface))`;
}

function Legend({ heaviest }: { heaviest: number }): ReactNode {
  return (
    <div className={classes.legend}>
      <span>
        Weight 0
        <i
          className={classes.ramp}
          style={{ background: `linear-gradient(to right, ${shade(0, 1)}, ${shade(0.5, 1)}, ${shade(1, 1)})` }}
        />
        {formatPercent(heaviest, 1)}
      </span>
      <span>
        <i className={classes.cell} data-change="new" style={{ background: shade(0.2, 1) }} /> New pick
      </span>
      <span>
        <i className={classes.cell} data-change="emptied" data-empty /> Emptied
      </span>
      <span>
        <i className={classes.cell} data-differs style={{ background: shade(0.2, 1) }} />{' '}
        <Term help={INTERPRETATIONS_HELP}>Interpretations disagree</Term>
      </span>
      <span>
        <i className={classes.cell} data-empty /> All screened out
      </span>
    </div>
  );
}

export function LiquidityMapPanel({ picture, filters }: PictureProps<LiquidityMap>): ReactNode {
  const { countries, cells, year, lastMaturityYear } = picture;
  const years = Array.from({ length: lastMaturityYear }, (_unused, position) => position + 1);
  const heaviest = Math.max(...cells.map(({ weight }) => weight), 1e-9);
  const takesTab = cells.find(({ key }) => key === filters.cell) ?? cells.at(0);
  const differing = cells.filter(({ readingsDiffer }) => readingsDiffer).length;
  return (
    <Panel
      title="Country × maturity year"
      note={`One bond for each cell. The interpretations ${differing === 0 ? 'agree in all' : `disagree in ${formatCount(differing, 'cell')}`}. Click a cell for its scores`}
    >
      <div
        className={classes.map}
        style={{ gridTemplateColumns: `max-content repeat(${years.length}, minmax(0, 1fr)) max-content` }}
        role="group"
        aria-label={`Country by maturity year. ${CELL_KEYS}`}
        onKeyDown={moveBetweenCells}
      >
        <span className={classes.axis}>Maturity year</span>
        {years.map((number) => (
          <span key={number} className={classes.year}>
            {(number === 1 || number % 5 === 0) && (
              <span>
                <b>{number}</b> {year + number}
              </span>
            )}
          </span>
        ))}
        <span className={`${classes.axis} ${classes.weight}`}>Weight</span>
        {countries.map(({ code, name, weight }, row) => (
          <Fragment key={code}>
            <span className={classes.country}>{name}</span>
            {years.map((number) => {
              const cell = cells.find(({ country, maturityYear }) => country === code && maturityYear === number);
              if (!cell)
                return (
                  <span
                    key={`${code} ${year + number}`}
                    className={classes.none}
                    data-chosen={filters.cell === `${code} ${year + number}` || undefined}
                  />
                );
              return (
                <button
                  key={cell.key}
                  type="button"
                  className={classes.cell}
                  style={cell.scored.length > 0 ? { background: shade(cell.weight, heaviest) } : undefined}
                  data-row={row}
                  data-column={number}
                  data-empty={cell.scored.length === 0 || undefined}
                  data-change={cell.change ?? undefined}
                  data-differs={cell.readingsDiffer || undefined}
                  tabIndex={cell === takesTab ? 0 : -1}
                  aria-pressed={cell.key === filters.cell}
                  aria-label={describe(cell)}
                  title={describe(cell)}
                  onClick={() => filters.toggleCell(cell.key)}
                />
              );
            })}
            <button
              type="button"
              className={`${classes.cell} ${classes.weight}`}
              data-total={code}
              data-row={row}
              data-column={lastMaturityYear + 1}
              tabIndex={-1}
              aria-pressed={filters.cell === rowKey(code)}
              aria-label={`${rowKey(code)}: weight ${formatPercent(weight, 1)}`}
              title={`${name}. Click to list its bonds`}
              onClick={() => filters.toggleCell(rowKey(code))}
            >
              {formatPercent(weight, 1)}
            </button>
          </Fragment>
        ))}
      </div>
      <Legend heaviest={heaviest} />
    </Panel>
  );
}
