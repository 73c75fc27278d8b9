interface Entry {
  meaning: string;
  /** Other labels that mean the same. A plural in -s needs no entry. */
  also?: readonly string[];
}

/** A `Stat`, fact or column with one of these labels gets the entry as its tooltip, unless it has its own help. */
export const GLOSSARY: Record<string, Entry> = {
  'Accrued interest': {
    meaning: 'Interest earned since the last coupon, per 100 face; negative while the bond is ex-dividend.',
    also: ['Accrued'],
  },
  'Active share': {
    meaning:
      "The share of a run's weight that differs from the reference: half the sum of the absolute weight differences, cash included.",
  },
  Alpha: { meaning: "In the liquidity score, how steeply a bond's freshness falls with its rank by age." },
  'Amount weight': { meaning: "The part of the liquidity score that a bond's size makes up; its age is the rest." },
  Annualised: { meaning: 'The yearly rate that compounds to the return of the whole period.' },
  Ask: { meaning: 'The price at which a dealer sells.' },
  Attribution: { meaning: 'A return split into its causes, such as prices, income and currency.' },
  Backtest: { meaning: 'A run of changed rules over past data, which never alters an official index.' },
  'Basis point': { meaning: 'One hundredth of a percentage point.', also: ['bp'] },
  Bid: { meaning: 'The price at which a dealer buys.' },
  'Break-even': {
    meaning:
      'The smallest change of each kind that would give a candidate the other verdict, found by making the selection again.',
  },
  Bucket: { meaning: "The parent's bonds of one rating and one range of terms, which are sampled together." },
  Candidate: { meaning: 'A security that the rules evaluated, whether or not it was selected.' },
  Cap: { meaning: 'The most that a security, an issuer or a country may weigh; the excess goes to the others.' },
  'Clean price': { meaning: "A bond's price per 100 face, without accrued interest." },
  'Composite rating': { meaning: "The mean of the agencies' ratings, with a half going to the worse grade." },
  'Constant maturity': {
    meaning: 'The yield at a fixed term, interpolated between the two bonds that mature around it.',
  },
  Convexity: { meaning: 'How fast duration changes as yields move.' },
  'Correction notice': { meaning: 'A statement of which published levels change, by how much, and why.' },
  'Daily gap': { meaning: "Our change from the day before, less the official level's." },
  'Day count': { meaning: 'The convention that turns days into a share of a coupon.' },
  Divisor: {
    meaning:
      "The number by which the holdings' value is divided to give the level; it is adjusted so that events do not move the level.",
  },
  Drawdown: { meaning: 'The fall from the highest level so far.' },
  Drift: { meaning: 'How far prices have moved a weight from its target since the last rebalance.' },
  Duration: {
    meaning: 'Modified duration: the percent by which the value falls if yields rise by one percentage point.',
    also: ['Modified duration'],
  },
  'Duration to worst': { meaning: 'Modified duration to the call or maturity that gives the lowest yield.' },
  'Effective day': { meaning: 'The first day on which a change applies.' },
  'Effective maturity': { meaning: 'The first coming date on which a bond can be called, put or repaid.' },
  'Ex-dividend': {
    meaning: 'The days just before a coupon, when a buyer no longer gets that coupon.',
    also: ['Ex-dividend days'],
  },
  Face: { meaning: 'The amount that a bond repays at maturity, on which its coupons are calculated.' },
  Fixing: { meaning: 'The place and time of day at which a price or rate was taken.', also: ['Fixing time'] },
  Flat: { meaning: 'Describes a bond that trades without accrued interest, as after a default.' },
  Forward: { meaning: 'An exchange rate agreed today for a later date.', also: ['3-month forward'] },
  'Free-float value': {
    meaning: 'The market value of the shares that are open to public trading.',
    also: ['Free float'],
  },
  Frozen: { meaning: 'Calculated on a fixed revision of the data, so that every member votes on the same figures.' },
  FX: { meaning: "The exchange rate: units of the index's currency for one of the security's." },
  Funnel: { meaning: 'The count of candidates that are still in after each rule, from all of them down to the index.' },
  Guideline: { meaning: "The administrator's rule book for an index; a number such as 2.1 is one of its sections." },
  Hash: { meaning: 'A fingerprint of a record, which changes if anything in the record is altered.' },
  'Hedge ratio': { meaning: 'The share of the foreign currency held that is sold forward.' },
  'Indicative level': { meaning: 'A level calculated from intraday prices, before the closing level is known.' },
  ISIN: { meaning: "A security's international number of twelve characters." },
  Journal: { meaning: 'The record of what happened to the holdings in a run: coupons, events, entries and exits.' },
  Level: { meaning: "The index's value at a day's close; for a constant-maturity index, a yield in percent." },
  'Liquidity score': {
    meaning: "The G7 guideline's blend of a bond's size and age, which picks one bond in each cell.",
  },
  'Pro forma': { meaning: 'What the next rebalance would do, if it were selected on the latest data.' },
  Lot: { meaning: 'The smallest quantity that can be traded; each trade is a multiple of it.' },
  'Market value': { meaning: "Price with accrued interest, times the amount, in the index's currency." },
  Mid: { meaning: 'Halfway between bid and ask.' },
  'Near miss': { meaning: 'A security that only just passed or failed a rule.', also: ['Near misses'] },
  Notch: { meaning: 'One step of the rating scale: 1 is AAA and 10 is BBB-.' },
  'Official run': {
    meaning: 'A run whose levels are on record as published, so that later changes to them are detected.',
  },
  Parent: { meaning: 'The broader index from whose members this one chooses.', also: ['Parent index'] },
  Interpretation: { meaning: 'One of the meanings that an unclear sentence of a guideline can have.' },
  Rebalance: { meaning: "The scheduled change of an index's holdings and weights." },
  'Rebalance day': { meaning: 'The day after whose close the new holdings take effect.' },
  Rebased: { meaning: 'Scaled so that the series start at the same level.' },
  Reconcile: { meaning: 'To compare the calculated figures with the official ones and find the cause of each gap.' },
  'Re-opening': { meaning: 'A further sale of an existing bond, which raises its amount.', also: ['Tap'] },
  Revision: { meaning: 'The state of the workspace after one import, edit, undo or decision; none is overwritten.' },
  RIC: { meaning: 'The code of the index on Reuters screens.' },
  'Sample ratio': { meaning: "The share of the parent's bonds, by number, that the sample holds." },
  Screen: { meaning: 'A rule that each security passes or fails on its own, such as a minimum amount.' },
  Seat: { meaning: "A place for one bond in the sample; buckets get seats by their share of the parent's value." },
  'Selection day': { meaning: 'The day whose data decides what is in the index after the next rebalance.' },
  Settlement: { meaning: 'The day on which a trade is paid for, and up to which interest is accrued.' },
  Sleeve: { meaning: 'A part of an index with its own universe and rules, such as its government bonds.' },
  Spot: { meaning: 'The exchange rate for a trade made now.' },
  Stale: { meaning: 'Carried over from an earlier day, because there is no newer figure.' },
  'Proxy universe': {
    meaning: 'The bonds that rules pick in place of a parent index, where its member list is missing.',
  },
  Sweep: { meaning: 'A backtest for each value of a parameter, set side by side.' },
  'Target weight': {
    meaning: 'The weight set on the selection day; prices can move the actual weight before the rebalance.',
  },
  Tick: { meaning: 'One calculation of the indicative level, from the latest prices.' },
  Tenor: { meaning: 'The term for which a rate is quoted, such as three months.' },
  'Total return': { meaning: 'The change of prices together with the coupons or dividends, reinvested.' },
  'Tracking error': { meaning: 'The standard deviation of the daily differences of two returns, times √252.' },
  'Trading cost': { meaning: 'What a fund pays by buying at ask and selling at bid.' },
  'Traded value': { meaning: 'The value of the shares traded in a stock on a day.', also: ['Daily traded value'] },
  Tolerance: { meaning: 'The gap that still counts as agreement, on top of the rounding of the official figures.' },
  Turnover: {
    meaning: 'The share of the index that is bought at a rebalance (one way), reinvested cash included.',
  },
  Universe: { meaning: 'All the securities that the rules start from.' },
  Volatility: { meaning: 'The standard deviation of daily changes, times √252.' },
  WKN: { meaning: 'The German securities number.' },
  'Max drawdown': { meaning: 'The deepest fall from an earlier high.' },
  Yield: {
    meaning: "The yearly return of a bond held to maturity; for an index, its bonds' mean by market value.",
    also: ['Yield to maturity'],
  },
  'Yield to worst': {
    meaning:
      "The lowest of a bond's yields to maturity and to each later call; for an index, the mean by market value.",
  },
  YTD: { meaning: 'Year to date: the change since the last close of the previous year.' },
};

const MEANINGS = new Map(
  Object.entries(GLOSSARY).flatMap(([term, { meaning, also = [] }]) =>
    [term, ...also].map((label) => [label.toLowerCase(), meaning] as const),
  ),
);

/** Case, underscores, a plural and what follows in brackets are ignored: "Yields (%)" finds Yield. */
export function meaningOf(label: string): string | undefined {
  const bare = label
    .replace(/ \(.*\)$/, '')
    .replaceAll('_', ' ')
    .toLowerCase();
  return MEANINGS.get(bare) ?? MEANINGS.get(bare.replace(/s$/, ''));
}
