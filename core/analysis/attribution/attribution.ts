import { type Day, iso, lastOnOrBefore } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import type { Part } from '../../formulas/contribution.ts';
import type { Security } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import { highest, inTurn, lowest } from '../../order.ts';
import { type Progress, silent } from '../../progress.ts';
import type { Run } from '../../run/run.ts';
import { oneOf } from '../../words.ts';
import { dailyContributions } from './daily-contributions.ts';
import { GROUP_ORDER, type Grouping, groupingsOf, groupsOn } from './groupings.ts';

export interface AttributedGroup {
  name: string;
  /** Null unless the group is one security. */
  security: Security | null;
  /** The group's mean start-of-day weight over the period. */
  weight: number;
  /** One for each of the attribution's `parts`. */
  parts: number[];
  total: number;
}

/** Figures are fractions of the first level; for a yield, percentage points. */
export interface Attribution {
  /** The closes that the period runs between. */
  from: Day;
  to: Day;
  firstLevel: number;
  lastLevel: number;
  /** The total change, calculated from the first and last level only. The parts add up to it. */
  change: number;
  parts: readonly Part[];
  totals: number[];
  groups: AttributedGroup[];
  /** The cumulative parts and total change on each day that has a level. */
  path: { day: Day; parts: number[]; change: number }[];
}

export interface Period {
  /** Defaults to the run's first close. */
  since?: Day | undefined;
  until?: Day | undefined;
}

/** The last close with a level on or before each end of the period. */
function closesOf({ days, definition }: Run, { since, until }: Period): [Day, Day] {
  const [first, last] = [days[0], days[days.length - 1]];
  const outside =
    [since, until].find((day) => day !== undefined && day < first) ??
    (since !== undefined && since > last ? since : undefined);
  if (outside !== undefined)
    throw new Failure(
      'bad-input',
      `${iso(outside)} is outside the run: ${definition.id} has levels from ${iso(first)} to ${iso(last)}.`,
      'Choose a period inside those dates.',
    );
  if (since !== undefined && until !== undefined && since > until)
    throw new Failure(
      'bad-usage',
      `The period starts on ${iso(since)}, after its end on ${iso(until)}.`,
      'Give the earlier day first.',
    );
  return [days[lastOnOrBefore(days, since ?? first)], days[lastOnOrBefore(days, until ?? last)]];
}

const IN_ORDER = inTurn<AttributedGroup>(
  lowest(({ name, security }) => (!security && GROUP_ORDER.includes(name) ? GROUP_ORDER.indexOf(name) : Infinity)),
  highest(({ total }) => total),
  lowest(({ name }) => name),
);

/** Splits the change in level into parts and groups. Daily index points are additive, so they link exactly. */
export function attribute(run: Run, by: Grouping, period: Period = {}, progress: Progress = silent): Attribution {
  const { definition, closes, formula } = run;
  if (by !== 'security' && !groupingsOf(run).includes(by))
    throw new Failure(
      'bad-usage',
      `${definition.id} cannot be grouped by ${by}.`,
      `Group it by ${oneOf(groupingsOf(run))}.`,
    );
  const [from, to] = closesOf(run, period);
  const [first, last] = [lastOnOrBefore(closes.days, from), lastOnOrBefore(closes.days, to)];
  const { parts } = formula.attribution;
  const withLevel = new Set(run.days);
  const firstLevel = closes.level(first);
  const unit = formula.unit.compounds ? firstLevel : 1;
  const totals = parts.map(() => 0);
  const sums = new Map<string | Security, Pick<AttributedGroup, 'weight' | 'parts'>>();
  const path = [{ day: from, parts: [...totals], change: 0 }];

  let done = 0;
  for (const { before, after, contributions } of dailyContributions(run, first, last)) {
    progress('Attributing', (done += 1), last - first);
    const groupOf = groupsOn(run, by, before.day);
    for (const { source, weight, points } of contributions) {
      const key = groupOf(source);
      let group = sums.get(key);
      if (!group) sums.set(key, (group = { weight: 0, parts: parts.map(() => 0) }));
      group.weight += weight / (last - first);
      for (let at = 0; at < parts.length; at += 1) {
        const gain = (points[parts[at]] ?? 0) / unit;
        group.parts[at] += gain;
        totals[at] += gain;
      }
    }
    if (withLevel.has(after.day))
      path.push({ day: after.day, parts: [...totals], change: (after.level - firstLevel) / unit });
  }

  const groups = [...sums].map(([key, group]): AttributedGroup => ({
    ...(typeof key === 'string' ? { name: key, security: null } : { name: key.name(to), security: key }),
    ...group,
    total: sum(group.parts, (gain) => gain),
  }));
  const lastLevel = closes.level(last);
  const change = (lastLevel - firstLevel) / unit;
  return { from, to, firstLevel, lastLevel, change, parts, totals, groups: groups.sort(IN_ORDER), path };
}
