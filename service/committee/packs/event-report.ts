import { holdingsAfter } from '../../../core/analysis/holding-differences.ts';
import type { RebalanceChanges } from '../../../core/analysis/rebalance-changes.ts';
import { carriedMarket } from '../../../core/committee/carried-market.ts';
import { type LevelPair, levelPairs, effectiveDaysOf, weightsCompared } from '../../../core/committee/effect.ts';
import { changedMoves, movesOf } from '../../../core/committee/moves.ts';
import { type Day, iso } from '../../../core/dates/day.ts';
import { Failure, orFailure } from '../../../core/failure.ts';
import { partsOf } from '../../../core/formulas/composite/schema.ts';
import type { Indices, Market } from '../../../core/market/market.ts';
import { highest } from '../../../core/order.ts';
import { type Progress, silent } from '../../../core/progress.ts';
import type { Decision } from '../../../core/run/decisions/decision.ts';
import { rulebookOf } from '../../../core/run/decisions/rulebook.ts';
import { type Run, runIndex } from '../../../core/run/run.ts';
import { counted } from '../../../core/words.ts';
import { upToLastPrices } from '../../audit/unpriced-days.ts';
import {
  asAlternative,
  blankReport,
  type ColumnOf,
  DATE,
  numeric,
  percent,
  signed,
  tableOf,
  TEXT,
} from '../../reports/blocks.ts';
import type { KeyFigure, Report, ReportBlock } from '../../reports/report.ts';
import { inPercent, inPoints, longDate, nounOf, withUnit } from '../../reports/wording.ts';
import type { Session } from '../../session.ts';
import { changedExposures, comparedSides, levelFormat, weightTables } from './composition.ts';
import { decisionInWords } from './event-sentences.ts';
import { differs, type EventEffect, farPrices, unusualInEvent } from './event-unusual.ts';
import { datesAround, type Subject } from './subject.ts';
import { uncomparedReport } from './uncompared.ts';
import { whatIfWarnings } from './what-if.ts';

export interface EventSubject extends Subject {
  /** At least one, here or in the parts. Their source is `UNDECIDED` until they are approved. */
  proposed: readonly Decision[];
  /** For an index of indices: what is proposed for its parts, and their histories with it. */
  inParts?: { proposed: readonly Decision[]; indices: Indices } | undefined;
}

const GAP = signed(numeric(2, 'bp'));
const DAYS_CHARTED_BEFORE = 45;
const ROWS_SHOWN = 12;

export interface EventRuns extends Pick<EventEffect, 'withIt' | 'first' | 'last' | 'market'> {
  /** The proposal may be what lets the index run again. */
  without: Run | Failure;
  /** Runs the index over the same days with other decisions. */
  run: (taken: readonly Decision[]) => Run;
}

/** Runs without and with the decisions: to the last prices, or at those prices to the day after a later decision. */
export function eventRuns(session: Session, subject: EventSubject, progress: Progress): EventRuns {
  const { definition, decisions, inParts } = subject;
  const all = [...decisions, ...subject.proposed];
  const proposed = [...subject.proposed, ...(inParts?.proposed ?? [])];
  const first = Math.min(...proposed.map(({ date }) => date));
  const { from, last } = datesAround(session, subject, first);
  const calendar = session.market().calendars.join(definition.calendar);
  const rulebook = rulebookOf(definition, calendar, all);
  const lastActing = Math.max(...proposed.map((decision) => effectiveDaysOf(decision, rulebook, calendar).until));
  const to = lastActing < last ? last : calendar.step(calendar.onOrAfter(lastActing), 1);
  const market = carriedMarket(session.market(), definition, last, to);
  // An index of indices ends with the first of its parts to end.
  const endOn = (on: Market): Day => (partsOf(definition).length > 0 ? upToLastPrices(definition, on, to) : to);
  const run = (taken: readonly Decision[], on = market): Run =>
    runIndex(definition, on, from, endOn(on), progress, taken);
  const withIt = run(all, inParts ? market.over(market.data, inParts.indices) : market);
  return { withIt, without: orFailure(() => run(decisions)), first, last, market, run };
}

