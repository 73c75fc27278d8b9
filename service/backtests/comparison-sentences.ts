import type { Measured } from '../../core/analysis/statistics.ts';
import { type SubPeriod, subPeriodsOf } from '../../core/analysis/sub-periods.ts';
import { fromIso } from '../../core/dates/day.ts';
import type { LevelUnit } from '../../core/formulas/units.ts';
import { counted, someOf } from '../../core/words.ts';
import { numeric } from '../reports/blocks.ts';
import { withUnit } from '../reports/wording.ts';
import type { ComparedRun, Comparison } from './comparison.ts';

const percent = (value: number | null, decimals = 2): string => withUnit(value, numeric(decimals, '%'));
const bp = (value: number | null, decimals = 1): string => withUnit(value, numeric(decimals, 'bp'));
const insteadOf = (own: string, other: string): string => (own === other ? ' (the same)' : ` instead of ${other}`);

function ofReturns(own: Measured, other: Measured, reference: string): string[] {
  const [name, per] =
    own.annual_return_pct === null ? ['return_pct', 'over the period'] : ['annual_return_pct', 'a year'];
  const gap = 100 * ((own[name] ?? 0) - (other[name] ?? 0));
  const [traded, tradedPer] =
    own.annual_turnover_pct === null ? ['turnover_pct', 'in all'] : ['annual_turnover_pct', 'a year'];
  const [cost, otherCost] = [own.bid_ask_cost_bp, other.bid_ask_cost_bp];
  const [turnover, otherTurnover] = [percent(own[traded], 1), percent(other[traded], 1)];
  const costs =
    cost === null || otherCost === null
      ? ''
      : `, and pays ${bp(cost, 2)} in spreads over the period${insteadOf(bp(cost, 2), bp(otherCost, 2))}`;
  return [
    `returned ${percent(own[name])} ${per}, ${bp(Math.abs(gap))} ${gap < 0 ? 'less' : 'more'} than ${reference}, with a tracking error of ${percent(own.tracking_error_pct)}.`,
    `A fund that follows it switches ${turnover} of its holdings ${tradedPer}${insteadOf(turnover, otherTurnover)}${costs}.`,
  ];
}

function ofYields(own: Measured, _other: Measured, reference: string): string[] {
  const side = (spread: number | null): string =>
    `${bp(Math.abs(spread ?? 0))} ${(spread ?? 0) < 0 ? 'below' : 'above'}`;
  return [`ends ${side(own.spread_bp)} ${reference}, and was ${side(own.mean_spread_bp)} it on average.`];
}

/** Whether a lead or a lag is steady, or rests on one stretch. Over less than a year, that says little. */
function steadiness(own: Measured, other: Measured, periods: readonly SubPeriod[]): string[] {
  if ((own.annual_return_pct ?? null) === null) return [];
  const leads = (wanted: SubPeriod['kind']): boolean[] =>
    periods.filter(({ kind }) => kind === wanted).map(({ name }) => (own[name] ?? 0) > (other[name] ?? 0) + 1e-9);
  const [[first, second], years] = [leads('half'), leads('year')];
  const halves =
    first === second ? (first ? 'both halves' : 'neither half') : `only the ${first ? 'first' : 'second'} half`;
  return [
    `It leads in ${halves} of the period, and in ${years.filter(Boolean).length} of ${counted(years.length, 'calendar year')}.`,
  ];
}

const SENTENCES: Record<LevelUnit['name'], typeof ofReturns> = { points: ofReturns, yield: ofYields };

/** A paragraph for each run but the reference: what its rules gained or cost. */
export function comparisonSentences({ runs, differences, unit, days }: Comparison): string[] {
  const [reference] = runs;
  const periods = subPeriodsOf(days.map(fromIso), unit);
  const named = ({ label, name }: ComparedRun): string =>
    runs.filter((run) => run.name === name).length > 1 ? label : name;
  const against = named(reference) === reference.name ? reference.name : 'the reference';
  return runs.slice(1).map((run, at) => {
    const topics = differences
      .filter(({ kind, values }) => kind === 'Rule' && values[at + 1] !== values[0])
      .map(({ topic }) => `"${topic}"`);
    const isSame = run.relative.every((gap) => Math.abs(gap) < 1e-9);
    return [
      named(run),
      ...(isSame
        ? [`moves exactly as ${against} does.`]
        : [
            ...SENTENCES[unit.name](run.statistics, reference.statistics, against),
            ...steadiness(run.statistics, reference.statistics, periods),
          ]),
      ...(topics.length > 0 ? [`The rules differ in ${someOf(topics)}.`] : []),
    ].join(' ');
  });
}
