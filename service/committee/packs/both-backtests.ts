import { against, commonDays, onDays, rebased } from '../../../core/analysis/comparison.ts';
import { monthlyChanges, type Series, seriesOf } from '../../../core/analysis/performance.ts';
import { measure, type Measured, statisticsFor } from '../../../core/analysis/statistics.ts';
import { type Day, iso } from '../../../core/dates/day.ts';
import { Failure } from '../../../core/failure.ts';
import type { LevelUnit } from '../../../core/formulas/units.ts';
import type { Run } from '../../../core/run/run.ts';
import { counted } from '../../../core/words.ts';
import { numeric, percent, signed, tableOf, TEXT } from '../../reports/blocks.ts';
import type { KeyFigure, ReportBlock, ReportTable } from '../../reports/report.ts';
import { digits, headed, longDate } from '../../reports/wording.ts';

/** Backtests of the present rules and the new rules, on the days on which both have a level. */
export interface Backtests {
  runs: readonly [Run, Run];
  series: readonly Series[];
  measured: readonly Measured[];
}

const KEY_STATISTICS: Record<LevelUnit['name'], string[]> = {
  points: ['return_pct', 'volatility_pct', 'turnover_pct'],
  yield: ['yield_pct', 'mean_yield_pct', 'mean_spread_bp'],
};
const NAMES = ['Present rules', 'New rules'];
/** A backtest of fewer business days, about a month, is reported as too short. */
const LEAST_DAYS = 20;
/** A measure that grows by this factor is reported as unusual. */
const UNUSUAL_GROWTH = 1.25;

/** Between two versions of one index, a "spread" would be read as bid against ask. */
const plainLabel = (label: string): string => label.replace('spread', 'difference');

export function bothBacktests(present: Run, changed: Run): Backtests {
  const runs = [present, changed] as const;
  const days = commonDays(runs);
  if (days.length === 0)
    throw new Failure(
      'missing-data',
      `The two versions of ${present.definition.id} have no day with a level in common, so they cannot be compared.`,
      'Import the data that both need, or change the new rules.',
    );
  const series = runs.map((run) => onDays(seriesOf(run), days));
  return { runs, series, measured: runs.map((run, at) => measure(run, series[at], series[0])) };
}

/** One level has no return, turnover or risk to show. */
export const isBacktest = (days: readonly Day[]): boolean => days.length > 1;

/** So that a backtest without a difference, or without a loss, is not taken for evidence. */
export function shortHistory(runs: readonly Run[], days: readonly Day[]): string[] {
  if (!isBacktest(days))
    return [`There is too little history to backtest the rules: the data gives one level, on ${longDate(days[0])}.`];
  const hasRebalance = runs.some(({ formula, rebalances }) => !formula.portfolio || rebalances.length > 1);
  if (hasRebalance && days.length >= LEAST_DAYS) return [];
  return [
    `The backtest covers only ${counted(days.length, 'day')}${hasRebalance ? '' : ' and no rebalance'}, which is too little history to judge the rules by.`,
  ];
}

export function backtestSentences({ series: [old, now], measured }: Backtests): string[] {
  const start = `Had the new rules applied from ${longDate(old.days[0])} to ${longDate(old.days[old.days.length - 1])},`;
  if (against(now, old).every((gap) => Math.abs(gap) < 1e-9)) return [`${start} every level would have been the same.`];
  const both = (name: string, decimals: number): string[] =>
    measured.map((each) => digits(each[name], numeric(decimals)));
  if (!old.unit.compounds) {
    const { mean_spread_bp: mean, lowest_spread_bp: lowest, highest_spread_bp: highest } = measured[1];
    const widest = Math.max(Math.abs(lowest ?? 0), Math.abs(highest ?? 0));
    return [
      `${start} the yield would have been ${Math.abs(mean ?? 0).toFixed(2)} basis points (hundredths of a percent) ${(mean ?? 0) < 0 ? 'lower' : 'higher'} on average, and never more than ${widest.toFixed(2)} basis points apart.`,
    ];
  }
  const [[oldReturn, newReturn], [oldTurnover, newTurnover]] = [both('return_pct', 2), both('turnover_pct', 1)];
  return [
    `${start} the index would have returned ${newReturn}% instead of ${oldReturn}%. A fund that follows it would have switched ${newTurnover}% of its holdings in all, instead of ${oldTurnover}%.`,
  ];
}

