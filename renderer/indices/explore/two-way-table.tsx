import type { ReactNode } from 'react';
import classes from './explore.module.css';
import type { GroupFigure } from '../../../service/holdings/exploration.ts';
import { CHART_TEXT } from '../../kit/charts/chart-theme.ts';
import { formatNumber } from '../../kit/formats.ts';
import { scaled } from '../holdings/field-columns.ts';
import { PictureFrame } from './picture-frame.tsx';
import { axisTitle, cutTo, inPicture, type PictureProps, sideInWords } from './series.ts';

const HEADER = 40;
const ROW = { least: 22, most: 44 };
const LETTER = 6.2;

/** Beside another index, each cell is the difference from it. */
export function TwoWayTable({ view, onMark }: PictureProps): ReactNode {
  const { measure, by, across, figures, sides, day } = view;
  const isDifference = sides.length > 1;
  const valueOf = ({ values: [own, other] }: GroupFigure): number | null =>
    scaled(measure, !isDifference ? own : own === null || other === null ? null : own - other);
  const isBlank = ({ values }: GroupFigure): boolean =>
    values.every((value) => value === null || (value === 0 && measure.total === 'sum'));
  const filled = figures.filter((figure) => !isBlank(figure));
  const rows = [...(by?.groups ?? []), null].filter((group) => filled.some((figure) => figure.group === group));
  const columns = [...(across?.groups ?? []), null].filter((name) => filled.some((figure) => figure.across === name));
  const inner = filled.flatMap((figure) =>
    figure.group !== null && figure.across !== null ? (valueOf(figure) ?? []) : [],
  );
  const isSigned = isDifference || measure.signed;
  const low = isSigned || measure.total === 'sum' ? 0 : Math.min(...inner);
  const range = Math.max(...inner.map((value) => Math.abs(value - low))) || 1;
  const side = 12 + LETTER * Math.min(24, Math.max(6, by?.label.length ?? 0, ...rows.map((name) => name?.length ?? 0)));
  return (
    <PictureFrame
      leastHeight={HEADER + 24 + ROW.least * rows.length}
      note={`${axisTitle(measure)}${isDifference ? `: ${sides[0]} less ${sideInWords(sides[1])}` : ''}`}
    >
      {({ width, height }) => {
        const [cellWidth, cellHeight] = [
          (width - side) / columns.length,
          Math.min(ROW.most, (height - HEADER) / rows.length),
        ];
        const heading = (name: string | null): string =>
          cutTo(name?.replace(/ years$/, 'y') ?? 'Total', Math.floor(cellWidth / LETTER));
        return (
          <svg width={width} height={height} role="img" aria-label={view.title} className="figure">
            <text {...CHART_TEXT} x={(width + side) / 2} y={12} textAnchor="middle">
              {across?.label}
            </text>
            <text {...CHART_TEXT} x={side - 8} y={HEADER - 8} textAnchor="end">
              {cutTo(by?.label ?? '', 24)}
            </text>
            {columns.map((name, at) => (
              <text
                key={name}
                {...CHART_TEXT}
                fill="var(--ink)"
                fontSize={cellWidth < 46 ? 9.5 : 11}
                x={side + (at + 0.5) * cellWidth}
                y={HEADER - 8}
                textAnchor="middle"
              >
                <title>{name}</title>
                {heading(name)}
              </text>
            ))}
            {rows.map((name, at) => (
              <text
                key={name}
                {...CHART_TEXT}
                fill="var(--ink)"
                x={side - 8}
                y={HEADER + (at + 0.5) * cellHeight + 4}
                textAnchor="end"
              >
                {cutTo(name ?? 'Total', 24)}
              </text>
            ))}
            {filled.map((figure) => {
              const { group, across: column } = figure;
              const value = valueOf(figure);
              const [x, y] = [side + columns.indexOf(column) * cellWidth, HEADER + rows.indexOf(group) * cellHeight];
              const isTotal = group === null || column === null;
              const each = figure.values.map(
                (one, at) => `${sides[at]} ${formatNumber(scaled(measure, one), measure.decimals)}`,
              );
              return (
                <g
                  key={`${group}\n${column}`}
                  className={classes.cell}
                  onClick={() => onMark({ day, side: 0, group, across: column })}
                >
                  <title>{`${group ?? 'Total'}, ${column ?? 'total'}: ${each.join('; ')}`}</title>
                  <rect
                    {...{ x: x + 1, y: y + 1, width: cellWidth - 2, height: cellHeight - 2, rx: 3 }}
                    fill={
                      isTotal ? 'var(--line-faint)' : isSigned && (value ?? 0) < 0 ? 'var(--series-2)' : 'var(--accent)'
                    }
                    fillOpacity={isTotal ? 1 : 0.05 + (0.45 * Math.abs((value ?? low) - low)) / range}
                  />
                  <text
                    {...CHART_TEXT}
                    {...{ x: x + cellWidth / 2, y: y + cellHeight / 2 + 4, textAnchor: 'middle', fill: 'var(--ink)' }}
                    fontSize={cellWidth < 46 ? 10 : 12}
                    fontWeight={isTotal ? 600 : 400}
                  >
                    {inPicture(measure, value, { signed: isSigned })}
                  </text>
                </g>
              );
            })}
          </svg>
        );
      }}
    </PictureFrame>
  );
}
