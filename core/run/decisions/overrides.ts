import { type Day, iso } from '../../dates/day.ts';
import { nextRebalance, type ScheduledDays } from '../../dates/schedule.ts';
import type { Definition } from '../../formulas/registry.ts';
import { versionOn } from '../../formulas/rulebook.ts';
import type { Market } from '../../market/market.ts';
import { allOf, figure } from '../../words.ts';
import { withCurrentIds } from './decided-market.ts';
import { type Decision, decisionsTo } from './decision.ts';
import { keepsOutOn, type Removal, removalsIn } from './removals.ts';
import { rulebookOf } from './rulebook.ts';
import { type RuleFate, ruleFates } from './version-fates.ts';

interface Loss {
  /** Nothing is left of the earlier decision. */
  isWhole: boolean;
  /** What no longer holds, as a sentence. */
  text: string;
}

/** A decision that takes away all or part of an earlier proposal's. */
export interface Override extends Loss {
  earlier: Decision;
  by: Decision;
}

type To<Kind> = Extract<Decision, { action: Kind }>;

/** The index as it stood when a decision was taken, or just after. */
interface Standing {
  nextRebalance: (after: Day) => ScheduledDays | undefined;
  versionOn: (day: Day) => Definition;
}

interface Setting {
  before: (decision: Decision) => Standing;
  after: (decision: Decision) => Standing;
  /** After all the decisions. */
  final: () => Standing;
  nameOf: (decision: { id: string; date: Day }) => string;
}

const whole = (text: string): Loss => ({ isWhole: true, text });
const part = (text: string): Loss => ({ isWhole: false, text });

function byRemoval(earlier: Decision, removal: Removal, { nextRebalance: next }: Standing, who: string): Loss | null {
  const { date, until = Infinity } = removal;
  const leaves = `${who} leaves on ${iso(date)}`;
  if (earlier.action === 'keep') {
    const due = next(earlier.date - 1);
    if (!due) return null;
    const rebalance = `the rebalance of ${iso(due.rebalanceDay)}`;
    if (date > due.rebalanceDay)
      return date <= (next(due.rebalanceDay)?.rebalanceDay ?? Infinity)
        ? part(`${leaves}, although it was kept at ${rebalance}.`)
        : null;
    return date > due.selectionDay || until >= due.rebalanceDay
      ? whole(`${leaves}, so it is not kept at ${rebalance}.`)
      : null;
  }
  if (earlier.action === 'set-price' && keepsOutOn(earlier, date) && earlier.until > date)
    return part(`${leaves}, so the price of ${figure(earlier.price)} is not used up to ${iso(earlier.until)}.`);
  if (earlier.date <= date || earlier.date > until) return null;
  const lastsUntil = earlier.action === 'remove' || earlier.action === 'set-price' ? earlier.until : earlier.date;
  return {
    isWhole: (lastsUntil ?? Infinity) <= until,
    text: `${leaves}, so it is out already on ${iso(earlier.date)}.`,
  };
}

function ofOneSecurity(earlier: Decision, later: Decision, who: string): Loss | null {
  const isSameDay = earlier.date === later.date;
  if (earlier.action === 'remove' && later.action === 'reinstate' && keepsOutOn(earlier, later.date))
    return isSameDay
      ? whole(`${who} does not leave on ${iso(earlier.date)}.`)
      : part(`${who} may be selected again from ${iso(later.date)}.`);
  if (earlier.action === 'remove' && later.action === 'remove' && isSameDay)
    return whole(`The removal of ${who} on ${iso(later.date)} has other terms.`);
  if (earlier.action === 'apply-event' && later.action === 'apply-event' && isSameDay && earlier.type === later.type)
    return whole(`The ${later.type.replaceAll('-', ' ')} of ${who} on ${iso(later.date)} has other terms.`);
  if (earlier.action !== 'set-price' || later.action !== 'set-price') return null;
  const [from, to] = [Math.max(earlier.date, later.date), Math.min(earlier.until, later.until)];
  if (from > to) return null;
  return {
    isWhole: from === earlier.date && to === earlier.until,
    text: `${who} is valued at ${figure(later.price)} instead of ${figure(earlier.price)} ${from === to ? `on ${iso(from)}` : `from ${iso(from)} to ${iso(to)}`}.`,
  };
}

function fatesOf(earlier: To<'change-rules'>, later: To<'change-rules'>, { before, final }: Setting): RuleFate[] {
  if (later.date < earlier.date) return [];
  return ruleFates({
    old: before(earlier).versionOn(earlier.date),
    decided: earlier.definition,
    inForce: before(later).versionOn(later.date),
    later: later.definition,
    final: final().versionOn(later.date),
  });
}

const FATES = {
  'stays in part': 'keeps only part of that change',
  'goes back': 'goes back to what it was before',
  'changes again': 'changes again',
};

