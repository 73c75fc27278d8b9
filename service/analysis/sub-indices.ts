import { annualReturn, drawdowns, type Series, seriesOf, volatilityOf } from '../../core/analysis/performance.ts';
import { fieldWarnings } from '../../core/analysis/sub-indices/field-warnings.ts';
import { type Split, splitFields, splitOf } from '../../core/analysis/sub-indices/splits.ts';
import { type SubIndex, subIndices } from '../../core/analysis/sub-indices/sub-indices.ts';
import { iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { sum } from '../../core/numbers/sums.ts';
import { lowest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { attributesOf, undatedAttributeNotices } from '../../core/run/notices.ts';
import type { Run } from '../../core/run/run.ts';
import type { Target } from '../../core/selection/select.ts';
import type { CsvValue } from '../../data/csv.ts';
import { shownRunOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';

/** Returns, weights and contributions are fractions. */
export interface PartRow extends Omit<SubIndex, 'holdings'> {
  /** The first and last day with a level, and how many days between them have none. */
  from: string | null;
  to: string | null;
  daysEmpty: number;
  change: number | null;
  annualReturn: number | null;
  volatility: number | null;
  maxDrawdown: number | null;
  meanWeight: number;
  contribution: number;
  /** These four are of the last day. */
  count: number | null;
  weight: number | null;
  yield: number | null;
  duration: number | null;
}

export interface SubIndicesView extends Pick<Split, 'by' | 'label' | 'bands'> {
  days: string[];
  parts: PartRow[];
  /** The index itself, from 100. */
  whole: PartRow;
  /** About the split itself. The run has its own. */
  warnings: string[];
}

export interface SplitRequest {
  by?: string | undefined;
  /** Bounds, separated by commas. */
  bands?: string | undefined;
}

function rowOf({ name, isHeld, levels, weights, contributions, holdings }: SubIndex, run: Run): PartRow {
  const { days, formula, calendar, pricer } = run;
  const known = days.flatMap((day, at) => (levels[at] === null ? [] : { day, level: levels[at] }));
  const [first, last] = [known.at(0), known.at(-1)];
  const empty = days.filter(
    (day, at) => levels[at] === null && day > (first?.day ?? Infinity) && day < (last?.day ?? 0),
  );
  const series: Series = {
    ...{ days: known.map(({ day }) => day), levels: known.map(({ level }) => level), unit: formula.unit },
    missing: [...empty, ...run.missing.map(({ day }) => day)].sort((a, b) => a - b),
  };
  const averages = holdings.length > 0 ? formula.holds.averages(holdings, days[days.length - 1], pricer) : null;
  return {
    ...{ name, isHeld, levels, weights, contributions, daysEmpty: empty.length },
    from: first ? iso(first.day) : null,
    to: last ? iso(last.day) : null,
    change: first && last ? last.level / first.level - 1 : null,
    // A yearly rate would count the empty days as days without a return.
    annualReturn: first && empty.length === 0 ? annualReturn(series, calendar) : null,
    volatility: volatilityOf(series),
    maxDrawdown: first ? drawdowns(series.levels).reduce((a, b) => Math.min(a, b)) : null,
    meanWeight: sum(weights, (weight) => weight) / (days.length - 1),
    contribution: contributions[days.length - 1],
    count: isHeld ? holdings.length : null,
    weight: isHeld ? sum(holdings, ({ weight }) => weight) : null,
    yield: averages?.yield ?? null,
    duration: averages?.modifiedDuration ?? null,
  };
}

function wholeOf(run: Run, holdings: readonly Target[]): SubIndex {
  const { levels } = seriesOf(run);
  return {
    ...{ name: run.definition.id, isHeld: true, holdings: [...holdings] },
    levels: levels.map((level) => (100 * level) / levels[0]),
    weights: levels.map((_level, at) => Number(at > 0)),
    contributions: levels.map((level) => level / levels[0] - 1),
  };
}

const USUAL_FIELDS = ['term', 'rating', 'sector', 'country'];

/** The usual fields first, then the user's own, then the rest. The first is the default. */
function choicesOf(run: Run): { name: string; label: string }[] {
  const fields = [...splitFields(run)];
  const place = ([name, { attribute }]: (typeof fields)[number]): number =>
    USUAL_FIELDS.includes(name) ? USUAL_FIELDS.indexOf(name) : USUAL_FIELDS.length + Number(!attribute);
  return fields.sort(lowest(place)).map(([name, { label }]) => ({ name, label }));
}

export function splitChoices(session: Session, request: RunRequest, progress: Progress): ReturnType<typeof choicesOf> {
  return choicesOf(shownRunOf(session, request, progress).run);
}

function splitWarnings(run: Run, { by }: Split): string[] {
  const attribute = splitFields(run).get(by)?.attribute;
  if (!attribute || attributesOf(run).includes(attribute)) return [];
  return undatedAttributeNotices(attribute, run).map(({ text }) => text);
}

export function splitRun(run: Run, { by, bands = '' }: SplitRequest, progress: Progress): SubIndicesView {
  if (run.days.length < 2)
    throw new Failure(
      'missing-data',
      `${run.definition.id} has one level only, and so no return to split.`,
      'Choose more days.',
    );
  const bounds = bands
    .split(/[\s,|;]/)
    .map((each) => each.trim())
    .filter(Boolean);
  const split = splitOf(run, by ?? choicesOf(run)[0].name, bounds);
  const parts = subIndices(run, split, progress);
  return {
    ...{ by: split.by, label: split.label, bands: split.bands, days: run.days.map(iso) },
    warnings: [...splitWarnings(run, split), ...fieldWarnings(run, split)],
    parts: parts.map((part) => rowOf(part, run)),
    whole: rowOf(
      wholeOf(
        run,
        parts.flatMap(({ holdings }) => holdings),
      ),
      run,
    ),
  };
}

export function subIndicesView(
  session: Session,
  request: RunRequest & SplitRequest,
  progress: Progress,
): SubIndicesView {
  return splitRun(shownRunOf(session, request, progress).run, request, progress);
}

const percent = (fraction: number | null): number | null => (fraction === null ? null : 100 * fraction);

const STATISTICS: Record<string, (row: PartRow) => CsvValue> = {
  from: ({ from }) => from,
  to: ({ to }) => to,
  return_pct: ({ change }) => percent(change),
  annual_return_pct: (row) => percent(row.annualReturn),
  volatility_pct: ({ volatility }) => percent(volatility),
  max_drawdown_pct: ({ maxDrawdown }) => percent(maxDrawdown),
  mean_weight_pct: ({ meanWeight }) => percent(meanWeight),
  contribution_pct: ({ contribution }) => percent(contribution),
  holdings: ({ count }) => count,
  weight_pct: ({ weight }) => percent(weight),
  yield_pct: (row) => row.yield,
  duration_years: ({ duration }) => duration,
  days_empty: ({ daysEmpty }) => daysEmpty,
};

/** The tables of `iwb sub-indices`. The index itself is the last row, and the last of each day. */
export function subIndexTables({
  days,
  parts,
  whole,
}: SubIndicesView): Record<'statistics' | 'levels', { header: string[]; rows: CsvValue[][] }> {
  const rows = [...parts, whole];
  const named = (row: PartRow): string[] => [row.name, row === whole ? 'index' : row.isHeld ? 'part' : 'other'];
  return {
    statistics: {
      header: ['part', 'type', ...Object.keys(STATISTICS)],
      rows: rows.map((row) => [...named(row), ...Object.values(STATISTICS).map((cell) => cell(row))]),
    },
    levels: {
      header: ['date', 'part', 'type', 'level', 'opening_weight', 'contribution_pct'],
      rows: days.flatMap((day, at) =>
        rows.map((row) => [
          day,
          ...named(row),
          row.levels[at],
          at > 0 ? row.weights[at] : null,
          100 * row.contributions[at],
        ]),
      ),
    },
  };
}