export function effectOf(
  { withIt, first, last, market }: EventRuns,
  without: Run,
  proposed: readonly Decision[],
): EventEffect & { changes: RebalanceChanges } {
  const { formula, rulebook, calendar } = withIt;
  // A yield's pair is chosen the day before, and a disrupted day has no close to compare.
  const shows = Math.max(...proposed.map((decision) => effectiveDaysOf(decision, rulebook, calendar).shows));
  const earliest = formula.portfolio ? shows : calendar.step(shows, 1);
  const shared = withIt.days.filter((day) => without.days.includes(day));
  const weighedOn = shared.find((day) => day >= earliest) ?? shared[shared.length - 1];
  const changes = weightsCompared(
    weighedOn,
    holdingsAfter(without, weighedOn).values(),
    holdingsAfter(withIt, weighedOn).values(),
  );
  const pairs = levelPairs(without, withIt).filter(({ day }) => day >= first);
  return { without, withIt, proposed, market, last, first, pairs, weighedOn, changes, moves: movesOf(changes) };
}

function levelSentences(effect: EventEffect): string[] {
  const both = effect.pairs.filter(({ gap }) => gap !== null);
  const lost = effect.pairs.filter((pair) => pair.without && !pair.with).length;
  const withheld =
    lost > 0 && !effect.proposed.some(({ action }) => action === 'end')
      ? [`The index has no level on ${counted(lost, 'day')} that would have had one.`]
      : [];
  const [start, end] = [both.find(differs), both.at(-1)];
  if (!start || !end)
    return [
      ...withheld,
      `${lost > 0 ? 'No other' : 'No'} level changes${end ? ` up to ${longDate(end.day)}` : ''}, to the decimals that are published.`,
    ];
  const said = ({ day, without, with: withIt, gap }: LevelPair): string => {
    const [old, now] = [without, withIt].map((level) => withUnit(level?.published ?? null, levelFormat(effect.withIt)));
    if (old === now) return `On ${longDate(day)} the level is ${now} either way.`;
    return `On ${longDate(day)} the level is ${now} instead of ${old}, ${inPoints(gap ?? 0)} ${(gap ?? 0) < 0 ? 'lower' : 'higher'}.`;
  };
  return [...withheld, start === end ? said(start) : `${said(start)} ${said(end)}`];
}

function weightSentence(effect: EventEffect): string {
  const { weighedOn: day, withIt } = effect;
  const changed = changedMoves(effect.moves);
  const [largest, ...others] = changed;
  if (changed.length === 0) return `No weight changes at the close of ${longDate(day)}.`;
  const rest =
    others.length > 0
      ? ` The weights of ${counted(others.length, `other ${nounOf(withIt.definition)}`)} change too.`
      : '';
  const weights = [largest.before, largest.after];
  const readAlike = inPercent(largest.before) === inPercent(largest.after);
  const [old, now] = weights.map((weight) => (readAlike ? withUnit(weight, percent(4)) : inPercent(weight)));
  const outcome =
    largest.status === 'kept'
      ? `makes up ${now} of the index instead of ${old}`
      : largest.status === 'added'
        ? `is in the index with ${now}, where it would be out`
        : `is out of the index, where it would make up ${old}`;
  return `At the close of ${longDate(day)}, ${largest.security.name(day)} ${outcome}.${rest}`;
}

function levelFigures(effect: EventEffect): KeyFigure[] {
  const both = effect.pairs.filter(({ gap }) => gap !== null);
  const end = both.at(-1);
  if (!end) return [];
  const [widest] = both.toSorted(highest(({ gap }) => Math.abs(gap ?? 0)));
  return [
    {
      label: 'Level',
      format: levelFormat(effect.withIt),
      before: end.without?.published ?? null,
      value: end.with?.published ?? null,
      note: `On ${iso(end.day)}`,
    },
    { label: 'Largest effect', format: GAP, value: widest.gap, note: `On ${iso(widest.day)}` },
  ];
}

