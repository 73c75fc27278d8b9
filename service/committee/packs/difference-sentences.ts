import type { Composition, Difference, Rescheduling } from '../../../core/committee/difference.ts';
import type { LevelPair } from '../../../core/committee/effect.ts';
import type { Day } from '../../../core/dates/day.ts';
import { sum } from '../../../core/numbers/sums.ts';
import { highest } from '../../../core/order.ts';
import type { Run } from '../../../core/run/run.ts';
import { allOf, counted, someOf } from '../../../core/words.ts';
import { inPercent, longDate, nounOf, signedBp, withUnit } from '../../reports/wording.ts';
import { levelFormat } from './composition.ts';
import { differs } from './event-unusual.ts';

/** One kind of effect on one index, in words. */
export interface Statement {
  topic: string;
  text: string;
  /** The start of a long text, for the list of what is unusual. */
  brief?: string;
  /** `grave` is repeated among what is unusual, and goes into the public notice. `none` says that nothing changes. */
  weight: 'grave' | 'plain' | 'none';
  /** It goes into the public notice, although it is not grave. */
  isPublic?: boolean;
}

const RESCHEDULINGS_SPELT_OUT = 4;

export function restatedIn({ levels, last }: Difference): LevelPair[] {
  return levels.filter((pair) => pair.day <= last && differs(pair));
}

function daysInWords(pairs: readonly LevelPair[]): string {
  const [first, last] = [pairs[0], pairs[pairs.length - 1]].map(({ day }) => longDate(day));
  return first === last ? `on ${first}` : `from ${first} to ${last}`;
}

function aboutLevels(difference: Difference, run: Run): Statement {
  const topic = 'Levels already calculated';
  const changed = restatedIn(difference);
  const restated = changed.filter(({ gap }) => gap !== null);
  const [withdrawn, gained] = [changed.filter((pair) => !pair.with), changed.filter((pair) => !pair.without)];
  const shown = (level: LevelPair['with']): string => withUnit(level?.published ?? null, levelFormat(run));
  const both = (pair: LevelPair): string =>
    `of ${longDate(pair.day)} goes from ${shown(pair.without)} to ${shown(pair.with)} (${signedBp(pair.gap ?? 0)})`;
  const [latest, widest] = [restated.at(-1), restated.toSorted(highest(({ gap }) => Math.abs(gap ?? 0))).at(0)];
  const sentences = [
    latest &&
      `It restates ${counted(restated.length, 'level')} already calculated, ${daysInWords(restated)}. The level ${both(latest)}.`,
    widest && widest !== latest && `The largest change is that the level ${both(widest)}.`,
    withdrawn.length > 0 &&
      `It withdraws ${counted(withdrawn.length, 'level')} already calculated, ${daysInWords(withdrawn)}, the last of which is ${shown(withdrawn.at(-1)?.without)}.`,
    gained.length > 0 && `It gives a level to ${counted(gained.length, 'day')} without one, ${daysInWords(gained)}.`,
  ].filter((each) => typeof each === 'string');
  if (sentences.length > 0) return { topic, text: sentences.join(' '), brief: sentences[0], weight: 'grave' };
  return difference.levels.some(({ day }) => day <= difference.last)
    ? { topic, text: 'They change only beyond the decimals that are published.', weight: 'plain' }
    : { topic, text: `None changes, up to ${longDate(difference.last)}.`, weight: 'none' };
}

function aboutLaterLevels({ levels, last }: Difference, run: Run): Statement[] {
  const later = levels.filter((pair) => pair.day > last && differs(pair));
  const [lost, latest] = [later.filter((pair) => !pair.with), later.findLast(({ gap }) => gap !== null)];
  const shown = (level: LevelPair['with']): string => withUnit(level?.published ?? null, levelFormat(run));
  const sentences = [
    lost.length > 0 &&
      (lost[0].day > run.end
        ? `There is no level after ${longDate(run.end)}.`
        : `There is no level ${daysInWords(lost)}.`),
    latest &&
      `At the last prices, the level of ${longDate(latest.day)} is ${shown(latest.with)} instead of ${shown(latest.without)} (${signedBp(latest.gap ?? 0)}).`,
  ].filter((each) => typeof each === 'string');
  return sentences.length === 0 ? [] : [{ topic: 'Later levels', text: sentences.join(' '), weight: 'plain' }];
}

