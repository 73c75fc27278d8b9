id: PRICE-WEIGHTED
name: Every stock, weighted by price
description: One share of every listed stock in the workspace, as a price return in US dollars. It needs only closes and splits.

formula: divisor
currency: USD
calendar: [XNYS]
decimals: 2
base: { level: $start_level }

# To continue a published index, set this to its level on the first day of the run.
parameters:
  start_level: 1000

pricing: { return: price }

level:
  fix_shares_on: rebalance
  first_divisor: 1
  divisor_decimals: 12
  special_dividends: true
  # A stock counts from the day on which it is listed and has a previous close. It does not wait for a rebalance.
  daily_changes_from: 1900-01-01

schedule: { rule: last-business-day, months: [mar, jun, sep, dec], selection_days_before: 0 }

sleeves:
  - name: Stocks
    universe:
      - { rule: listed }
      - { rule: priced, max_age_days: 5 }
    selection: { rule: all }
    weighting: { rule: price }