/** A version is a whole definition, so one that was written from an older text silently takes back what came between. */
function ofVersions(earlier: To<'change-rules'>, later: To<'change-rules'>, setting: Setting): Loss | null {
  const fates = fatesOf(earlier, later, setting);
  const lost = fates.flatMap(({ rule, fate }) => (fate === 'stays' ? [] : `the rule "${rule}" ${FATES[fate]}`));
  if (lost.length === 0) return null;
  return {
    isWhole: later.date === earlier.date && fates.every(({ fate }) => fate === 'goes back' || fate === 'changes again'),
    text: `From ${iso(later.date)}, ${allOf(lost)}.`,
  };
}

/** A postponement and a kept security each belong to one rebalance, which a later decision may move or cancel. */
function ofItsRebalance(earlier: To<'keep' | 'postpone'>, later: Decision, setting: Setting): Loss | null {
  const [was, now] = [setting.before(later), setting.after(later)].map(
    ({ nextRebalance: next }) => next(earlier.date - 1)?.rebalanceDay,
  );
  if (was === undefined) return null;
  if (later.action === 'end')
    return was > later.date
      ? whole(`The index ends on ${iso(later.date)}, before the rebalance of ${iso(was)}.`)
      : null;
  if (now === undefined || now === was) return null;
  if (earlier.action === 'keep')
    return part(`${setting.nameOf(earlier)} is kept at the rebalance of ${iso(now)} instead of ${iso(was)}.`);
  return later.action === 'postpone'
    ? part(`The rebalance that it put on ${iso(was)} moves again, to ${iso(now)}.`)
    : whole(`The rebalance that it put on ${iso(was)} no longer takes place on that day.`);
}

function lossOf(earlier: Decision, later: Decision, removals: readonly Removal[], setting: Setting): Loss | null {
  const movesRebalances = ['postpone', 'change-rules', 'end'].includes(later.action);
  if ((earlier.action === 'keep' || earlier.action === 'postpone') && movesRebalances)
    return ofItsRebalance(earlier, later, setting);
  if (later.action === 'end')
    return earlier.date > later.date
      ? whole(`The index ends on ${iso(later.date)}, before ${iso(earlier.date)}.`)
      : null;
  if (earlier.action === 'change-rules' && later.action === 'change-rules') return ofVersions(earlier, later, setting);
  if (!('id' in earlier && 'id' in later) || earlier.id !== later.id) return null;
  const who = setting.nameOf(later);
  // A removal that was itself annulled or cut short overrides only as far as it stands.
  const removal = removals.find(({ id, date, name }) => id === later.id && date === later.date && name === later.name);
  return (
    ofOneSecurity(earlier, later, who) ??
    (removal && later.action === 'remove' ? byRemoval(earlier, removal, setting.before(later), who) : null)
  );
}

/** Whether nothing is left of any decision of that proposal. */
export function isWhollyOverridden(
  name: string,
  decisions: readonly Decision[],
  overrides: readonly Override[],
): boolean {
  const lost = overrides.filter(({ earlier, isWhole }) => isWhole && earlier.name === name);
  return lost.length === decisions.filter((each) => each.name === name).length;
}

function settingOf(definition: Definition, market: Market, decisions: readonly Decision[]): Setting {
  const calendar = market.calendars.join(definition.calendar);
  const standing = (count: number): Standing => {
    const rulebook = rulebookOf(definition, calendar, decisions.slice(0, count));
    return {
      nextRebalance: (after) => nextRebalance(rulebook.schedule, calendar, after),
      versionOn: (day) => versionOn(definition, rulebook, day),
    };
  };
  return {
    before: (decision) => standing(decisions.indexOf(decision)),
    after: (decision) => standing(decisions.indexOf(decision) + 1),
    final: () => standing(decisions.length),
    nameOf: ({ id, date }) => market.security(id)?.name(date) ?? id,
  };
}

/** The earlier rule changes that the last version in `taken` carries forward, each with the rules that stay. */
export function carriedForward(
  definition: Definition,
  market: Market,
  taken: readonly Decision[],
): { name: string; rules: string[] }[] {
  const versions = decisionsTo('change-rules', taken);
  const setting = settingOf(definition, market, taken);
  return versions.slice(0, -1).flatMap((earlier) => {
    const kept = fatesOf(earlier, versions[versions.length - 1], setting).filter(({ fate }) => fate === 'stays');
    return kept.length > 0 ? { name: earlier.name, rules: kept.map(({ rule }) => rule) } : [];
  });
}

/** `taken` are in the order in which they were taken. The actions of one proposal do not override each other. */
export function overridesIn(definition: Definition, market: Market, taken: readonly Decision[]): Override[] {
  const decisions = withCurrentIds(taken, market).filter(({ action }) => action !== 'anchor');
  const setting = settingOf(definition, market, decisions);
  const removals = removalsIn(decisions);
  return decisions.flatMap((earlier, position) => {
    const found: Override[] = [];
    for (const by of decisions.slice(position + 1)) {
      const loss = by.name === earlier.name ? null : lossOf(earlier, by, removals, setting);
      if (loss) found.push({ earlier, by, ...loss });
      // What is gone, or has ended, cannot be overridden again.
      if (loss?.isWhole || (loss && by.action === 'reinstate')) break;
    }
    return found;
  });
}
