id: SOLENADM
name: Ex-North America DM Select Global Aggregate Bond
description: Developed-market government bonds outside USD and CAD, with a sample of EUR and GBP corporates, in Canadian dollars.
identifiers: { isin: DE000SL0AYB2, ric: .SOLENADM }
family: Ex-North America
guideline: { title: Solactive Ex-North America DM Select Global Aggregate Bond Index, version: '1.1', date: 2020-07-02 }
history_start: 2014-12-31
live_date: 2020-07-02
fixing_time: Last evaluated prices of the day; FX at 16:00 London
no_discretion: { section: '2.1' }
yearly_reviews:
  - title: Segment review
    text: The committee decides which market segments to add or drop. The result goes into June's selection, and holds from July.
    months: [jun]
    section: '2.1'
  - { title: Methodology review, text: The methodology is reviewed at least once a year., section: '5.2' }

formula: periodic
currency: CAD
base: { level: 1000, date: 2020-07-02 }
decimals: 2
calendar: [XNYS, SIFMA, XLON, EUBANK]
schedule:
  rule: last-business-day
  months: [jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec]
  selection_days_before: 2
  section: '6'
pricing: { price: bid, fx_fixing: london-1600, price_decimals: 4, amount_decimals: 0, section: '1.4, 4.2' }
level: { entry_price: ask, section: '4.1' }

parameters:
  sample_ratio: 0.2
  max_price_age_days: 5

sleeves:
  - name: Governments
    universe:
      - { rule: outstanding, section: '2.1' }
      - rule: parent
        name: world-government
        section: '2.1'
        stand_in:
          - { rule: field, field: issuer_type, in: [sovereign] }
          - { rule: own-currency }
          - { rule: field, field: coupon_type, in: [fixed, zero] }
          - { rule: without-flags, flags: [bill, strip] }
          - { rule: min-term, months: 12 }
      - { rule: field, field: currency, in: [EUR, GBP, JPY, AUD, NZD, CHF, SEK, NOK, DKK, SGD], section: '2.1' }
      - { rule: priced, max_age_days: $max_price_age_days, section: '2.1' }
      - { rule: performing, section: '4.4' }
    selection: { rule: all, section: '2.1' }
    weighting: { rule: market-value, section: '2.2' }

  - name: EUR corporates
    universe:
      - { rule: outstanding, section: '2.1' }
      - rule: parent
        name: eur-corporate
        section: '2.1'
        stand_in:
          - { rule: field, field: issuer_type, in: [corporate] }
          - { rule: field, field: currency, in: [EUR] }
          - { rule: amount, min: 500000000 }
          - { rule: rating, agencies: [S&P, Moody's, Fitch], combine: mean, min: BBB- }
          - { rule: field, field: coupon_type, in: [fixed, zero, step, fixed-to-float] }
          - { rule: without-flags, flags: [convertible, abs, mbs, private-placement] }
          - { rule: min-term, months: 12 }
      - { rule: priced, max_age_days: $max_price_age_days, section: '2.1' }
      - { rule: performing, section: '4.4' }
    selection: &sample
      rule: stratified-sample
      ratio: $sample_ratio
      agencies: [S&P, Moody's, Fitch]
      lowest_rating: BBB-
      term_bounds: [2, 4, 6, 8, 10, 12, 14, 16, 18, 20]
      never_flags: [144a]
      section: '2.1'
    weighting: { rule: group-share, section: '2.1' }

  - name: GBP corporates
    universe:
      - { rule: outstanding, section: '2.1' }
      - rule: parent
        name: gbp-corporate
        section: '2.1'
        stand_in:
          - { rule: field, field: issuer_type, in: [corporate] }
          - { rule: field, field: currency, in: [GBP] }
          - { rule: amount, min: 250000000 }
          - { rule: rating, agencies: [S&P, Moody's, Fitch], combine: mean, min: BBB- }
          - { rule: field, field: coupon_type, in: [fixed, zero, step, fixed-to-float] }
          - { rule: without-flags, flags: [convertible, abs, mbs, private-placement] }
          - { rule: min-term, months: 12 }
      - { rule: priced, max_age_days: $max_price_age_days, section: '2.1' }
      - { rule: performing, section: '4.4' }
    selection: *sample
    weighting: { rule: group-share, section: '2.1' }

readings:
  - section: '2.1'
    text: A member that is unrated or below BBB- is in no bucket. It still counts toward the number of seats and its sleeve's weight.
  - section: '2.1'
    text: A seat that its bucket cannot fill stays empty.
  - section: '2.1'
    text: Inside a bucket, the selected bonds share its weight by market value. Only so do the weights sum to 1.
  - section: '2.1'
    parameter: max_price_age_days
    text: A price a few days old still counts as available, so that a local holiday does not empty a market.

assumptions:
  - text: >-
      Without a member list, the government parent is every own-currency sovereign bond with a fixed or zero coupon, and a
      corporate parent every investment-grade corporate of EUR 500m or GBP 250m or more, each with a year to run.
  - section: '2.1'
    text: The developed-market currencies are EUR, GBP, JPY, AUD, NZD, CHF, SEK, NOK, DKK and SGD.
  - section: '6'
    text: A bond's rating is the mean notch of S&P, Moody's and Fitch, and a half goes to the worse grade.
  - text: European banking holidays are 1 January, Good Friday, Easter Monday, and 25 and 26 December.
  - text: Levels chain unrounded. Interest accrues to the day itself (t+0).
  - text: >-
      While a bond is ex-dividend its coming coupon counts in its value. Cash earns nothing, and stays in its currency until
      the rebalance.
  - section: '4.4'
    text: >-
      Events are treated as in the guideline of the Canadian universe. A coupon paid in kind raises the holding at par, and a
      missed coupon is taken out of cash.
