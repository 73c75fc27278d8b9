import { iso } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import type { Run } from '../../run/run.ts';
import { compareLists, type ListComparison } from './constituents.ts';
import { type DayGap, gapsOf, type LackingDay, lackingDays, levelFit, type LevelFit } from './gaps.ts';
import type { Official } from './official.ts';

export const DEFAULT_TOLERANCE = 1;

export interface Reconciliation {
  run: Run;
  official: Official;
  /** In basis points. */
  tolerance: number;
  gaps: DayGap[];
  fit: LevelFit | null;
  lacking: LackingDay[];
  lists: ListComparison[];
  /** No level or weight is beyond the tolerance, and both sides hold the same securities. */
  agrees: boolean;
}

function nothingInCommon({ definition, start, end }: Run, { name, levels, lists }: Official): Failure {
  const days = [...levels.map(({ date }) => date), ...lists.map(({ day }) => day)].sort((a, b) => a - b);
  return new Failure(
    'missing-data',
    `There is nothing to compare: the run of ${definition.id} is from ${iso(start)} to ${iso(end)}, and the official figures of ${name} are from ${iso(days[0])} to ${iso(days[days.length - 1])}.`,
    'Choose dates, or import data, so that they share two levels or a list of constituents.',
  );
}

export function reconcile(run: Run, official: Official, tolerance: number): Reconciliation {
  const gaps = gapsOf(run, official);
  const fit = levelFit(run, gaps, tolerance);
  const lists = compareLists(run, official, tolerance);
  if (!fit && lists.length === 0) throw nothingInCommon(run, official);
  const agrees = !fit?.exceeds && lists.every(({ differences }) => differences.length === 0);
  return { run, official, tolerance, gaps, fit, lacking: lackingDays(run, official), lists, agrees };
}
