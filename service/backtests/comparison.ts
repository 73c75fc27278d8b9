import { against, commonDays, onDays, rebased } from '../../core/analysis/comparison.ts';
import { hindsightWarnings } from '../../core/analysis/hindsight.ts';
import { drawdowns, seriesOf } from '../../core/analysis/performance.ts';
import { measure, type Measured, type Statistic, statisticsFor } from '../../core/analysis/statistics.ts';
import { changesOver, subPeriodsOf } from '../../core/analysis/sub-periods.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import { Failure } from '../../core/failure.ts';
import { partsOf } from '../../core/formulas/composite/schema.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { LevelUnit } from '../../core/formulas/units.ts';
import { lowest } from '../../core/order.ts';
import { caveatsOf, isApproximation, launchDayOf } from '../../core/run/caveats.ts';
import { withoutAnchor } from '../../core/run/decisions/decision.ts';
import { pricedDays } from '../../core/run/priced-days.ts';
import type { Run } from '../../core/run/run.ts';
import { allOf, counted } from '../../core/words.ts';
import { isBuiltIn } from '../../data/definitions.ts';
import type { Calculated } from '../runs/calculate.ts';
import { type RuleDifference, ruleDifferences } from '../../core/definition/rule-differences.ts';

const MOST_COMPARED = 6;

export interface Side extends Calculated {
  label: string;
}

export interface ComparedRun {
  /** The id, with any settings. */
  label: string;
  name: string;
  currency: string;
  isBacktest: boolean;
  /** 100 on the first common day; a yield in percent. */
  levels: readonly number[];
  /** Against the first run: relative performance in percent, or the spread in basis points. */
  relative: number[];
  /** In percent. Empty for a yield. */
  drawdowns: number[];
  statistics: Measured;
  /** Signs that it knew the future. They are among the comparison's cautions, and not among `warnings`. */
  hindsight: string[];
  warnings: string[];
  caveats: string[];
}

export interface Comparison {
  unit: LevelUnit;
  /** For API clients. Screens read `unit`. */
  isYield: boolean;
  days: string[];
  statistics: Statistic[];
  runs: ComparedRun[];
  differences: RuleDifference[];
  /** Why the figures may not be like for like. */
  cautions: string[];
}

export function labelOf(id: string, settings: Settings = {}): string {
  return [id, ...Object.entries(settings).map(([name, value]) => `${name}=${value}`)].join(' ');
}

export function requireComparable(sides: readonly { label: string; definition: Definition }[]): void {
  const refuse = (cause: string, remedy: string): never => {
    throw new Failure('bad-usage', cause, remedy);
  };
  if (sides.length < 2 || sides.length > MOST_COMPARED)
    refuse(`A comparison takes 2 to ${MOST_COMPARED} runs, not ${sides.length}.`, 'Add or remove some.');
  const twice = sides.find(({ label }, at) => sides.findIndex((other) => other.label === label) < at);
  if (twice) refuse(`Two of the runs are both ${twice.label}.`, 'Remove one, or give it another id or setting.');
  const units = sides
    .map(({ label, definition }) => ({ label, noun: formulaOf(definition).unit.noun }))
    .sort(lowest(({ noun }) => noun));
  const other = units.find(({ noun }) => noun !== units[0].noun);
  if (other)
    refuse(
      `${other.label} is ${other.noun} and ${units[0].label} is ${units[0].noun}, so they cannot be compared.`,
      'Compare yields with yields, and returns with returns.',
    );
}

/** Names the run in any failure. */
export function sideOf(label: string, calculate: () => Calculated): Side {
  try {
    const calculated = calculate();
    return { ...calculated, label: isApproximation(calculated.run) ? `${label}, an approximation` : label };
  } catch (error) {
    if (!(error instanceof Failure) || error.code === 'cancelled') throw error;
    throw new Failure(error.code, `${label}: ${error.message}`, error.remedy);
  }
}

const span = ({ days }: Pick<Run, 'days'>): string => `${iso(days[0])} to ${iso(days[days.length - 1])}`;

/** How to get the second close that a change needs. */
function remedyForOneDay(sides: readonly Side[], day: Day): string {
  const priced = commonDays(
    sides.map(({ run }) => {
      const days = pricedDays(run.definition, run.pricer.market);
      return { days: days instanceof Failure ? [] : days };
    }),
  );
  const [before, after] = [priced.findLast((each) => each < day), priced.find((each) => each > day)];
  if (before !== undefined) return `To compare that day's change, start from the close before it, ${iso(before)}.`;
  if (after !== undefined) return `It is their first day with prices, so end on ${iso(after)} or later.`;
  return "It is their only day with prices, so import another. Until then, each run's Holdings and Rules show how they differ.";
}

