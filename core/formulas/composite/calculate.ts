import { type Day, iso } from '../../dates/day.ts';
import { runSchedule } from '../../dates/schedule.ts';
import { Failure } from '../../failure.ts';
import type { FxRate } from '../../market/fx.ts';
import type { IndexPart, PartLevel } from '../../market/index-part.ts';
import { INDEX_PARTS } from '../../market/kinds.ts';
import type { Pricer } from '../../market/pricer.ts';
import { sum } from '../../numbers/sums.ts';
import type { Notice } from '../../run/notices.ts';
import { select, type Selection, selectorOf, type Target } from '../../selection/select.ts';
import type { Calculation, Job, JournalEntry } from '../calculation.ts';
import { versionOn } from '../rulebook.ts';
import { StaleList } from '../stale.ts';
import { tradingCost } from '../trading-cost.ts';
import { requireHistory } from './parts.ts';
import type { CompositeIndex } from './schema.ts';

/** So many units of each part. A unit is worth the part's level. */
type Units = ReadonlyMap<IndexPart, number>;

export interface ValuedPart {
  part: IndexPart;
  units: number;
  priced: PartLevel;
  fx: FxRate;
  /** In index points. */
  value: number;
}

export interface Decrement {
  /** What it takes from this day's level. */
  points: number;
  /** The calendar days since the previous level. */
  days: number;
  daysAYear: number;
  /** The yearly rate: percent of `previousLevel`, or else index points. */
  percent: number | null;
  pointsAYear: number | null;
  previousLevel: number;
}

/** level = the value of the parts − the decrement. */
export interface CompositeBreakdown {
  currency: string;
  parts: readonly ValuedPart[];
  decrement: Decrement | null;
  /** The parts that the next day starts from, at this close. */
  closing: readonly ValuedPart[];
}

interface State {
  day: Day;
  level: number;
  held: Units;
  closing: Units;
  decrement: Decrement | null;
}

function valueParts(held: Units, day: Day, pricer: Pricer, scale = 1): ValuedPart[] {
  return [...held].map(([part, count]) => {
    requireHistory(part, day);
    const { levels } = part.history();
    const [priced, fx] = [levels.on(day) ?? levels.rows[0], pricer.fx(part.source.currency, day)];
    return { part, units: count * scale, priced, fx, value: count * scale * priced.level * fx.rate };
  });
}

export const totalOf = (parts: readonly ValuedPart[]): number => sum(parts, ({ value }) => value);
export const valuesOf = (parts: readonly ValuedPart[]): Map<IndexPart, number> =>
  new Map(parts.map(({ part, value }) => [part, value]));

export function decrementOn(
  { decrement }: CompositeIndex,
  day: Day,
  previous: Pick<State, 'day' | 'level'> | undefined,
): Decrement | null {
  if (!decrement || !previous) return null;
  const { percent = null, points: pointsAYear = null, days_a_year: daysAYear } = decrement;
  const days = day - previous.day;
  const points = ((pointsAYear ?? (previous.level * (percent ?? 0)) / 100) * days) / daysAYear;
  return { points, days, daysAYear, percent, pointsAYear, previousLevel: previous.level };
}

/** The units that give each part its weight in `level`. */
function unitsFor(targets: readonly Target<IndexPart>[], level: number, day: Day, pricer: Pricer): Units {
  const prices = valueParts(new Map(targets.map(({ security }) => [security, 1])), day, pricer);
  return new Map(targets.map(({ security, weight }, at) => [security, (weight * level) / prices[at].value]));
}

function selectionsOf(definition: CompositeIndex, { pricer, calendar, rulebook, days }: Job): Selection<IndexPart>[] {
  let held = new Set<string>();
  return runSchedule(rulebook.schedule, calendar, days[0], days[days.length - 1]).map((due) => {
    const selection = select(
      selectorOf(INDEX_PARTS, versionOn(definition, rulebook, due.rebalanceDay), pricer),
      due,
      held,
    );
    held = new Set(selection.targets.map(({ security }) => security.id));
    return selection;
  });
}

function chain(
  definition: CompositeIndex,
  job: Job,
  selections: readonly Selection<IndexPart>[],
  first: number,
): State[] {
  const { pricer, rulebook } = job;
  const resets = new Map(selections.map(({ rebalanceDay, targets }) => [rebalanceDay, targets]));
  const states: State[] = [];
  for (const [position, day] of job.days.entries()) {
    job.progress('Calculating', position, job.days.length);
    const version = versionOn(definition, rulebook, day);
    const previous = states.at(-1);
    const held = previous?.closing ?? unitsFor(selections[0].targets, first, day, pricer);
    const parts = valueParts(held, day, pricer);
    const decrement = decrementOn(version, day, previous);
    const level = previous ? totalOf(parts) - (decrement?.points ?? 0) : first;
    const targets = previous && resets.get(day);
    const weights = new Map(targets?.map(({ security, weight }) => [security, weight]));
    const cost = targets
      ? tradingCost(version.level.trading_cost_bp ?? 0, valuesOf(parts), totalOf(parts), weights)
      : 0;
    // The decrement is paid from all the parts in proportion.
    const closing = targets
      ? unitsFor(targets, level * (1 - cost), day, pricer)
      : new Map(parts.map(({ part, units }) => [part, decrement ? (units * level) / totalOf(parts) : units]));
    states.push({ day, level, held, closing, decrement });
  }
  return states;
}

