import { memo, type ReactNode } from 'react';
import type { TimelineStop } from '../../../service/indices/timeline.ts';
import { Choice } from '../../kit/choice.tsx';
import { DayInput } from '../../kit/day-input.tsx';
import { formatPercent } from '../../kit/formats.ts';
import { Stepper } from '../../kit/stepper.tsx';
import classes from './timeline.module.css';

interface TimelineProps {
  stops: readonly TimelineStop[];
  position: number;
  /** A daily index has too many days for a bar each, so only days with a change get one. */
  isDaily: boolean;
  onPick: (day: string) => void;
}

const MOST_LABELS = 12;
const MONTH = new Intl.DateTimeFormat('en-US', { month: 'short', year: 'numeric', timeZone: 'UTC' });

/** The first stop of each year, or of each month in a short run. */
function labelsOf(stops: readonly TimelineStop[]): { position: number; text: string }[] {
  const firstOfEach = (length: number): number[] =>
    stops.flatMap(({ day }, at) => (at === 0 || !stops[at - 1].day.startsWith(day.slice(0, length)) ? [at] : []));
  const months = firstOfEach(7);
  const byMonth = months.length <= MOST_LABELS;
  const starts = byMonth ? months : firstOfEach(4);
  const every = Math.ceil(starts.length / MOST_LABELS);
  return starts
    .filter((at, order) => order % every === 0 && ((starts.at(order + every) ?? Infinity) - at) / stops.length > 0.055)
    .map((position) => ({
      position,
      text: byMonth ? MONTH.format(Date.parse(stops[position].day)) : stops[position].day.slice(0, 4),
    }));
}

function titleOf({ day, added, deleted, turnover, upcoming }: TimelineStop): string {
  return `${day}${upcoming ? ' (upcoming)' : ''}: ${added} added, ${deleted} deleted${turnover === null ? '' : `, turnover ${formatPercent(turnover, 1)}`}`;
}

const Bars = memo(function Bars({ stops, isDaily }: Pick<TimelineProps, 'stops' | 'isDaily'>): ReactNode {
  const highest = Math.max(...stops.map(({ turnover }) => turnover ?? 0), 1e-9);
  const place = (position: number): { left: string; width: string } => ({
    left: `${(100 * position) / stops.length}%`,
    width: `${100 / stops.length}%`,
  });
  return (
    <>
      {stops.map((stop, position) =>
        isDaily && (position === 0 || stop.added === 0) ? null : (
          <div key={stop.day} className={classes.stop} style={place(position)} title={titleOf(stop)}>
            <i
              data-upcoming={stop.upcoming || undefined}
              style={{ height: isDaily ? '70%' : `${8 + (92 * (stop.turnover ?? 0)) / highest}%` }}
            />
          </div>
        ),
      )}
      {labelsOf(stops).map(({ position, text }) => (
        <span key={position} className={classes.label} style={{ left: place(position).left }}>
          {text}
        </span>
      ))}
    </>
  );
});

export function Timeline({ stops, position, isDaily, onPick }: TimelineProps): ReactNode {
  const { day } = stops[position];
  return (
    <div className={classes.timeline} role="group" aria-label="Timeline">
      <Stepper
        noun={isDaily ? 'day' : 'rebalance'}
        previous={stops[position - 1]?.day}
        next={stops.at(position + 1)?.day}
        onStep={onPick}
      >
        {isDaily ? (
          <DayInput label="Day" value={day} onChange={onPick} />
        ) : (
          <Choice
            w={126}
            aria-label="Rebalance day"
            classNames={{ input: `figure ${classes.day}` }}
            value={day}
            data={stops.map((stop) => stop.day)}
            onPick={(next = day) => onPick(next)}
          />
        )}
      </Stepper>
      <div
        className={classes.track}
        aria-hidden
        onClick={({ clientX, currentTarget }) => {
          const { left, width } = currentTarget.getBoundingClientRect();
          onPick(
            stops[Math.max(0, Math.min(stops.length - 1, Math.floor(((clientX - left) / width) * stops.length)))].day,
          );
        }}
      >
        <div
          className={classes.cursor}
          style={{ left: `${(100 * position) / stops.length}%`, width: `${100 / stops.length}%` }}
        />
        <Bars stops={stops} isDaily={isDaily} />
      </div>
      <span className={classes.key}>{isDaily ? 'Days when the pair rolls' : 'Turnover at each rebalance'}</span>
    </div>
  );
}
