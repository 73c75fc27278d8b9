import type { DayException, DayFacts } from '../../core/close/day-facts.ts';
import type { CloseLimits } from '../../core/close/holds.ts';
import type { Input } from '../../core/close/priced-weight.ts';
import { WEEKDAYS } from '../../core/dates/calendars.ts';
import { addYears, type Day, iso } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { LevelUnit } from '../../core/formulas/units.ts';
import { highest, inTurn, lowest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { backtestedOn } from '../../core/run/caveats.ts';
import type { Acceptance } from '../../data/close/closed-days.ts';
import { listOfficialRuns } from '../audit/views.ts';
import { calendarOf } from '../calendar/calendar.ts';
import type { CalendarEntry, EntryKind } from '../calendar/entry.ts';
import { sourceInWords } from '../runs/provenance.ts';
import { indicesOf } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { figuresShown, filesFolder } from './close.ts';
import { dueCorrection, type DueCorrection } from './corrections.ts';
import { awaitedInputs, exceptionsOfDay, outlineOf } from './history.ts';
import { noticesToAmend, type NoticeToAmend } from './notices.ts';
import { type CloseStatus, planClose, type PlannedDay } from './plan.ts';
import { lastPricedDay } from '../audit/checkpoints/recent-market.ts';

const DAYS_DUE = 14;
const DUE_KINDS: readonly EntryKind[] = ['selection', 'rebalance', 'deadline', 'review', 'decision'];

export interface TodayIndex extends Pick<DayFacts, 'movers' | 'added' | 'deleted' | 'caveats'> {
  id: string;
  name: string;
  decimals: number;
  unit: LevelUnit;
  status: CloseStatus;
  /** Of a closed day, as recorded. */
  level: number | null;
  change: number | null;
  pricedWeight: number | null;
  /** Why it is held or has no level; or, of a closed day, the reason that was given. */
  reasons: string[];
  /** The earlier days that its next close records. */
  catchesUp: string[];
  /** Whether a close would record any day of it. */
  canClose: boolean;
}

export interface TodayException extends Pick<
  DayException,
  'key' | 'table' | 'id' | 'name' | 'fixing' | 'value' | 'expected' | 'message'
> {
  day: string;
  source: string;
  /** The largest first. */
  effects: { index: string; basisPoints: number }[];
  accepted: Acceptance | null;
}

/** The prices or rates of one market that the indices need. */
export interface Delivery extends Record<Input['state'], number> {
  what: string;
  /** The files that the day's rows came from. */
  files: string[];
  missingIds: string[];
}

export interface Today {
  day: string;
  previous: string;
  next: string | null;
  revision: number;
  limits: CloseLimits;
  folder: string;
  /** Without those that the workspace has never been able to calculate. */
  indices: TodayIndex[];
  deliveries: Delivery[];
  /** Open ones first, by their largest effect. */
  exceptions: TodayException[];
  corrections: DueCorrection[];
  due: Pick<CalendarEntry, 'key' | 'date' | 'title' | 'detail' | 'indices' | 'proposal'>[];
  /** The official runs that need a correction. */
  runsToCorrect: { number: number; index: string }[];
  /** The approved rebalances that need an amended notice. */
  noticesToAmend: NoticeToAmend[];
}

function todayIndex(definition: Definition, plan: readonly PlannedDay[]): TodayIndex {
  const { id, name, decimals } = definition;
  const target = plan[plan.length - 1];
  const { status, facts, closed, reasons } = target;
  const { level, change, pricedWeight } = figuresShown(target);
  const earlier = plan.slice(0, -1);
  const blocking = earlier.find((each) => each.status === 'held');
  const { movers = [], added = [], deleted = [], caveats = [] } = facts ?? {};
  return {
    ...{
      id,
      name,
      decimals,
      unit: formulaOf(definition).unit,
      level,
      change,
      pricedWeight,
      movers,
      added,
      deleted,
      caveats,
    },
    status: blocking ? 'held' : status,
    reasons: [
      ...(closed?.reason ? [`Reason given: ${closed.reason}`] : reasons),
      ...(blocking?.reasons.map((text) => `On ${iso(blocking.day)}: ${text}`) ?? []),
    ],
    catchesUp: earlier.map(({ day }) => iso(day)),
    canClose: plan.some((each) => each.status === 'ready'),
  };
}

const RATE_NAMES = { spot: 'Spot rates', forward: 'Forward rates' };

function deliveriesOf({ workspace }: Session, inputs: readonly Input[]): Delivery[] {
  return [...Map.groupBy(inputs, ({ kind, market }) => (kind === 'price' ? market : RATE_NAMES[kind]))]
    .map(([what, own]) => {
      const idsThatAre = (state: Input['state']): string[] => [
        ...new Set(own.filter((input) => input.state === state).map(({ id }) => id)),
      ];
      // Two indices may need a security at two fixings. It has arrived only if both have.
      const missingIds = idsThatAre('missing');
      const count = (state: Input['state']): number =>
        idsThatAre(state).filter((id) => !missingIds.includes(id)).length;
      const sources = new Set(own.flatMap(({ state, used }) => (state === 'arrived' && used ? used.source : [])));
      const files = [...new Set([...sources].map((source) => workspace.source(source).name))];
      return {
        what,
        arrived: count('arrived'),
        holiday: count('holiday'),
        missing: missingIds.length,
        missingIds,
        files,
      };
    })
    .sort(
      inTurn(
        highest(({ missing }) => missing),
        lowest(({ what }) => what),
      ),
    );
}

/** Those of the target day, and of the earlier days that are still to be closed. */
function exceptionsIn(session: Session, days: readonly PlannedDay[]): TodayException[] {
  const accepted = session.workspace.closedDays.acceptances();
  const effects = Map.groupBy(
    days.flatMap(({ index, facts }) => facts?.effects.map((effect) => ({ ...effect, index })) ?? []),
    ({ exception }) => exception.key,
  );
  const found = [...new Set(days.map(({ day }) => day))].flatMap((day) => exceptionsOfDay(session, day));
  // Around a holiday, a change of terms is an exception of several days.
  return [...Map.groupBy(found, ({ key }) => key).values()]
    .map(([first]) => first)
    .map(({ day, origin, ...exception }) => ({
      ...{
        ...exception,
        day: iso(day),
        source: sourceInWords(session, origin),
        accepted: accepted.get(exception.key) ?? null,
      },
      effects: (effects.get(exception.key) ?? [])
        .map(({ index, basisPoints }) => ({ index, basisPoints }))
        .sort(highest(({ basisPoints }) => Math.abs(basisPoints))),
    }))
    .sort(
      inTurn(
        lowest((each) => Number(each.accepted !== null)),
        highest((each) => Math.abs(each.effects.at(0)?.basisPoints ?? 0)),
      ),
    );
}

/** The next two weeks, and any vote that is overdue. */
function dueFrom(session: Session, day: Day, definitions: readonly Definition[]): Today['due'] {
  const entriesOf = (from: Day, to: Day, kinds: readonly EntryKind[]): CalendarEntry[] =>
    calendarOf(session, { from, to, kinds }, definitions).entries;
  const overdue = entriesOf(addYears(day, -1), day - 1, ['deadline']).filter(({ proposal }) => proposal !== undefined);
  return [...overdue, ...entriesOf(day, day + DAYS_DUE, DUE_KINDS)];
}

/** Null for a workspace without prices. */
export function todayView(latest: Session, { on }: { on?: Day | undefined }, progress: Progress): Today | null {
  const { closedDays, revision } = latest.workspace;
  const session = latest.at(revision || undefined);
  const last = orFailure(() => lastPricedDay(session));
  if (last instanceof Failure) return null;
  const day = Math.min(on ?? last, last);
  const indices = indicesOf(session).flatMap((definition) => {
    const { id } = definition;
    const outline = outlineOf(session, id, day, progress);
    if (outline instanceof Failure && closedDays.lastDate(id) === undefined) return [];
    const plan = planClose(session, definition, day, progress);
    const { status, facts } = plan[plan.length - 1];
    const isAwaited =
      status === 'no-data' &&
      backtestedOn(definition, day).length === 0 &&
      !(outline instanceof Failure) &&
      outline.first < day;
    const inputs = facts?.inputs ?? (isAwaited ? awaitedInputs(session, id, day, progress) : []);
    return { definition, plan, inputs, correction: dueCorrection(session, id, progress) };
  });
  return {
    ...{ day: iso(day), previous: iso(WEEKDAYS.step(day, -1)), next: day < last ? iso(WEEKDAYS.step(day, 1)) : null },
    ...{ revision, limits: closedDays.limits, folder: filesFolder(session) },
    indices: indices.map(({ definition, plan }) => todayIndex(definition, plan)),
    deliveries: deliveriesOf(
      session,
      indices.flatMap(({ inputs }) => inputs),
    ),
    exceptions: exceptionsIn(
      session,
      indices.flatMap(({ plan }) => plan),
    ),
    corrections: indices.flatMap(({ correction }) => correction ?? []),
    due: dueFrom(
      session,
      day,
      indices.map(({ definition }) => definition),
    ),
    noticesToAmend: noticesToAmend(
      session,
      indices.map(({ definition }) => definition.id),
      progress,
    ),
    runsToCorrect: listOfficialRuns(session, undefined, progress)
      .filter(({ status }) => status === 'needs correction')
      .map(({ number, index }) => ({ number, index })),
  };
}