function levelBlocks(effect: EventEffect): ReportBlock[] {
  const { without, withIt, first, pairs, last } = effect;
  const format = levelFormat(effect.withIt);
  const charted = levelPairs(without, withIt).filter(({ day }) => day >= first - DAYS_CHARTED_BEFORE);
  const along = { labels: charted.map(({ day }) => iso(day)), marks: [{ date: iso(first), label: 'Decision' }] };
  const columns: ColumnOf<LevelPair>[] = [
    { header: 'Date', ...DATE, value: ({ day }) => iso(day) },
    { header: 'Level without', ...format, value: (pair) => pair.without?.published },
    { header: 'Level with', ...format, value: (pair) => pair.with?.published },
    { header: 'Effect', ...GAP, value: ({ gap }) => gap },
  ];
  if (pairs.some(({ day }) => day > last))
    columns.push({
      header: 'Prices',
      ...TEXT,
      detail: true,
      value: ({ day }) => (day > last ? `As on ${iso(last)}` : 'Of the day'),
    });
  const series = [
    { name: 'With', values: charted.map((pair) => pair.with?.published ?? null) },
    { name: 'Without', values: charted.map((pair) => pair.without?.published ?? null) },
  ];
  const gaps = charted.map(({ gap }) => gap);
  const effectChart: ReportBlock = {
    type: 'lines',
    title: 'Effect on the level',
    ...along,
    series: [{ name: 'Effect', values: gaps }],
    axis: 'Effect',
    format: GAP,
  };
  const isLong = pairs.length > ROWS_SHOWN;
  return [
    { type: 'lines', title: 'The level, with and without', ...along, series, axis: 'Level', format },
    ...(gaps.some((gap) => Math.abs(gap ?? 0) >= 0.005) ? [effectChart] : []),
    tableOf(
      'Levels',
      pairs.slice(0, ROWS_SHOWN),
      columns,
      isLong ? { note: `The first ${ROWS_SHOWN} days of ${pairs.length}.` } : {},
    ),
    ...(isLong ? [tableOf('All levels', pairs, columns, { unprinted: true })] : []),
  ];
}

export function eventReport(
  session: Session,
  subject: EventSubject,
  progress: Progress = silent,
  runs = eventRuns(session, subject, progress),
): Report {
  const { definition, proposed } = subject;
  const { withIt, without, first, last } = runs;
  const title = `Extraordinary event from ${iso(first)}`;
  const decided = proposed.map((decision) => decisionInWords(decision, withIt)).join(' ');
  const estimate = `The last prices are those of ${iso(last)}. Later figures assume that prices stay as they were, so the true effect will differ.`;
  const warnings = (assumes: boolean): string[] => [
    ...whatIfWarnings(definition, proposed),
    ...(assumes ? [estimate] : []),
  ];
  if (without instanceof Failure) {
    const unusual = farPrices({ ...runs, proposed });
    return uncomparedReport(session, runs, without, {
      title,
      summary: [decided],
      warnings: warnings(withIt.end > last),
      unusual,
    });
  }
  const effect = effectOf(runs, without, proposed);
  const { weighedOn, changes, moves } = effect;
  const changed = changedMoves(moves);
  const isAhead = (effect.pairs.at(-1)?.day ?? first) > last;
  const sides = changed.length > 0 ? comparedSides(changes, withIt, without) : { figures: [], sentences: [] };
  const levels = levelBlocks(effect);
  return {
    ...blankReport(session, definition, title),
    status: `${isAhead ? 'An estimate, on' : 'On'} the data up to ${iso(last)}`,
    warnings: warnings(isAhead),
    summary: [decided, ...levelSentences(effect), weightSentence(effect), ...sides.sentences],
    unusual: unusualInEvent(effect),
    figures: [...levelFigures(effect), ...sides.figures].map(asAlternative),
    blocks: [
      ...levels.filter(({ type }) => type === 'lines'),
      ...changedExposures(moves, withIt, weighedOn),
      ...weightTables(changed, weighedOn, `At the close of ${iso(weighedOn)}.`),
      ...levels.filter(({ type }) => type === 'table'),
    ],
  };
}
