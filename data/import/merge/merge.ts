import type { SheetLoad } from '../sheet-load.ts';
import { warnOfAttributeHistory } from './attribute-history.ts';
import { completeBondDates } from './bond-dates.ts';
import { preferLatestTerms, warnOfChangedTerms } from './changed-terms.ts';
import { countDividendsOnce, dateDividendFiles } from './dividends.ts';
import { dropSplitsInUnmarkedCloses, inferSplits, preferLaterDownloads, warnOfOlderFloats } from './downloads.ts';
import { sumIssuance } from './issuance.ts';
import type { Stored } from './known-facts.ts';
import { alignTickers } from './tickers.ts';

/** Resolves what depends on more than one sheet, so that the order of the files and of the imports does not matter. */
export function mergeAcrossFiles(loads: readonly SheetLoad[], stored: Stored): void {
  alignTickers(loads, stored);
  dropSplitsInUnmarkedCloses(loads, stored);
  inferSplits(loads, stored);
  warnOfOlderFloats(loads, stored);
  dateDividendFiles(loads, stored);
  preferLaterDownloads(loads, stored);
  countDividendsOnce(loads, stored);
  preferLatestTerms(loads);
  warnOfChangedTerms(loads, stored);
  warnOfAttributeHistory(loads, stored);
  sumIssuance(loads, stored);
  completeBondDates(loads, stored);
}
