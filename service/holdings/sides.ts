import { isOfOneMarket } from '../../core/analysis/attribution/groupings.ts';
import type { Run } from '../../core/run/run.ts';
import { type Day, iso, lastOnOrBefore } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { columnsOf, type HoldingColumn } from '../../core/holdings/columns.ts';
import { withGains } from '../../core/holdings/gains.ts';
import { type Group, groupingBy, type HoldingsGrouping } from '../../core/holdings/grouping.ts';
import { holdingsAt, parentAt, type Snapshot } from '../../core/holdings/snapshot.ts';
import { highest, inTurn, lowest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { sourceInWords } from '../runs/provenance.ts';
import { runOf } from '../runs/run-cache.ts';
import type { Session } from '../session.ts';
import { keptSnapshot, withKeptCells } from './kept-snapshots.ts';
import { PARENT } from './requests.ts';

/** An index or a parent whose holdings are looked at. */
export interface Side {
  label: string;
  run: Run;
  isParent: boolean;
  columns: ReadonlyMap<string, HoldingColumn>;
  /** Null where it has no level on that day, or shortly before it. */
  on: (day: Day, options?: { gains?: boolean }) => Snapshot | null;
}

/** Another index's holdings outlast a holiday of its own, but not the end of its data. */
const OLDEST_LEVEL_DAYS = 5;

export function sideOf(session: Session, shown: Run, isParent = false): Side {
  // A curve of a month ago may be from before the first day shown.
  const run = shown.whole ?? shown;
  return {
    ...{ label: isParent ? 'Parent' : run.definition.id, run: shown, isParent },
    columns: withKeptCells(columnsOf(run, (origin) => sourceInWords(session, origin))),
    on(day, { gains = false } = {}) {
      const position = lastOnOrBefore(run.days, day);
      if (position < 0 || run.days[position] < day - OLDEST_LEVEL_DAYS) return null;
      if (isParent) return keptSnapshot(run, `parent ${position}`, () => parentAt(run, position));
      const snapshot = keptSnapshot(run, `holdings ${position}`, () => holdingsAt(run, position));
      // On its holiday an index has its last holdings, but no return.
      return gains && snapshot.day === day
        ? keptSnapshot(run, `gains ${position}`, () => withGains(snapshot, run))
        : snapshot;
    },
  };
}

/** An index of indices has no universe with market values. */
export const hasParent = ({ columns }: Side): boolean => columns.has('market_value') || columns.has('free_float_value');

/** Whether two indices' returns to that day are over the same days. After a holiday of one of them they are not. */
export function shareSpan(one: Run, other: Run, day: Day): boolean {
  const [own, others] = [one, other].map((run) => {
    const { days } = run.whole ?? run;
    const at = lastOnOrBefore(days, day);
    return `${days[at - 1]} ${days[at]}`;
  });
  return own === others;
}

/** The run, and what it is set against: its parent, or another index's own history. */
export function sidesOf(session: Session, run: Run, against: string | undefined, progress: Progress): Side[] {
  const own = sideOf(session, run);
  if (against === undefined) return [own];
  if (against.toLowerCase() === PARENT) {
    if (hasParent(own)) return [own, sideOf(session, run, true)];
    throw new Failure(
      'bad-usage',
      `${own.label} selects no securities, so it has no parent.`,
      'Set it against another index.',
    );
  }
  const other = sideOf(session, runOf(session, { index: against }, progress).run);
  const label = other.label === own.label ? `${other.label} itself` : other.label;
  const on: Side['on'] = (day, { gains = false } = {}) =>
    other.on(day, { gains: gains && shareSpan(run, other.run, day) });
  return [own, { ...other, label, on }];
}

export function columnNamed({ columns, label, isParent }: Side, name: string): HoldingColumn {
  const column = columns.get(name);
  if (column && !(isParent && column.isOwn)) return column;
  if (column)
    throw new Failure(
      'bad-usage',
      `The parent has no ${name}: it is a list of securities at market value, and has no level or holdings of its own.`,
      'Choose another field, or another index to compare with.',
    );
  throw new Failure(
    'bad-usage',
    `The holdings of ${label} have no field "${name}".`,
    `Choose from ${[...columns.keys()].join(', ')}.`,
  );
}

/** One grouping for each side, with the same bands and names. `asked` is a field, or `field:width`. */
export function groupingsOf(sides: readonly Side[], asked: string, day: Day): HoldingsGrouping[] {
  const [name, text] = asked.split(':') as [string, string?];
  const columns = sides.map((side) => columnNamed(side, name));
  const { type } = columns[0].facts;
  if (text !== undefined && (!(Number(text) > 0) || type === 'text' || type === 'date'))
    throw new Failure(
      'bad-usage',
      `"${asked}" is not a grouping.`,
      'Give a field. A number may have the width of its bands after a colon, as in yield:0.5.',
    );
  const sample = (): Snapshot => requireSnapshot(sides[0], day, columns[0].isGain ?? false);
  const currencies = new Set(sides.map(({ run }) => run.definition.currency));
  const isAbroad = currencies.size > 1 || !sides.every(({ run }) => isOfOneMarket(run));
  const first = groupingBy(columns[0], { width: text === undefined ? undefined : Number(text), sample, isAbroad });
  const chosen = first.name.split(':').at(1);
  const width = chosen === undefined ? undefined : Number(chosen);
  return [first, ...columns.slice(1).map((column) => groupingBy(column, { width, sample, isAbroad }))];
}

/** The last day with a level on or before the day asked for. */
export function levelDay({ days, definition }: Run, asked: Day | undefined): Day {
  const at = lastOnOrBefore(days, asked ?? Infinity);
  if (at >= 0) return days[at];
  throw new Failure(
    'bad-usage',
    `${definition.id} has no level on or before ${iso(asked as Day)}: its first is on ${iso(days[0])}.`,
    'Choose a later day.',
  );
}

export function requireSnapshot(side: Side, day: Day, gains: boolean): Snapshot {
  const snapshot = side.on(day, { gains });
  if (snapshot) return snapshot;
  const { days } = side.run;
  throw new Failure(
    'bad-usage',
    `${side.label} has no level on ${iso(day)}: its levels run from ${iso(days[0])} to ${iso(days[days.length - 1])}.`,
    'Choose another day, or another index to compare with.',
  );
}

/** Groups with an order of their own keep it. The others go by weight, and what is no security comes last. */
export function inDisplayOrder<Item extends Group & { weight: number }>(groups: Iterable<Item>): Item[] {
  return [...groups].sort(
    inTurn(
      lowest(({ rank }) => rank ?? -Infinity),
      highest(({ weight }) => weight),
      lowest(({ name }) => name),
    ),
  );
}