function reschedulingInWords({ was, now }: Rescheduling, last: Day): string {
  if (!was)
    return now
      ? `It adds a rebalance on ${longDate(now.rebalanceDay)}, selected on ${longDate(now.selectionDay)}.`
      : '';
  const stage =
    was.rebalanceDay <= last
      ? `, which was selected on ${longDate(was.selectionDay)} and has already taken effect`
      : was.selectionDay <= last
        ? `, which was already selected on ${longDate(was.selectionDay)}`
        : '';
  const which = `the rebalance of ${longDate(was.rebalanceDay)}${stage}`;
  if (!now) return `It cancels ${which}.`;
  const selected =
    now.selectionDay === was.selectionDay
      ? ''
      : ` It is selected on ${longDate(now.selectionDay)} instead of ${longDate(was.selectionDay)}.`;
  return now.rebalanceDay === was.rebalanceDay
    ? `It changes ${which}.${selected}`
    : `It moves ${which}${stage && ','} to ${longDate(now.rebalanceDay)}.${selected}`;
}

function aboutSchedule({ reschedulings, last, horizon }: Difference): Statement {
  const topic = 'Rebalance days';
  if (reschedulings.length === 0) return { topic, text: 'No rebalance is cancelled, added or moved.', weight: 'none' };
  const more = reschedulings.length - RESCHEDULINGS_SPELT_OUT;
  const sentences = [
    ...reschedulings.slice(0, RESCHEDULINGS_SPELT_OUT).map((each) => reschedulingInWords(each, last)),
    ...(more > 0
      ? [`Up to ${longDate(horizon)}, ${counted(more, 'more rebalance changes', 'more rebalances change')}.`]
      : []),
  ];
  return { topic, text: sentences.join(' '), brief: sentences.slice(0, 2).join(' '), weight: 'grave' };
}

/** "holds A, and leaves out B. In all, 3% of its weight is allocated differently". */
function compositionInWords({ day, moves }: Composition, run: Run): string {
  const named = (status: string): string =>
    someOf(moves.filter((move) => move.status === status).map(({ security }) => security.name(day)));
  const [added, deleted] = [named('added'), named('deleted')];
  const lists = [added && `also holds ${added}`, deleted && `leaves out ${deleted}`].filter(Boolean);
  const shift = sum(moves, ({ before, after }) => Math.abs(after - before)) / 2;
  return `the index ${lists.length > 0 ? lists.join(', and ') : `holds the same ${nounOf(run.definition)}s`}. In all, ${inPercent(shift)} of its weight is allocated differently.`;
}

function aboutPastRebalances({ reselections }: Difference, run: Run): Statement[] {
  const first = reselections.at(0);
  if (!first) return [];
  const count = counted(
    reselections.length,
    'rebalance that has taken effect selects',
    'rebalances that have taken effect select',
  );
  const text = `${count} differently. On ${longDate(first.day)}, ${compositionInWords(first, run)}`;
  return [{ topic: 'Past rebalances', text, weight: 'plain' }];
}

function aboutHoldings({ holdings, laterHoldings }: Difference, run: Run): Statement[] {
  const topic = 'Holdings';
  if (!holdings) return [{ topic, text: `The index holds nothing after ${longDate(run.end)}.`, weight: 'plain' }];
  const close = `At the close of ${longDate(holdings.day)},`;
  if (holdings.moves.length > 0)
    return [{ topic, text: `${close} ${compositionInWords(holdings, run)}`, weight: 'plain' }];
  const same = `${close} they are the same.`;
  if (!laterHoldings || laterHoldings.moves.length === 0) return [{ topic, text: same, weight: 'none' }];
  const later = `On ${longDate(laterHoldings.day)}, at the last prices, ${compositionInWords(laterHoldings, run)}`;
  return [{ topic, text: `${same} ${later}`, weight: 'plain' }];
}

function aboutComing({ coming }: Difference, run: Run): Statement[] {
  const topic = 'Coming rebalances';
  if (coming.length === 0) return [];
  const first = coming.find(({ moves }) => moves.length > 0);
  if (first)
    return [
      {
        topic,
        text: `On ${longDate(first.day)}, on the data so far, ${compositionInWords(first, run)}`,
        weight: 'plain',
      },
    ];
  const days = coming.map(({ day }) => longDate(day));
  const when = days.length > 2 ? `up to ${days[days.length - 1]}` : `on ${allOf(days)}`;
  return [{ topic, text: `On the data so far, the selection ${when} is the same.`, weight: 'none' }];
}

/** `run` is the one with the proposal. */
export function differenceInWords(difference: Difference, run: Run): Statement[] {
  return [
    aboutLevels(difference, run),
    ...aboutLaterLevels(difference, run),
    aboutSchedule(difference),
    ...aboutPastRebalances(difference, run),
    ...aboutHoldings(difference, run),
    ...aboutComing(difference, run),
  ];
}
