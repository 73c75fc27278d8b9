id: GILTS-1-5
name: UK gilts 1 to 5 years
description: Conventional gilts with one to five years to run, by market value, rebalanced monthly.

formula: periodic
currency: GBP
base: { level: 100 }
decimals: 2
calendar: [XLON]
schedule:
  rule: last-business-day
  months: [jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec]
  selection_days_before: 2
pricing: { price: bid }

parameters:
  min_months: 12
  max_years: 5

sleeves:
  - name: Gilts
    universe:
      - { rule: outstanding }
      - { rule: field, field: country, in: [GB] }
      - { rule: field, field: issuer_type, in: [sovereign] }
      - { rule: own-currency }
      - { rule: performing }
    screens:
      - { rule: field, field: coupon_type, in: [fixed] }
      - { rule: without-flags, flags: [bill, strip] }
      - { rule: min-term, months: $min_months }
      - { rule: max-term, years: $max_years }
      - { rule: priced, max_age_days: 5 }
    selection: { rule: all }
    weighting: { rule: market-value }
