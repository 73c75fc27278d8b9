import { lastOnOrBefore } from '../dates/day.ts';
import { type SecurityField, valueOf } from '../fields/field.ts';
import { FIELDS } from '../fields/registry.ts';
import type { LevelFigures } from '../formulas/formula.ts';
import type { LevelUnit } from '../formulas/units.ts';
import { lazy } from '../memoize.ts';
import { sum } from '../numbers/sums.ts';
import type { Run } from '../run/run.ts';
import type { Selection } from '../selection/select.ts';
import { against, trackingError } from './comparison.ts';
import { levelFigures } from './level-figures.ts';
import { annualReturn, changeBetween, volatilityOf, drawdowns, type Series, yearsCovered } from './performance.ts';
import { changesAt, type RebalanceChanges } from './rebalance-changes.ts';
import { spreadCost } from './spread-cost.ts';

/** A run, with its levels and the reference's on the days that they share. */
interface Subject {
  run: Run;
  series: Series;
  reference: Series;
  latest: () => LevelFigures;
  /** The changes made by each rebalance after the first day. */
  changes: () => RebalanceChanges[];
}

export interface Statistic {
  /** The name used in output files. Its suffix gives the unit. */
  name: string;
  label: string;
  /** How it is measured, if that depends on the dates. */
  help?: string;
  /** The heading under which it is listed. */
  group: string;
  unit: '%' | 'bp' | 'years' | null;
  decimals: number;
  signed: boolean;
  /** Whether it is measured against the reference index, whose own value is therefore 0. */
  isRelative: boolean;
}

type Measure = (subject: Subject) => number | null;
type Entry = [name: string, label: string, measure: Measure, options?: Partial<Statistic>];

const SIGNED = { signed: true };
const SPREAD = { signed: true, isRelative: true };

const hundredfold = (value: number | null): number | null => (value === null ? null : 100 * value);
const mean = (values: readonly number[]): number => sum(values, (value) => value) / values.length;
const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));
const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));

const wholeChange: Measure = ({ series }) => 100 * changeBetween(series, 0, series.days.length - 1);
const volatility: Measure = ({ series }) => hundredfold(volatilityOf(series));
const tracking: Measure = ({ series, reference }) => hundredfold(trackingError(series, reference));
const lastAgainst: Measure = ({ series, reference }) => against(series, reference)[series.days.length - 1];

const turnover = ({ changes }: Subject): number => 100 * sum(changes(), (each) => each.turnover ?? 0);

const annualTurnover: Measure = (subject) => {
  const years = yearsCovered(subject.series, subject.run.calendar);
  return years === null ? null : turnover(subject) / years;
};

const tradingCost: Measure = ({ run: { pricer }, changes }) => {
  const costs = changes().flatMap((each) => spreadCost(each, pricer).cost ?? []);
  // A rebalance without a trade costs nothing, but does not show that the data has spreads.
  return costs.some((cost) => cost > 0) ? 10_000 * sum(costs, (cost) => cost) : null;
};

/** The selection that was in force on the first day, and those that took effect by the last. */
function inForce({ rebalances }: Run, { days }: Series): Selection[] {
  const first = rebalances.findLastIndex(({ rebalanceDay }) => rebalanceDay <= days[0]);
  return rebalances.slice(Math.max(0, first)).filter(({ rebalanceDay }) => rebalanceDay <= days[days.length - 1]);
}

function largestBy(field: SecurityField): Measure {
  return ({ run, series }) => {
    const groups = inForce(run, series).flatMap(({ targets, selectionDay }) => [
      ...Map.groupBy(targets, ({ security }) => valueOf(field, security, selectionDay)),
    ]);
    if (groups.length === 0 || groups.some(([name]) => name === null)) return null;
    return 100 * most(groups.map(([, targets]) => sum(targets, ({ weight }) => weight)));
  };
}

const DURATION: Entry = ['duration_years', 'Duration', ({ latest }) => latest().modifiedDuration];

