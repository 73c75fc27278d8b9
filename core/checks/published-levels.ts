import { civil, iso } from '../dates/day.ts';
import { LOWEST_LEVEL } from '../market/index-part.ts';
import type { Market } from '../market/market.ts';
import type { Stored } from '../market/rows.ts';
import { lowest } from '../order.ts';
import { type Check, onDatedRows } from './check.ts';

const LARGEST_MOVE = 0.25;
/** A move over more days than this is not treated as a jump. */
const LONGEST_STEP = 10;

function levelSeries({ data }: Market): (Stored<'published'> & { id: string })[][] {
  const rows = data.rows('published').map((row) => ({ ...row, id: row.index }));
  return [...Map.groupBy(rows, ({ id }) => id).values()].map((own) => own.sort(lowest(({ date }) => date)));
}

export const levelJump: Check = {
  name: 'level-jump',
  title: 'Jumps in published levels',
  looksFor: `A published level that moves over ${100 * LARGEST_MOVE}% from one row to the next.`,
  remedy:
    'The price, net and gross versions of an index, and its currencies, each need a name: import with --constant index=NAME.',
  find: ({ market }) =>
    levelSeries(market).flatMap((rows) =>
      rows.slice(1).flatMap((row, at) => {
        const { date, level } = rows[at];
        if (level < LOWEST_LEVEL || row.date - date > LONGEST_STEP || Math.abs(row.level / level - 1) <= LARGEST_MOVE)
          return [];
        const message = `The level goes from ${level} on ${iso(date)} to ${row.level}: these may be two series under one name.`;
        return { severity: 'warning', ...onDatedRows('published', [row]), message };
      }),
    ),
};

const FEWEST_BARS = 4;

export const monthlyBars: Check = {
  name: 'monthly-bars',
  title: 'Monthly bars',
  looksFor: `${FEWEST_BARS} or more closes or published levels, all dated on the first of a month.`,
  remedy: 'Undo the import, and download the daily history.',
  find: ({ market }) =>
    [
      ...levelSeries(market).map((rows) => ['published', rows] as const),
      ...[...market.equities().values()].map((stock) => ['closes', stock.closes().rows] as const),
    ].flatMap(([table, rows]) => {
      // The last bar of a download carries its real date.
      if (rows.length < FEWEST_BARS || rows.some(({ date }, at) => at < rows.length - 1 && civil(date).date !== 1))
        return [];
      const message =
        "Each row is dated on the first of a month. A monthly download gives the month's last close under that date.";
      return { severity: 'warning', ...onDatedRows(table, rows), message };
    }),
};
