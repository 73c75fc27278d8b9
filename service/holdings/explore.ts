import { type Day, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { HoldingColumn } from '../../core/holdings/columns.ts';
import type { Snapshot } from '../../core/holdings/snapshot.ts';
import type { Progress } from '../../core/progress.ts';
import { caveatsOf } from '../../core/run/caveats.ts';
import { counted, someOf } from '../../core/words.ts';
import { proxiesOn, staleOn } from '../indices/day-view.ts';
import { shownRunOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { inSpareTime } from '../workers/spare-time.ts';
import type { Exploration, Plan } from './exploration.ts';
import { groupFigures } from './group-figures.ts';
import { blanksCaution } from './holdings-table.ts';
import { MOST_LINES } from './kept-snapshots.ts';
import type { ViewRequest } from './requests.ts';
import { securityPoints } from './security-points.ts';
import { columnNamed, groupingsOf, levelDay, requireSnapshot, shareSpan, type Side, sidesOf } from './sides.ts';
import { curveDays, lastDaysOf, usualPeriod } from './view-days.ts';

const hasPoints = ({ view }: ViewRequest): boolean => view === 'scatter' || view === 'curves';
const isOverTime = ({ view }: ViewRequest): boolean => view === 'lines' || view === 'areas';

/** Fills in what a view needs and was not told, and drops what it does not use. */
function completed(request: ViewRequest, { columns }: Side): ViewRequest {
  const { view, by, across } = request;
  const hasYield = columns.has('yield');
  if (request.only !== undefined && by === undefined)
    throw new Failure(
      'bad-usage',
      `"${request.only}" is a group, but the view has no grouping.`,
      'Say what to group by.',
    );
  if (hasPoints(request)) {
    const usualX = !hasYield ? 'return' : view === 'curves' ? 'years_to_maturity' : 'duration';
    return {
      ...request,
      measure: request.measure ?? (hasYield ? 'yield' : 'weight'),
      x: request.x ?? usualX,
      across: undefined,
    };
  }
  if (view === 'table' && (by === undefined || across === undefined))
    throw new Failure(
      'bad-usage',
      'A two-way table needs two groupings.',
      'Choose one for its rows, and one for its columns.',
    );
  return {
    ...{ ...request, measure: request.measure ?? 'weight', x: undefined },
    by: by ?? (view === 'bars' ? 'name' : undefined),
    across: view === 'table' ? across : undefined,
  };
}

/** A figure is shown only where it has a meaning. */
function requireMeaning({ request, measures, xs, by, sides }: Plan): void {
  const [{ facts }] = measures;
  const refuse = (message: string, remedy: string): never => {
    throw new Failure('bad-usage', message, remedy);
  };
  if (!hasPoints(request) && facts.total === null)
    refuse(`${facts.label} has no total or mean for a group.`, 'Choose another measure, or show it as a scatter.');
  if (request.view === 'areas' && facts.total !== 'sum')
    refuse(`${facts.label} is a mean, and means do not add up, so they cannot be stacked.`, 'Show it as lines.');
  for (const [own, other] of [measures, xs ?? [], by?.map(({ column }) => column) ?? []].filter(
    (each) => each.length > 1,
  ))
    if (own.facts.unit !== other.facts.unit)
      refuse(
        `${own.facts.label} is in ${own.facts.unit} for ${sides[0].label}, and in ${other.facts.unit} for ${sides[1].label}.`,
        'Choose another field, or an index of the same kind and currency.',
      );
}

function titleOf({ request, measures, xs, by, across, sides }: Plan, only: string | null): string {
  const inSentence = ({ field, facts }: HoldingColumn): string => field?.label ?? facts.label.toLowerCase();
  const groupings = [only === null ? by?.[0] : undefined, across?.[0]].flatMap((each) =>
    each ? inSentence(each.column) : [],
  );
  return [
    measures[0].facts.label,
    xs ? ` against ${inSentence(xs[0])}` : '',
    only === null ? '' : `${xs ? ',' : ' of'} ${only}`,
    groupings.length > 0 && request.view !== 'curves' ? ` by ${groupings.join(' and ')}` : '',
    request.top === undefined || only !== null || !by ? '' : `, the ${request.top} largest`,
    sides.length > 1 ? `, beside ${sides[1].isParent ? 'the parent' : sides[1].label}` : '',
  ].join('');
}

/** What is known against the figures of the view's last day. */
function cautionsOf(plan: Plan): string[] {
  const day = plan.days[plan.days.length - 1];
  return plan.sides.flatMap(({ label, run, isParent }, side) => {
    const snapshot = plan.snapshot(side, day);
    if (!snapshot) return [`${label} has no level on ${iso(day)}.`];
    const unweighed = isParent ? snapshot.lines.filter(({ weight }) => weight === undefined).length : 0;
    const measure = plan.measures[side];
    const texts = [
      ...(snapshot.day === day || isParent ? [] : [`Its last level is that of ${iso(snapshot.day)}.`]),
      ...(isParent ? proxiesOn(run, snapshot.day) : staleOn(run, snapshot.day)),
      ...(side > 0 && !isParent ? caveatsOf(run).map((caveat) => `${caveat}.`) : []),
      ...(hasPoints(plan.request)
        ? []
        : blanksCaution([measure], snapshot, [measure.cells(snapshot)]).map((text) =>
            isParent ? `Parent: ${text}` : text,
          )),
      ...(unweighed > 0 && !hasPoints(plan.request)
        ? [`The parent's weights leave out ${counted(unweighed, 'member')} without a market value.`]
        : []),
    ];
    return side === 0 || isParent ? texts : texts.map((text) => `${label}: ${text}`);
  });
}

/** Where two indices' returns are not like for like. */
function unlikeReturns({ sides, measures, xs, days }: Plan): string[] {
  const gains = [measures, xs ?? []].find((columns) => columns.length > 1 && columns[0].isGain);
  if (!gains) return [];
  const [own, other] = gains;
  const apart = days
    .filter((day) => !shareSpan(sides[0].run, sides[1].run, day))
    .map(iso)
    .reverse();
  return [
    ...(apart.length > 0
      ? [
          `${sides[1].label} is left blank on ${someOf(apart)}, where the two indices' returns are not over the same days.`,
        ]
      : []),
    ...(own.facts.label === other.facts.label
      ? []
      : [`For ${sides[1].label} this is the ${other.facts.label.toLowerCase()}.`]),
  ];
}

/** What a history is most often regrouped by, the quickest to work out first. */
const USUAL_GROUPINGS = ['sector', 'rating', 'term', 'issuer', 'maturity', 'coupon', 'duration', 'yield'];

/** Works out the cells that a regrouping of this history would need, if its days are few enough to be kept. */
function* likelyCells({ sides: [own], days, snapshot }: Plan): Generator {
  const lines = snapshot(0, days[days.length - 1])?.lines.length ?? 0;
  if (days.length * lines > MOST_LINES) return;
  for (const name of USUAL_GROUPINGS)
    for (const day of days) {
      const held = snapshot(0, day);
      yield held && own.columns.get(name)?.cells(held);
    }
}

export function exploreRun(sides: readonly Side[], asked: ViewRequest, progress: Progress): Exploration {
  const [{ run }] = sides;
  const request = completed(asked, sides[0]);
  const day = levelDay(run, isOverTime(request) ? undefined : request.day);
  const columns = (name: string): HoldingColumn[] => sides.map((side) => columnNamed(side, name));
  const [measures, xs] = [columns(request.measure as string), request.x === undefined ? null : columns(request.x)];
  const [by, across] = [request.by, request.across].map((name) =>
    name === undefined ? null : groupingsOf(sides, name, day),
  );
  const gains = [measures[0], xs?.[0], by?.[0].column, across?.[0].column].some((column) => column?.isGain);
  // One day's return on each month's last day would read as the month's.
  const every = !isOverTime(request) ? null : gains ? 'day' : (request.every ?? usualPeriod(run));
  const days = every
    ? lastDaysOf(run, every)
    : request.view === 'curves'
      ? curveDays(run, day, request.days ?? ['1m'])
      : [day];
  const snapshot = (side: number, on: Day): Snapshot | null =>
    every ? sides[side].on(on, { gains }) : requireSnapshot(sides[side], on, gains);
  const plan: Plan = { request, sides, days, measures, xs, by, across, snapshot };
  requireMeaning(plan);
  if (every) inSpareTime(likelyCells(plan));
  const { leftOut, ...drawn } = hasPoints(request)
    ? securityPoints(plan)
    : { ...groupFigures(plan, progress), leftOut: 0 };
  return {
    ...{ view: request.view, title: titleOf(plan, drawn.narrowing.only), sides: sides.map(({ label }) => label) },
    ...{ day: iso(day), days: days.map(iso), every, measure: measures[0].facts, x: xs?.[0].facts ?? null, ...drawn },
    cautions: [
      ...cautionsOf(plan),
      ...unlikeReturns(plan),
      ...(leftOut > 0
        ? [`${counted(leftOut, 'point')} without one of the two figures ${leftOut === 1 ? 'is' : 'are'} left out.`]
        : []),
    ],
  };
}

export function explore(session: Session, request: RunRequest & ViewRequest, progress: Progress): Exploration {
  const { run } = shownRunOf(session, request, progress);
  return exploreRun(sidesOf(session, run, request.against, progress), request, progress);
}
