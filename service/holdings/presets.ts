import { addMonths, iso } from '../../core/dates/day.ts';
import type { ColumnFacts } from '../../core/holdings/columns.ts';
import type { Progress } from '../../core/progress.ts';
import { capitalised } from '../../core/words.ts';
import { shownRunOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { GroupTally } from './group-figures.ts';
import { PARENT, type ViewSettings } from './requests.ts';
import { savedViews } from './saved-views.ts';
import { groupingsOf, hasParent, levelDay, requireSnapshot, type Side, sideOf } from './sides.ts';

export interface NamedView {
  name: string;
  settings: ViewSettings;
}

/** What Explore offers for one index. */
export interface ExploreChoices {
  columns: (ColumnFacts & { isGain: boolean })[];
  presets: NamedView[];
  saved: NamedView[];
}

/** The groups of a field among the latest holdings, the heaviest first. */
function groupsIn(side: Side, name: string): string[] {
  if (!side.columns.has(name)) return [];
  const day = levelDay(side.run, undefined);
  const snapshot = requireSnapshot(side, day, false);
  const tally = new GroupTally();
  for (const [at, group] of groupingsOf([side], name, day)[0].groups(snapshot).entries())
    if (typeof snapshot.lines[at].of !== 'string') tally.add(group, snapshot.lines[at].weight ?? 0);
  return tally.names;
}

function broadPresets(side: Side, lastMonth: NamedView['settings']): NamedView[] {
  const [countries, sectors] = [groupsIn(side, 'country'), groupsIn(side, 'sector')];
  const by = countries.length > 1 ? 'country' : sectors.length > 1 ? 'sector' : 'term';
  const government = sectors.find((name) => name === 'Federal' || name === 'Sovereign');
  const curve = by === 'country' ? { by, only: countries[0] } : by === 'sector' ? { by, only: government } : {};
  const [rows, hasIssuers] = [groupsIn(side, 'rating').length > 1 ? 'rating' : by, groupsIn(side, 'issuer').length > 1];
  return [
    { name: `Weight by ${by} over time`, settings: { view: 'lines', measure: 'weight', by } },
    { name: `Duration by ${by}`, settings: { view: 'bars', measure: 'duration', by } },
    {
      name: hasIssuers ? 'Ten largest issuers' : 'Ten largest holdings',
      settings: { view: 'bars', measure: 'weight', by: hasIssuers ? 'issuer' : 'name', top: '10' },
    },
    {
      name: 'Yield against duration',
      settings: { view: 'scatter', measure: 'yield', x: 'duration', by: by === 'term' ? undefined : by },
    },
    { name: 'Curve against last month', settings: { ...lastMonth, ...curve } },
    ...(rows === 'term'
      ? []
      : [
          {
            name: `${capitalised(rows)} and term`,
            settings: { view: 'table', measure: 'weight', by: rows, across: 'term' } as const,
          },
        ]),
    { name: 'Against the parent', settings: { view: 'bars', measure: 'weight', by: 'term', against: PARENT } },
  ];
}

/** The usual questions, fitted to what the index holds. */
function presetsFor(side: Side): NamedView[] {
  const { formula, days } = side.run.whole ?? side.run;
  const hasLastMonth = addMonths(days[days.length - 1], -1) >= days[0];
  const curve = {
    view: 'curves',
    measure: 'yield',
    x: 'years_to_maturity',
    days: hasLastMonth ? '1m' : iso(days[0]),
  } as const;
  const weights: NamedView[] = [
    { name: 'Weights over time', settings: { view: 'areas', measure: 'weight', by: 'name', top: '10' } },
    { name: 'Ten largest holdings', settings: { view: 'bars', measure: 'weight', by: 'name', top: '10' } },
    { name: "The day's contributions", settings: { view: 'bars', measure: 'contribution', by: 'name' } },
  ];
  const parent: NamedView = {
    name: 'Against the parent',
    settings: { view: 'bars', measure: 'weight', by: 'name', against: PARENT },
  };
  if (!side.columns.has('yield')) return hasParent(side) ? [...weights, parent] : weights;
  if (formula.isBroad) return broadPresets(side, curve);
  return [
    { name: 'Curve against last month', settings: { ...curve, against: PARENT } },
    { name: 'Duration over time', settings: { view: 'lines', measure: 'duration' } },
    { name: 'Yield against duration', settings: { view: 'scatter', measure: 'yield', x: 'duration', against: PARENT } },
    weights[0],
  ];
}

/** A saved view is offered for every index that has its fields. */
export function exploreChoices(session: Session, request: RunRequest, progress: Progress): ExploreChoices {
  const side = sideOf(session, shownRunOf(session, request, progress).run);
  const fits = ({ settings: { measure, x, by, across } }: NamedView): boolean =>
    [measure, x, by, across].every((name) => name === undefined || side.columns.has(name.split(':')[0]));
  return {
    columns: [...side.columns.values()].map(({ facts, isGain = false }) => ({ ...facts, isGain })),
    presets: presetsFor(side),
    saved: savedViews(session).filter(fits),
  };
}