/** Scaling would change a decrement in points, so the first level is the one that leads to the base level on its date. */
function firstLevel(definition: CompositeIndex, job: Job, parts: readonly IndexPart[]): number {
  const { base, decrement } = definition;
  const date = base.date ?? -Infinity;
  if (decrement?.points === undefined || date <= job.days[0] || parts.some((part) => part.span().through < date))
    return base.level;
  const toBase = { ...job, days: job.calendar.businessDays(job.days[0], date) };
  const selections = selectionsOf(definition, toBase);
  // The level on the base date is linear in the first.
  const [low, high] = [1, 2].map(
    (times) => chain(definition, toBase, selections, times * base.level).at(-1)?.level ?? NaN,
  );
  return base.level * (1 + (base.level - low) / (high - low));
}

function weightsOf(held: Units, day: Day, pricer: Pricer): Target<IndexPart>[] {
  const parts = valueParts(held, day, pricer);
  return parts.map(({ part, value }) => ({ security: part, weight: value / totalOf(parts) }));
}

function resetEntry({ day, held, closing }: State, isFirst: boolean, pricer: Pricer): JournalEntry {
  const [before, after] = [isFirst ? new Map<IndexPart, number>() : held, closing].map(
    (units) => new Map(weightsOf(units, day, pricer).map(({ security, weight }) => [security, 100 * weight])),
  );
  return {
    ...{ day, type: 'rebalance', security: null },
    note: `The parts are ${isFirst ? 'set' : 'reset'} to their target weights.`,
    changes: [...new Set([...before.keys(), ...after.keys()])].map((part) => ({
      figure: `${part.id} (% of index)`,
      before: before.get(part) ?? 0,
      after: after.get(part) ?? 0,
    })),
  };
}

/** A doubt about a part is a doubt about the whole. */
function noticesOf(parts: readonly IndexPart[]): Notice[] {
  return parts.flatMap(({ id, history }) =>
    history().notices.map((notice) => ({ ...notice, text: `Part ${id}: ${notice.text}` })),
  );
}

/** Calculates an index of indices: so many units of each part, which each rebalance resets to the target weights. */
export function calculateComposite(definition: CompositeIndex, job: Job): Calculation {
  const { pricer, days } = job;
  const selections = selectionsOf(definition, job);
  const firstParts = selections[0].targets.map(({ security }) => security);
  const states = chain(definition, job, selections, firstLevel(definition, job, firstParts));
  const spent = states.find(({ level }) => level <= 0);
  if (spent)
    throw new Failure(
      'bad-definition',
      `The decrement takes the level of ${definition.id} to zero on ${iso(spent.day)}.`,
      'Lower the decrement, or raise the base level.',
    );
  const stale = new StaleList();
  for (const { day, held, closing } of states)
    for (const { part, priced, fx } of valueParts(new Map([...held, ...closing]), day, pricer)) {
      stale.price(day, part.id, priced.date);
      stale.rate(day, part.source.currency, fx);
    }
  const resetDays = new Set(selections.map(({ rebalanceDay }) => rebalanceDay));
  const upcoming = selections.find(({ rebalanceDay }) => rebalanceDay > days[days.length - 1]);
  return {
    ...{ days, missing: [], selections, stale: stale.entries },
    levels: states.map(({ level }) => level),
    pending: new Map(upcoming?.targets.map(({ security, weight }) => [security, weight])),
    journal: states.flatMap((state, at) => (resetDays.has(state.day) ? resetEntry(state, at === 0, pricer) : [])),
    notices: noticesOf([...new Set(states.flatMap(({ closing }) => [...closing.keys()]))]),
    breakdown: (position, scale): CompositeBreakdown => {
      const { day, held, closing, decrement } = states[position];
      return {
        currency: pricer.currency,
        parts: valueParts(held, day, pricer, scale),
        decrement: decrement && {
          ...decrement,
          points: decrement.points * scale,
          previousLevel: decrement.previousLevel * scale,
        },
        closing: valueParts(closing, day, pricer, scale),
      };
    },
    positions: (position) => {
      const { day, held, closing } = states[position];
      return { before: weightsOf(held, day, pricer), after: weightsOf(closing, day, pricer) };
    },
  };
}
