import { analyticsOf, type AnalyticsRequest, type PriceAnalytics } from '../../core/analysis/price-analytics.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import type { Market } from '../../core/market/market.ts';
import { memoize } from '../../core/memoize.ts';
import type { Progress } from '../../core/progress.ts';
import { CsvBytes, type Encoded, encoded } from '../../data/csv-bytes.ts';
import { csvCell, csvLine } from '../../data/csv.ts';
import type { Session } from '../session.ts';

const COLUMNS = [
  ...['date', 'id', 'settlement', 'accrued', 'yield', 'modified_duration', 'convexity', 'fixing', 'price'],
  ...['yield_to_worst', 'duration_to_worst', 'workout_date', 'market_yield'],
];
/** Calculation goes bond by bond but output goes day by day, so this many days are buffered in memory. */
const WINDOW = 64;

const NO_YIELDS = encoded(',,,');
const NO_OTHER_YIELDS = encoded(',,,,');

/** Remembers the last answer too, since a row mostly asks what the row before did. */
function cells<Key>(textOf: (key: Key) => string): (key: Key) => Encoded {
  const known = memoize((key: Key) => encoded(textOf(key)));
  let last: { key: Key; cell: Encoded } | undefined;
  return (key) => (last && last.key === key ? last : (last = { key, cell: known(key) })).cell;
}

/** Writes the cells from `accrued` on, each after a comma. Most yields to worst repeat the yield, and are copied. */
function writeFigures(out: CsvBytes, row: PriceAnalytics, fixing: Encoded, dayCell: (day: Day) => Encoded): void {
  const { yields } = row;
  out.number(row.accrued);
  if (!yields) {
    out.text(NO_YIELDS);
    out.text(fixing);
    out.number(row.price);
    out.text(NO_OTHER_YIELDS);
    return;
  }
  const { toMaturity, toWorst, quoted } = yields;
  const start = out.length;
  out.number(toMaturity.yield);
  const endOfYield = out.length;
  out.number(toMaturity.modifiedDuration);
  const endOfDuration = out.length;
  out.number(toMaturity.convexity);
  out.text(fixing);
  out.number(row.price);
  if (toWorst.yield === toMaturity.yield) out.repeat(start, endOfDuration);
  else {
    out.number(toWorst.yield);
    out.number(toWorst.modifiedDuration);
  }
  out.text(dayCell(toWorst.workout));
  if (quoted === toMaturity.yield) out.repeat(start, endOfYield);
  else out.number(quoted);
}

function* rowsByDay(market: Market, request: AnalyticsRequest, end: string, progress: Progress): Generator<Buffer> {
  const bonds = [...market.bonds().values()];
  let [first, last] = [Infinity, -Infinity];
  for (const [done, bond] of bonds.entries()) {
    progress('Reading prices', done, bonds.length);
    for (const { date } of bond.prices())
      [first, last] = [Math.min(first, date[0]), Math.max(last, date[date.length - 1])];
  }
  [first, last] = [Math.max(first, request.from), Math.min(last, request.to)];
  const textCell = (text: string | null): string => `,${csvCell(text)}`;
  const [idCell, fixingCell] = [cells(textCell), cells(textCell)];
  const dayCell = cells((day: Day) => `,${iso(day)}`);
  const lineEnd = encoded(end);
  const days = Array.from({ length: WINDOW }, () => new CsvBytes());
  for (let from = first; from <= last; from += WINDOW) {
    const window = { ...request, from, to: Math.min(from + WINDOW - 1, last) };
    const dates = days.map((_, at) => encoded(iso(from + at)));
    const sameDays = days.map((_, at) => dayCell(from + at));
    const writeRows = (id: Encoded, rows: readonly PriceAnalytics[]): void => {
      for (const row of rows) {
        const { date, settlement } = row;
        const out = days[date - from];
        out.text(dates[date - from]);
        out.text(id);
        out.text(sameDays[settlement - from] ?? dayCell(settlement));
        writeFigures(out, row, fixingCell(row.fixing), dayCell);
        out.text(lineEnd);
      }
    };
    for (const bond of bonds) {
      progress('Calculating yields', from - first, last - first + 1);
      writeRows(idCell(bond.id), analyticsOf(bond, market, window));
    }
    yield* days.map((lines) => lines.take()).filter(({ length }) => length > 0);
  }
}

export interface AnalyticsCsv {
  header: string;
  /** Each day's rows by id, calculated lazily. Each buffer is valid until the next is requested. */
  days: Iterable<Buffer>;
  /** Ids with prices in those dates and no terms. */
  unknown: string[];
}

export function analyticsCsv(session: Session, request: AnalyticsRequest, progress: Progress): AnalyticsCsv {
  const market = session.market();
  const { simulated } = session.workspace;
  const unknown = session.workspace
    .priceSpans()
    .filter(
      ({ id, first, last }) => !market.bonds().has(market.currentId(id)) && first <= request.to && last >= request.from,
    )
    .filter(({ id }) => market.data.prices(id).length > 0);
  return {
    header: csvLine(simulated ? [...COLUMNS, 'data'] : COLUMNS),
    days: rowsByDay(market, request, simulated ? ',simulated\n' : '\n', progress),
    unknown: [...new Set(unknown.map(({ id }) => id))],
  };
}
