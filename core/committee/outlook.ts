import { proForma } from '../analysis/pro-forma.ts';
import { changesAhead, changesAt, type RebalanceChanges } from '../analysis/rebalance-changes.ts';
import { type Day, iso } from '../dates/day.ts';
import { nextRebalance, type ScheduledDays } from '../dates/schedule.ts';
import { Failure } from '../failure.ts';
import type { Run } from '../run/run.ts';
import type { Selection } from '../selection/select.ts';

/** One rebalance of a run, as it was known on some day. */
export interface Outlook extends ScheduledDays {
  run: Run;
  /** `preliminary` until the selection day, `selected` until the rebalance day. */
  stage: 'preliminary' | 'selected' | 'done';
  /** The as-of date. No later data is used. */
  knownOn: Day;
  selection: Selection;
  changes: RebalanceChanges;
}

/** The first rebalance after the close of `day`, on the data up to that day or the run's end. */
export function outlookAfter(run: Run, day: Day): Outlook {
  const { definition, rulebook, calendar } = run;
  if (day < run.days[0])
    throw new Failure(
      'missing-data',
      `${definition.id} has no pro forma as of ${iso(day)}: its first level is that of ${iso(run.days[0])}.`,
      'Choose a later day, or import earlier data.',
    );
  const knownOn = calendar.onOrBefore(Math.min(day, run.end));
  const next = nextRebalance(rulebook.schedule, calendar, day);
  const ending = run.decisions.find(({ action, date }) => action === 'end' && next && date < next.rebalanceDay);
  const found = next && !ending ? proForma(run, knownOn, next) : undefined;
  if (!found)
    throw new Failure(
      'bad-input',
      `${definition.id} has no rebalance after ${iso(day)}${ending ? `: ${ending.name} ends it on ${iso(ending.date)}` : ''}.`,
      'Choose an earlier day.',
    );
  const { selection, selectionDay, preliminary } = found;
  const days = { knownOn, rebalanceDay: selection.rebalanceDay };
  return {
    ...{ ...days, run, selection, selectionDay },
    stage: preliminary ? 'preliminary' : 'selected',
    changes: changesAhead(run, selection, knownOn),
  };
}

/** The outlook for the rebalance on `day` if there is one, and otherwise for the next, as known on `day`. */
export function outlookOn(run: Run, day: Day): Outlook {
  if (nextRebalance(run.rulebook.schedule, run.calendar, day - 1)?.rebalanceDay !== day) return outlookAfter(run, day);
  const selection = run.rebalances.find(({ rebalanceDay }) => rebalanceDay === day);
  if (!selection) return outlookAfter(run, day - 1);
  const { selectionDay } = selection;
  const changes = changesAt(run, selection);
  return { run, selection, selectionDay, rebalanceDay: day, stage: 'done', knownOn: day, changes };
}
