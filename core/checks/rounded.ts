import type { Day } from '../dates/day.ts';
import { decimalsInWords, largestError, type Rounded, roundedOn } from '../exceptions/rounding.ts';
import type { Origin } from '../market/rows.ts';
import { counted, someOf } from '../words.ts';
import type { Check, Finding } from './check.ts';
import { VALUE_NAMES } from './daily-series.ts';
import { DAYS_CHECKED, lastPricedDays } from './out-of-line.ts';

const originOf = ({ series }: Rounded): Origin => series.origin(series.days.length - 1);

function findingOf(figures: readonly Rounded[], day: Day): Finding {
  const [first] = figures;
  const { table } = first.series;
  const rows = new Set(figures.map(({ series }) => `${series.id}|${series.fixing ?? ''}`)).size;
  const ids = [...new Set(figures.map(({ series }) => series.id))];
  const worst = figures.reduce((most, figure) => Math.max(most, largestError(figure) / figure.value), 0);
  const what = `The ${VALUE_NAMES[table]}s in ${counted(rows, 'row')} (${someOf(ids)})`;
  const message = `${what} have ${decimalsInWords(first.roundedTo)}, where their recent rows have more. Rounding may have moved one by up to ${Number((1e4 * worst).toPrecision(2))} bp.`;
  return { severity: 'warning', table, id: null, from: day, to: day, rows, message, origin: originOf(first) };
}

export const rounded: Check = {
  name: 'rounded',
  title: 'Lost decimals',
  looksFor: `In the last ${DAYS_CHECKED} priced days: prices, closes or rates that have together lost decimals that their recent rows have.`,
  remedy:
    'Excel saves a CSV file with only the decimals that its cells show. Import the file as it was delivered, or the workbook itself.',
  find: ({ market, bonds, stocks, rates, ofInterest }) =>
    (
      [
        ['prices', bonds],
        ['closes', stocks],
        ['fx', rates],
      ] as const
    ).flatMap(([table, series]) =>
      lastPricedDays(series, ofInterest[table]).flatMap((day) => {
        const files = Map.groupBy(
          roundedOn(market, table, day),
          (each) => `${originOf(each).source} ${each.roundedTo}`,
        );
        return [...files.values()].map((figures) => findingOf(figures, day));
      }),
    ),
};