const OF_LEVELS: Record<string, Entry[]> = {
  'Return and risk': [
    ['return_pct', 'Return', wholeChange, SIGNED],
    ['annual_return_pct', 'Annualised', ({ run, series }) => hundredfold(annualReturn(series, run.calendar)), SIGNED],
    ['relative_return_pct', 'Relative return', lastAgainst, SPREAD],
    ['volatility_pct', 'Volatility', volatility],
    ['tracking_error_pct', 'Tracking error', tracking, { isRelative: true }],
    ['max_drawdown_pct', 'Max drawdown', ({ series }) => 100 * least(drawdowns(series.levels))],
  ],
  Portfolio: [
    ['turnover_pct', 'Turnover', turnover, { decimals: 1 }],
    ['annual_turnover_pct', 'Turnover a year', annualTurnover, { decimals: 1 }],
    ['bid_ask_cost_bp', 'Trading cost', tradingCost, { decimals: 2 }],
    ['yield_pct', 'Yield', ({ latest }) => latest().yield, { decimals: 3 }],
    DURATION,
  ],
  Concentration: [
    ['holdings', 'Holdings', ({ latest }) => latest().count, { decimals: 0 }],
    ['largest_weight_pct', 'Largest security', largestBy(FIELDS.id)],
    ['largest_issuer_pct', 'Largest issuer', largestBy(FIELDS.issuer)],
    ['largest_country_pct', 'Largest country', largestBy(FIELDS.country)],
  ],
};

const OF_YIELDS: Record<string, Entry[]> = {
  'Yield and spread': [
    ['yield_pct', 'Last yield', ({ latest }) => latest().yield, { decimals: 3 }],
    ['change_bp', 'Change', wholeChange, SIGNED],
    ['spread_bp', 'Last spread', lastAgainst, SPREAD],
    ['mean_spread_bp', 'Mean spread', ({ series, reference }) => mean(against(series, reference)), SPREAD],
    ['lowest_spread_bp', 'Lowest spread', ({ series, reference }) => least(against(series, reference)), SPREAD],
    ['highest_spread_bp', 'Highest spread', ({ series, reference }) => most(against(series, reference)), SPREAD],
  ],
  'Mean and risk': [
    ['mean_yield_pct', 'Mean yield', ({ series }) => mean(series.levels), { decimals: 3 }],
    ['volatility_bp', 'Volatility', volatility],
    ['tracking_error_bp', 'Tracking error', tracking, { isRelative: true }],
    DURATION,
  ],
};

const STATISTICS: Record<LevelUnit['name'], Record<string, Entry[]>> = { points: OF_LEVELS, yield: OF_YIELDS };

const UNITS = new Map<string | undefined, Statistic['unit']>([
  ['pct', '%'],
  ['bp', 'bp'],
  ['years', 'years'],
]);

export function statisticsFor({ name: levelUnit }: LevelUnit): Statistic[] {
  return Object.entries(STATISTICS[levelUnit]).flatMap(([group, entries]) =>
    entries.map(([name, label, , options]) => {
      const unit = UNITS.get(name.split('_').at(-1)) ?? null;
      const decimals = unit === 'bp' ? 1 : 2;
      return { name, label, group, unit, decimals, signed: false, isRelative: false, ...options };
    }),
  );
}

/** By name, each in its unit. Null where a statistic does not apply, or the period is too short for it. */
export type Measured = Record<string, number | null>;

/** `series` is the run's levels on the days to measure, and `reference` is on the same days. */
export function measure(run: Run, series: Series, reference: Series): Measured {
  const { days, unit } = series;
  const subject: Subject = {
    ...{ run, series, reference },
    latest: lazy(() => levelFigures(run, lastOnOrBefore(run.days, days[days.length - 1]))),
    changes: lazy(() =>
      inForce(run, series).flatMap((each) => (each.rebalanceDay > days[0] ? changesAt(run, each) : [])),
    ),
  };
  const entries = Object.values(STATISTICS[unit.name]).flat();
  return Object.fromEntries(entries.map(([name, , of]) => [name, of(subject)]));
}
