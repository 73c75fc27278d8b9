import { type Day, iso } from '../../core/dates/day.ts';
import { valueOf } from '../../core/fields/field.ts';
import { FIELDS } from '../../core/fields/registry.ts';
import type { Security } from '../../core/market/security.ts';
import type { Drawn, Plan, SecurityPoint } from './exploration.ts';
import { GroupTally, shownGroups, withoutNaming } from './group-figures.ts';

/** A government is one issuer, however its bills and bonds spell its name. */
function issuerOf(security: Security, day: Day): string {
  const isState = valueOf(FIELDS.issuer_type, security, day) === 'sovereign';
  return `${valueOf(isState ? FIELDS.country : FIELDS.issuer, security, day)} ${security.terms(day).currency}`;
}

/** Each security that has both figures, on each day and for each side. */
export function securityPoints(plan: Plan): Drawn & { leftOut: number } {
  const tally = new GroupTally();
  const all = plan.days.flatMap((day) =>
    plan.sides.flatMap((_side, side) => {
      const snapshot = plan.snapshot(side, day);
      if (!snapshot) return [];
      const [xs, ys] = [plan.xs?.[side].cells(snapshot) ?? [], plan.measures[side].cells(snapshot)];
      const groups = plan.by?.[side].groups(snapshot);
      return snapshot.lines.flatMap(({ of: security, weight = 0 }, at) => {
        if (typeof security === 'string') return [];
        if (groups) tally.add(groups[at], side === 0 ? weight : weight * 1e-9);
        return { security, day, side, group: groups?.[at].name ?? null, x: xs[at], y: ys[at] };
      });
    }),
  );
  const by = shownGroups(tally, plan);
  const only = plan.request.only === undefined ? null : (by?.groups[0] ?? null);
  const wanted = all.filter(({ group }) => only === null || group === only);
  const points = wanted.flatMap(({ security, day, side, group, x, y }): SecurityPoint[] =>
    x === null || y === null
      ? []
      : [
          {
            day: iso(day),
            side,
            id: security.id,
            name: security.name(day),
            group: group && (by?.nameOf(group) ?? null),
            x,
            y,
          },
        ],
  );
  return {
    ...{ by: withoutNaming(by), across: null, narrowing: { groups: tally.names, only }, figures: [], points },
    isOneCurve: new Set(wanted.map(({ security, day }) => issuerOf(security, day))).size === 1,
    leftOut: wanted.length - points.length,
  };
}
