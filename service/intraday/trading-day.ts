import type { Calendar } from '../../core/dates/calendar.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { EquityIndex } from '../../core/formulas/equity/schema.ts';
import { isHedged } from '../../core/formulas/hedge.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import { memoizeWeakly } from '../../core/memoize.ts';
import { coverageOf, type Stretch } from '../../core/run/coverage.ts';
import { historyDates } from '../../core/run/dates.ts';
import { anchorIn, type Decision } from '../../core/run/decisions/decision.ts';
import { type Opening, openingOn } from '../../core/run/intraday.ts';
import { someOf } from '../../core/words.ts';
import { Recent } from '../recent.ts';
import { decisionNotes } from '../runs/decision-notes.ts';
import { decisionsOf } from '../runs/decisions.ts';
import type { Session } from '../session.ts';

export type IntradayIndex = EquityIndex & { intraday: NonNullable<EquityIndex['intraday']> };

export interface TradingDay {
  opening: Opening;
  /** The first day of the run that the level continues. */
  runStart: Day;
  warnings: string[];
}

export function requireIntraday(definition: Definition): IntradayIndex {
  if (isHedged(definition))
    throw new Failure(
      'bad-usage',
      `${definition.id} is not calculated during the day: its hedge needs the day's closing exchange rates.`,
      'Use "iwb run" for its closing levels.',
    );
  if (definition.formula === 'divisor' && definition.intraday) return { ...definition, intraday: definition.intraday };
  throw new Failure(
    'bad-usage',
    `${definition.id} is not calculated during the day: its definition has no "intraday" section.`,
    'Use "iwb run" for its closing levels.',
  );
}

function cannotOpen(day: Day, calendar: Calendar, possible: readonly Stretch[]): Failure {
  if (!calendar.isOpen(day))
    return new Failure(
      'bad-usage',
      `${iso(day)} is not a business day of ${calendar.code}.`,
      `Choose one, such as ${iso(calendar.step(day, 1))}.`,
    );
  const spans = someOf(possible.map(({ from, to }) => `${iso(from)} to ${iso(to)}`));
  return new Failure(
    'missing-data',
    `The opening of ${iso(day)} needs the closing level of ${iso(calendar.step(day, -1))}, but the data gives levels for ${spans} only.`,
    'Import closes through that day, or choose another.',
  );
}

function dayWarnings(day: Day, today: Day, calendar: Calendar, { to }: Stretch): string[] {
  if (day === today) return [];
  if (day === calendar.onOrAfter(today))
    return [`Today, ${iso(today)}, is not a business day, so this is the level for ${iso(day)}.`];
  const needed = iso(calendar.step(today, -1));
  return [
    `This is the level for ${iso(day)}, not for today (${iso(today)}): the index's last close in the workspace is that of ${iso(to)}. For today's shares and divisor, import closes and events through ${needed}.`,
  ];
}

function requireLevelOn(day: Day, id: string, decisions: readonly Decision[]): void {
  for (const { action, date, name } of decisions) {
    if (action === 'end' && date < day)
      throw new Failure('missing-data', `${id} ended on ${iso(date)}, by ${name}.`, 'Choose an earlier day.');
    if (action === 'disrupt' && date === day)
      throw new Failure(
        'missing-data',
        `The committee marked ${iso(day)} as disrupted, by ${name}.`,
        'Choose another day.',
      );
  }
}

function open(session: Session, given: Definition, today: Day, asked: Day | undefined): TradingDay {
  const [definition, market, decisions] = [requireIntraday(given), session.market(), decisionsOf(session, given)];
  const { stretches, missing } = coverageOf(definition, market);
  if (missing) throw missing;
  const possible = stretches.filter((stretch) => stretch.missing === null);
  const calendar = market.calendars.join(definition.calendar);
  const runBefore = (day: Day): Stretch | undefined =>
    possible.find(({ from, to }) => calendar.isOpen(day) && from < day && calendar.step(day, -1) <= to);
  const due = calendar.onOrAfter(today);
  const day = asked ?? (runBefore(due) ? due : calendar.step(possible[possible.length - 1].to, 1));
  const run = runBefore(day);
  if (!run) throw cannotOpen(day, calendar, possible);
  requireLevelOn(day, definition.id, decisions);

  const warnings = asked === undefined ? dayWarnings(day, today, calendar, run) : [];
  if (run.from !== historyDates(definition, market, decisions).from)
    warnings.push(
      `The data has holes, so the level continues the run from ${iso(run.from)}, and not ${anchorIn(decisions) ? 'the anchored' : 'the longest'} run.`,
    );
  warnings.push(...decisionNotes(session, given, day));
  const opening = openingOn(definition, market, { first: run.from, last: run.to }, day, decisions);
  if (opening.stocks.length === 0)
    throw new Failure(
      'missing-data',
      `The index holds no stock at the open of ${iso(day)}.`,
      'Check the events of that day.',
    );
  return { opening, runStart: run.from, warnings };
}

const DAYS_KEPT = 4;
const opened = memoizeWeakly<Market, (definition: Definition) => Recent<TradingDay>>(() =>
  memoizeWeakly(() => new Recent(DAYS_KEPT)),
);

/** Opens the requested day, or today if the closes reach it, or else the day after the last close. The result is cached. */
export function tradingDay(session: Session, definition: Definition, today: Day, asked: Day | undefined): TradingDay {
  const days = opened(session.market())(definition);
  return days.get(`${today} ${asked ?? ''}`, () => open(session, definition, today, asked));
}