export function unusualInBacktests({ runs: [old, now], measured }: Backtests): string[] {
  const grows = (name: string, what: string): string[] => {
    const [before, after] = measured.map((each) => Math.abs(each[name] ?? 0));
    return before > 0 && after > UNUSUAL_GROWTH * before
      ? [`${what}: ${after.toFixed(1)}% under the new rules, against ${before.toFixed(1)}%.`]
      : [];
  };
  const lost = old.days.filter((day) => !now.days.includes(day)).length;
  return [
    ...(lost > 0
      ? [`The new rules would have given no level on ${counted(lost, 'day')} on which the present ones give one.`]
      : []),
    ...grows('turnover_pct', 'Much higher turnover'),
    ...grows('volatility_pct', 'Higher volatility (the level swings more)'),
    ...grows('max_drawdown_pct', 'Deeper max drawdown (the worst fall from a peak)'),
    ...grows('largest_weight_pct', 'The largest holding weighs more'),
  ];
}

export function backtestFigures({ series: [{ unit: levelUnit }], measured: [old, now] }: Backtests): KeyFigure[] {
  return statisticsFor(levelUnit)
    .filter(({ name }) => KEY_STATISTICS[levelUnit.name].includes(name))
    .map(({ name, label, unit, decimals, isRelative, signed: isSigned }) => ({
      label: plainLabel(label),
      format: { ...numeric(Math.max(2, decimals), unit ?? undefined), signed: isSigned },
      ...(!isRelative && { before: old[name] }),
      value: now[name],
      note: 'Over the backtest',
    }));
}

function statisticsTable({ series: [{ unit: levelUnit }], measured: [old, now] }: Backtests): ReportTable {
  const format = numeric(levelUnit.compared.decimals);
  const gap = (name: string): number | null => {
    const [before, after] = [old[name], now[name]];
    return before === null || after === null ? null : after - before;
  };
  const measures = statisticsFor(levelUnit).filter(({ name }) => now[name] !== null);
  // A count would get the column's decimals, so the note gives it.
  const counts = measures
    .filter(({ decimals }) => decimals === 0)
    .map(
      ({ name, label }) =>
        ` ${label}: ${digits(now[name], numeric(0))} under the new rules, against ${digits(old[name], numeric(0))}.`,
    );
  return tableOf(
    'Backtest comparison',
    measures.filter(({ decimals }) => decimals > 0),
    [
      { header: 'Measure', ...TEXT, value: ({ label, unit }) => headed(plainLabel(label), unit ?? undefined) },
      { header: NAMES[0], ...format, value: ({ name }) => old[name] },
      { header: NAMES[1], ...format, value: ({ name }) => now[name] },
      { header: 'Difference', ...signed(format), value: ({ name }) => gap(name) },
    ],
    { note: `Each version as if it had always applied, without the committee's decisions.${counts.join('')}` },
  );
}

function yearsTable({ series }: Backtests): ReportTable {
  const [old, now] = series.map(monthlyChanges);
  const { compounds, change } = series[0].unit;
  const [format, scale] = compounds ? [signed(percent(2)), 1] : [signed(numeric(change.decimals, change.unit)), 100];
  const scaled = (total: number | null): number | null => (total === null ? null : scale * total);
  const rows = old.map(({ year, partial, total }, at) => ({
    year,
    partial,
    old: scaled(total),
    now: scaled(now[at].total),
  }));
  return tableOf(`${change.label} by year`, rows.reverse(), [
    { header: 'Year', ...TEXT, value: ({ year, partial }) => `${year}${partial ? ' (part)' : ''}` },
    { header: NAMES[0], ...format, value: (row) => row.old },
    { header: NAMES[1], ...format, value: (row) => row.now },
    {
      header: 'Difference',
      ...format,
      value: (row) => (row.now === null || row.old === null ? null : row.now - row.old),
    },
  ]);
}

export function backtestBlocks(backtests: Backtests): ReportBlock[] {
  const [old, now] = backtests.series;
  const { unit } = old;
  const labels = old.days.map(iso);
  const levels = {
    axis: unit.label + (unit.compounds ? ', from 100' : ''),
    format: numeric(unit.compared.decimals, unit.symbol || undefined),
  };
  const lines = [1, 0].map((at) => ({ name: NAMES[at], values: [...rebased(backtests.series[at])] }));
  return [
    { type: 'lines', title: 'Level under both versions', labels, series: lines, ...levels },
    {
      ...{ type: 'lines', title: 'New against present rules', labels, axis: 'Difference' },
      series: [{ name: 'Difference', values: against(now, old) }],
      format: signed(numeric(2, unit.change.unit)),
    },
    statisticsTable(backtests),
    yearsTable(backtests),
  ];
}
