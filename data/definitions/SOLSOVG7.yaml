id: SOLSOVG7
name: G7 Government Bond CAD TR
description: The most liquid local-currency government bond of each G7 country in each maturity year, in Canadian dollars.
identifiers: { isin: DE000SL0PQX0, isin_as_printed: DE000SLOPQX0, ric: .SOLSOVG7 }
family: G7 government
guideline: { title: Solactive G7 Government Bond CAD TR Index, version: '1.0', date: 2025-10-24 }
history_start: 2015-11-30
live_date: 2026-01-06
fixing_time: Closing prices; FX at 16:00 New York
no_discretion: { section: '2.1' }

formula: periodic
currency: CAD
base: { level: 1000, date: 2026-01-06 }
decimals: 2
calendar: [XNYS, EUBANK]
schedule: { rule: last-business-day, months: [feb, may, aug, nov], selection_days_before: 6, section: '5' }
pricing: { price: bid, analytics_price: mid, fx_fixing: new-york-1600, section: '1.4' }
level: { entry_price: ask, section: '1.4' }

parameters:
  pick: smallest-score
  weight_by: bond
  amount_weight: 0.5
  alpha: 5
  max_age_years: 4
  max_price_age_days: 5
  countries: [CA, FR, DE, IT, JP, GB, US]

sleeves:
  - name: G7 governments
    universe:
      - { rule: outstanding, section: '2.1' }
      - rule: parent
        name: developed-government
        section: '2.1'
        stand_in:
          - { rule: field, field: issuer_type, in: [sovereign] }
          - { rule: own-currency }
          - { rule: field, field: coupon_type, in: [fixed, zero] }
          - { rule: without-flags, flags: [bill, strip] }
          - { rule: min-term, months: 12 }
      - { rule: field, field: country, in: $countries, title: G7 country, section: '2.1' }
      - { rule: priced, max_age_days: $max_price_age_days, section: '2.1' }
      - { rule: performing, section: '4' }
    screens:
      - { rule: without-flags, flags: [sinkable], title: No sinking fund, section: '2.1' }
      - { rule: maturity-year, from: 1, to: 40, section: '2.1' }
      - { rule: age, max_years: $max_age_years, up_to_maturity_year: 10, section: '2.1' }
    selection: { rule: liquidity-score, amount_weight: $amount_weight, alpha: $alpha, pick: $pick, section: '2.1' }
    weighting: { rule: country-share, weight_by: $weight_by, expected: $countries, section: '2.2' }

readings:
  - section: '2.1'
    parameter: pick
    text: >-
      The guideline asks for the largest bond and also for the smallest score, yet the printed score is smallest for a new
      and small bond. smallest-score follows the formula, large-and-new adds the two terms, largest-amount ignores the score.
  - section: '2.1'
    text: A bond's maturity year is the calendar year in which it matures, less that of the selection day.
  - section: '2.1'
    text: Sinking-fund bonds leave before scoring, so they do not affect the other scores.
  - section: '2.1'
    text: Age counts from the first issue. A tap does not make a bond new again.
  - section: '2.1'
    parameter: max_price_age_days
    text: A price a few days old still counts as available, so that a local holiday does not empty a country.
  - section: '2.2'
    parameter: weight_by
    text: >-
      Inside a country, a selected bond weighs by its own market value (bond), or by that of all the universe's bonds in
      its maturity year (group).

assumptions:
  - text: >-
      Without a member list, the parent is every own-currency sovereign bond with a fixed or zero coupon and a year to run,
      other than bills and strips.
  - text: European banking holidays are 1 January, Good Friday, Easter Monday, and 25 and 26 December.
  - text: Levels chain unrounded, and are published to two decimals. Interest accrues to the day itself (t+0).
  - text: >-
      While a bond is ex-dividend its coming coupon counts in its value. Cash earns nothing, and stays in its currency until
      the rebalance.
  - text: Redemptions, tenders, exchanges and defaults are treated as in the guideline of the Canadian universe.
