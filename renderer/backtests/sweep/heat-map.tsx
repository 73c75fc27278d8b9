import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { settingsInWords, valueInWords } from '../../../display/settings.ts';
import type { SweepPoint } from '../../../service/backtests/sweep-plan.ts';
import { withUnit } from '../../kit/formats.ts';
import { nameInWords } from '../../kit/plain-words.ts';
import { formatStatistic } from '../statistics.ts';
import type { PictureProps } from './sweep-result.tsx';
import classes from './heat-map.module.css';

/** The strongest share of the accent colour, in percent, on which the figures stay legible. */
const DARKEST = 46;

export function HeatMap({ sweep: { axes, points }, statistic, onOpen }: PictureProps): ReactNode {
  const [across, down] = axes;
  const [acrossName, downName] = axes.map(({ parameter }) => nameInWords(parameter));
  const valueOf = (point: SweepPoint): number | null => point.statistics?.[statistic.name] ?? null;
  const figures = points.flatMap((point) => valueOf(point) ?? []);
  const [lowest, highest] = [Math.min(...figures), Math.max(...figures)];
  const [least, most] = [lowest, highest].map((value) => formatStatistic(value, statistic));

  const cell = (point: SweepPoint): ReactNode => {
    const { settings, statistics, problem } = point;
    const value = valueOf(point);
    const depth = value === null || least === most ? 0 : (value - lowest) / (highest - lowest);
    const text = statistics === null ? 'Failed' : `${formatStatistic(value, statistic)}${problem === null ? '' : '*'}`;
    const where = settingsInWords(Object.entries(settings));
    return (
      <td key={where}>
        <button
          type="button"
          aria-label={`${text} at ${where}`}
          title={problem ?? where}
          data-failed={statistics === null || undefined}
          data-usual={axes.every(({ parameter, usual }) => settings[parameter] === usual) || undefined}
          style={
            statistics === null
              ? undefined
              : { background: `color-mix(in srgb, var(--accent) ${4 + (DARKEST - 4) * depth}%, var(--surface))` }
          }
          onClick={() => onOpen(point)}
        >
          {text}
        </button>
      </td>
    );
  };

  return (
    <div className={classes.frame}>
      <table className={classes.map} aria-label={`${withUnit(statistic)} by ${acrossName} and ${downName}`}>
        <thead>
          <tr>
            <td />
            <th colSpan={across.values.length}>{acrossName}</th>
          </tr>
          <tr>
            <th>{downName}</th>
            {across.values.map((value) => (
              <th key={value} scope="col">
                {valueInWords(value)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {down.values.map((value) => (
            <tr key={value}>
              <th scope="row">{valueInWords(value)}</th>
              {points.filter(({ settings }) => settings[down.parameter] === value).map(cell)}
            </tr>
          ))}
        </tbody>
      </table>
      <Text size="xs" c="dimmed" mt={6}>
        The shade deepens from {least} to {most}.
        {axes.every(({ values, usual }) => values.includes(usual)) && ' The outlined cell is the index as defined.'}
        {points.some((point) => point.statistics && point.problem) &&
          ' An asterisk marks a run that covers fewer days.'}
      </Text>
    </div>
  );
}
