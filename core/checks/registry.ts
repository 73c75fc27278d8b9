import type { Market } from '../market/market.ts';
import { type Progress, silent } from '../progress.ts';
import { amountUnit } from './amount-unit.ts';
import { changedTerms } from './changed-terms.ts';
import { type Check, type DaysOfInterest, errorsFirst, type Finding } from './check.ts';
import { couponUnit } from './coupon-unit.ts';
import { crossedQuote } from './crossed-quote.ts';
import { cusipAsNumber } from './cusip.ts';
import { dailySeriesOf } from './daily-series.ts';
import { dividendAdjusted, largeDividend, repeatedDividend, rightsAboveMarket } from './distributions.ts';
import { floatUnit } from './float-unit.ts';
import { forwardPoints, fxUnit } from './fx-size.ts';
import { gap } from './gap.ts';
import { invertedFx } from './inverted-fx.ts';
import { isinDigit } from './isin-digit.ts';
import { jump } from './jump.ts';
import { mixedAttribute } from './mixed-attribute.ts';
import { outOfLine } from './out-of-line.ts';
import { pastMaturity, weekend } from './price-days.ts';
import { priceUnit } from './price-unit.ts';
import { levelJump, monthlyBars } from './published-levels.ts';
import { repeatedDay } from './repeated-day.ts';
import { rounded } from './rounded.ts';
import { missingSchedule } from './schedules.ts';
import { sourceAccrued, sourceYield } from './source-figures.ts';
import { doubleSplit, invertedSplit } from './splits.ts';
import { stale } from './stale.ts';
import { unknownSecurity } from './unknown-security.ts';

export const CHECKS: readonly Check[] = [
  crossedQuote,
  invertedFx,
  fxUnit,
  forwardPoints,
  doubleSplit,
  invertedSplit,
  repeatedDividend,
  rightsAboveMarket,
  pastMaturity,
  cusipAsNumber,
  jump,
  rounded,
  outOfLine,
  priceUnit,
  amountUnit,
  floatUnit,
  couponUnit,
  changedTerms,
  largeDividend,
  dividendAdjusted,
  weekend,
  gap,
  stale,
  repeatedDay,
  monthlyBars,
  levelJump,
  missingSchedule,
  unknownSecurity,
  mixedAttribute,
  isinDigit,
  sourceAccrued,
  sourceYield,
];

/** A series jumps back on the row after a bad one, which may come after a long weekend. */
const DAYS_TO_NEXT_ROW = 4;

/** A jump is not reported if another check has already found its cause. */
function explains(cause: Finding, { id, from }: Finding): boolean {
  return cause.id === id && Number(from) >= Number(cause.from) && Number(from) <= Number(cause.to) + DAYS_TO_NEXT_ROW;
}

function covers({ table, from, to }: Finding, finding: Finding): boolean {
  return table === finding.table && Number(from) <= Number(finding.from) && Number(finding.from) <= Number(to);
}

/** What to leave out. By default, nothing. */
export interface Scope {
  days?: DaysOfInterest;
  skips?: (check: Check) => boolean;
}

/** The findings of each of `CHECKS`, in its order. */
export function runChecks(
  market: Market,
  pricedIds: readonly string[],
  progress: Progress = silent,
  { days: ofInterest = {}, skips }: Scope = {},
): Finding[][] {
  const series = dailySeriesOf(market);
  const bonds = series.filter((one) => one.table === 'prices');
  const stocks = series.filter((one) => one.table === 'closes');
  const rates = series.filter((one) => one.table === 'fx');
  const evidence = { market, pricedIds, series, bonds, stocks, rates, ofInterest };
  const found = CHECKS.map((check, done) => {
    progress('Checking the data', done, CHECKS.length);
    return skips?.(check) ? [] : check.find(evidence);
  });
  const causes = [invertedFx, doubleSplit, invertedSplit, rightsAboveMarket].flatMap(
    (check) => found[CHECKS.indexOf(check)],
  );
  const reported = Map.groupBy(
    [jump, crossedQuote, priceUnit, fxUnit, forwardPoints].flatMap((check) => found[CHECKS.indexOf(check)]),
    ({ id }) => id,
  );
  const isExplained = (finding: Finding): boolean => causes.some((cause) => explains(cause, finding));
  const isReported = (finding: Finding): boolean =>
    reported.get(finding.id)?.some((other) => covers(other, finding)) ?? false;
  return found.map((findings, at) => {
    if (CHECKS[at] === jump) return findings.filter((finding) => !isExplained(finding));
    return CHECKS[at] === outOfLine
      ? findings.filter((finding) => !isExplained(finding) && !isReported(finding))
      : findings;
  });
}

export interface CheckedFinding extends Finding {
  check: Check;
}

/** All findings in one list, errors first. */
export function findingsIn(
  market: Market,
  pricedIds: readonly string[],
  progress: Progress = silent,
  scope: Scope = {},
): CheckedFinding[] {
  return runChecks(market, pricedIds, progress, scope)
    .flatMap((findings, at) => findings.map((finding) => ({ ...finding, check: CHECKS[at] })))
    .sort(errorsFirst);
}
