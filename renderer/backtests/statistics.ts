import type { Measured, Statistic } from '../../core/analysis/statistics.ts';
import { formatNumber } from '../kit/formats.ts';
import { type Column, numberColumn } from '../kit/grid/columns.ts';

const HELP: Record<string, string | undefined> = {
  annual_return_pct: 'The yearly rate that compounds to the return. Blank for less than a year.',
  relative_return_pct: "The run's growth factor divided by the reference's, minus 1",
  volatility_pct: 'The standard deviation of daily returns, times √252',
  volatility_bp: 'The standard deviation of daily changes, times √252',
  tracking_error_pct: "The standard deviation of its daily returns less the reference's, times √252",
  tracking_error_bp: "The standard deviation of the spread's daily changes, times √252",
  turnover_pct: 'One way, summed over the rebalances. It includes the cash that is reinvested.',
  annual_turnover_pct: 'The turnover divided by the length of the period in years. Blank for less than a year.',
  bid_ask_cost_bp: 'Half the bid-ask spread on every trade, summed over the rebalances. It is what a fund would pay.',
  yield_pct: 'On the last day',
  duration_years: 'On the last day: the percent by which the value falls if yields rise by one percentage point',
  holdings: 'On the last day',
  largest_weight_pct: 'The highest target weight at any rebalance',
  largest_issuer_pct: 'The highest target weight at any rebalance',
  largest_country_pct: 'The highest target weight at any rebalance',
};

/** Whether it is the change over a half or a calendar year. Those come last. */
export const isOfAPeriod = (statistic: Statistic): boolean => 'from' in statistic;

export function formatStatistic(value: number | null | undefined, { decimals, signed }: Statistic): string {
  return formatNumber(value, decimals, { signed });
}

export function statisticColumns<Row extends { statistics: Measured | null }>(
  statistics: readonly Statistic[],
): Column<Row>[] {
  // The latest year comes first, so that it is the oldest that a narrow window leaves out.
  const years = statistics.filter((each) => 'kind' in each && each.kind === 'year');
  return [...statistics.filter((each) => !years.includes(each)), ...years.reverse()].map((statistic) => {
    const { name, label, unit, decimals, signed, help } = statistic;
    return numberColumn(label, (row: Row) => row.statistics?.[name], {
      unit: unit ?? undefined,
      decimals,
      signed,
      help: help ?? HELP[name],
      // Just the header's width, so that five years fit in the smallest window.
      ...(isOfAPeriod(statistic) && { width: 72 + 5 * label.length }),
    });
  });
}