export function sharedDays(sides: readonly Side[]): Day[] {
  const days = commonDays(sides.map(({ run }) => run));
  if (days.length >= 2) return days;
  throw new Failure(
    'bad-input',
    `The runs have ${counted(days.length, 'day')} in common: ${allOf(sides.map(({ label, run }) => `${label} covers ${span(run)}`))}.`,
    days.length === 0
      ? 'Choose dates that all of them cover, or remove a run.'
      : `A comparison needs two closes. ${remedyForOneDay(sides, days[0])}`,
  );
}

function cautionsOf(sides: readonly Side[], days: readonly Day[]): string[] {
  const unlike = (what: (definition: Definition) => string, consequence: string): string[] => {
    const each = sides.map(({ run }) => what(run.definition));
    return new Set(each).size > 1
      ? [`${consequence}: ${allOf(sides.map(({ label }, at) => `${label} ${each[at]}`))}.`]
      : [];
  };
  const within = new Set(
    sides.flatMap(({ run }) => run.days.filter((day) => day >= days[0] && day <= days[days.length - 1])),
  );
  const skipped = within.size - days.length;
  const longer = sides.filter(({ run }) => span(run) !== span({ days }));
  const blends = sides.flatMap(({ label, run }) => (partsOf(run.definition).length > 0 ? label : []));
  const decided = sides.filter(({ run }) => withoutAnchor(run.decisions).length > 0);
  return [
    ...unlike(({ currency }) => `in ${currency}`, 'Each is in its own currency, and nothing is converted'),
    ...(sides[0].run.formula.words.comparedBy ?? []).flatMap((aspect) =>
      unlike((each) => aspect.of(each), aspect.consequence),
    ),
    ...(skipped > 0
      ? [
          `${counted(skipped, 'day')} on which not every run has a level ${skipped === 1 ? 'is' : 'are'} left out. A change then spans the gap.`,
        ]
      : []),
    ...(longer.length > 0
      ? [
          `Only the common dates are compared: ${allOf(longer.map(({ label, run }) => `${label} covers ${span(run)}`))}.`,
        ]
      : []),
    ...(blends.length > 0
      ? [
          `For ${allOf(blends)}, turnover, holdings and largest weights count the parts, and not the securities inside them.`,
        ]
      : []),
    ...(decided.length > 0 && decided.length < sides.length
      ? [
          `The committee's decisions apply only to ${allOf(decided.map(({ label }) => label))}, so they may be part of the difference.`,
        ]
      : []),
  ];
}

/** Each text once, after the runs that have it. */
function ofWhichRuns(sides: readonly Side[], texts: readonly string[][]): string[] {
  return [...new Set(texts.flat())].map((text) => {
    const labels = sides.flatMap(({ label }, at) => (texts[at].includes(text) ? label : []));
    return `${labels.length === sides.length ? 'Each run' : allOf(labels)}: ${text}`;
  });
}

/** The first run is the reference. */
export function comparisonOf(sides: readonly Side[]): Comparison {
  const days = sharedDays(sides);
  const series = sides.map(({ run }) => onDays(seriesOf(run), days));
  const [reference] = series;
  const { unit } = reference;
  const periods = subPeriodsOf(days, unit);
  const hindsight = sides.map(({ run, notices }) => hindsightWarnings(run, notices));
  return {
    unit,
    isYield: unit.name === 'yield',
    days: days.map(iso),
    statistics: [...statisticsFor(unit), ...periods],
    runs: sides.map(({ label, run, notices }, at) => ({
      label,
      name: run.definition.name,
      currency: run.definition.currency,
      isBacktest: !isBuiltIn(run.definition.id) && launchDayOf(run.definition) === undefined,
      levels: rebased(series[at]),
      relative: against(series[at], reference),
      drawdowns: unit.compounds ? drawdowns(series[at].levels).map((depth) => 100 * depth) : [],
      statistics: { ...measure(run, series[at], reference), ...changesOver(series[at], periods) },
      hindsight: hindsight[at],
      caveats: caveatsOf(run),
      warnings: notices.flatMap(({ kind, text }) => (kind === 'warning' && !hindsight[at].includes(text) ? text : [])),
    })),
    differences: ruleDifferences(sides.map(({ run }) => run.definition)),
    cautions: [...cautionsOf(sides, days), ...ofWhichRuns(sides, hindsight)],
  };
}
