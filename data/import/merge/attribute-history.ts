import { type Day, iso } from '../../../core/dates/day.ts';
import { NO_VALUE, typeOfValue } from '../../../core/market/attributes.ts';
import { median } from '../../../core/numbers/median.ts';
import { lowest } from '../../../core/order.ts';
import { counted, someOf } from '../../../core/words.ts';
import type { SheetLoad } from '../sheet-load.ts';
import { byLabel, incoming, type Stored } from './known-facts.ts';

// What only shows when an attribute's new rows are put beside those that it already has.

/** Percent against fractions is 100 times, less what the values themselves have moved. */
const OTHER_UNIT = 30;
/** Inside one file, fewer securities than this may all have moved so far by chance. */
const FEWEST_IN_ONE_FILE = 3;

interface Entry {
  id: string;
  /** -Infinity for a row without one. */
  date: Day;
  value: string;
  line: number;
  /** Null for a stored row. */
  load: SheetLoad | null;
}

/** An attribute's rows as they will be after the import, oldest first. */
function historyOf(name: string, added: readonly Entry[], { market }: Stored): Entry[] {
  const before = market
    .rows('attributes')
    .filter(({ attribute }) => attribute === name)
    .map(({ id, date, value, line }): Entry => ({ id, date: date ?? -Infinity, value, line, load: null }));
  const current = new Map([...before, ...added].map((entry) => [`${entry.date} ${entry.id}`, entry]));
  return [...current.values()].sort(lowest(({ date }) => date));
}

const sizeOf = ({ value }: Entry): number => Math.abs(Number(value));
type Pair = [earlier: Entry, later: Entry];

function warnOfUnit(name: string, pair: Pair): void {
  const [other, own] = pair[1].load ? pair : [pair[1], pair[0]];
  const place = other.load
    ? `on line ${other.line}${other.load === own.load ? '' : ` of ${other.load.label}`}`
    : 'in the workspace';
  const dated = Number.isFinite(other.date) ? `, for ${iso(other.date)}` : '';
  own.load?.warnings.add(
    `${name} seems to change its unit: ${own.id} has ${own.value} on line ${own.line}, but ${other.id === own.id ? '' : `${other.id} has `}${other.value} ${place}${dated}. A rule would compare them as they stand. Write all in one unit (4% is stored as 4, and 0.04 as 0.04), and import them again.`,
  );
}

/** A step from one date to the next on which most securities move by a factor that only a unit explains. */
function stepOfUnit(figures: readonly Entry[]): Pair | undefined {
  const last = new Map<string, Entry>();
  for (const sameDay of Map.groupBy(figures, ({ date }) => date).values()) {
    const pairs = sameDay.flatMap((entry): Pair[] => {
      const earlier = last.get(entry.id);
      last.set(entry.id, entry);
      return earlier && (earlier.load ?? entry.load) ? [[earlier, entry]] : [];
    });
    for (const sign of [1, -1]) {
      const far = pairs.filter(([a, b]) => (sizeOf(b) / sizeOf(a)) ** sign >= OTHER_UNIT);
      const isEnough = far.length >= FEWEST_IN_ONE_FILE || far.some(([a, b]) => a.load !== b.load);
      if (isEnough && 2 * far.length > pairs.length) return far[0];
    }
  }
  return undefined;
}

/** A file about other securities, whose values all lie far to one side of the rest. */
function fileApart(figures: readonly Entry[]): Pair | undefined {
  for (const [load, own] of Map.groupBy(figures, (entry) => entry.load)) {
    const others = figures.filter((entry) => entry.load !== load);
    if (!load || own.length < 2 || others.length < 2) continue;
    const [low, high] = [own, others].map((side) => side.map(sizeOf).sort((a, b) => a - b)).sort(lowest(median));
    if (median(high) >= OTHER_UNIT * median(low) && high[0] > low[low.length - 1]) return [others[0], own[0]];
  }
  return undefined;
}

function warnOfBlanks(load: SheetLoad, name: string, history: readonly Entry[]): void {
  const blanks = load.blankAttributes.filter(({ attribute }) => attribute === name);
  if (blanks.length === 0) return;
  const byId = Map.groupBy(history, ({ id }) => id);
  const carried = blanks.flatMap(({ id, date, line }) => {
    const held = byId.get(id)?.findLast((entry) => entry.date <= date);
    if (!held || held.value === NO_VALUE || held.date === date) return [];
    return `${id} on line ${line} keeps ${held.value}${Number.isFinite(held.date) ? ` of ${iso(held.date)}` : ''}`;
  });
  if (carried.length > 0)
    load.warnings.add(
      `${counted(carried.length, 'blank cell')} of ${name} ${carried.length === 1 ? 'leaves' : 'leave'} an older value in force: ${someOf(carried)}. To end a value, write ${NO_VALUE}.`,
    );
}

/** Warns where an attribute seems to change its unit, and where a blank cell leaves an older value in force. */
export function warnOfAttributeHistory(loads: readonly SheetLoad[], stored: Stored): void {
  const added = Map.groupBy(incoming(loads.toSorted(byLabel), 'attributes'), ({ attribute }) => attribute ?? '');
  const blank = loads.flatMap(({ blankAttributes }) => blankAttributes.map(({ attribute }) => attribute));
  for (const name of new Set([...added.keys(), ...blank])) {
    const entries = (added.get(name) ?? []).map(({ id, date, value, line, load }): Entry => ({
      id,
      date: date ?? -Infinity,
      value: value ?? NO_VALUE,
      line,
      load,
    }));
    const history = historyOf(name, entries, stored);
    const figures = history.filter((entry) => typeOfValue(entry.value) === 'number' && sizeOf(entry) > 0);
    const pair = stepOfUnit(figures) ?? fileApart(figures);
    if (pair) warnOfUnit(name, pair);
    for (const load of loads) warnOfBlanks(load, name, history);
  }
}
