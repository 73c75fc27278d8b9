id: SOLCBEW
name: Equal Weight Canada Banks
description: The large banks of the Toronto Stock Exchange in equal weights, with dividends reinvested.
identifiers: { isin: DE000SLA3UC1, ric: .SOLCBEW, ticker: SOLCBEW }
family: Canada banks
guideline: { title: Solactive Equal Weight Canada Banks Index, version: '1.1', date: 2025-02-28 }
history_start: 2007-03-16
live_date: 2017-08-25
fixing_time: Toronto closing prices
notice: { business_days: 2, section: '3.3' }
yearly_reviews:
  - { title: Methodology review, text: The methodology is reviewed at least once a year., section: '5.2' }

formula: divisor
currency: CAD
base: { level: 100, date: 2007-03-16 }
decimals: 2
calendar: [XTSE]
schedule: { rule: nth-weekday, months: [mar, sep], nth: 2, weekday: friday, rebalance_days_after: 5, section: '4' }
pricing: { price_decimals: 6, fx_decimals: 6, section: '3.2' }
level: { fix_shares_on: $fix_shares_on, first_divisor: 1000000, divisor_decimals: 6, section: '3.1' }
intraday: { every_seconds: 15, from: '09:30', to: '16:30', time_zone: America/Toronto, section: '1.4' }

parameters:
  fix_shares_on: selection
  min_free_float: 10000000000
  min_free_float_for_members: 5000000000
  min_traded_value: 10000000
  max_price_age_days: 5

sleeves:
  - name: Banks
    universe:
      - { rule: listed, section: '2.3' }
      - { rule: field, field: exchange, in: [XTSE], section: 4 a }
      - { rule: field, field: share_type, in: [common], section: 4 a }
      - { rule: field, field: industry, in: [Major Banks, Regional Banks], section: 4 b }
      - { rule: priced, max_age_days: $max_price_age_days, section: '4' }
    screens:
      - { rule: free-float, min: $min_free_float, min_for_members: $min_free_float_for_members, section: 4 c }
      - { rule: traded-value, min: $min_traded_value, months: [1, 6], section: 4 d }
    selection: { rule: all, section: '2.1' }
    weighting: { rule: equal, section: '1.5' }

readings:
  - section: '1.5, 2.2'
    parameter: fix_shares_on
    text: >-
      Section 1.5 makes the weights equal on the selection day's data, while 2.2 speaks of the adjustment day's prices. The
      shares are fixed on the one or the other.
  - section: '3.1'
    text: A new divisor comes from the unrounded level.
  - section: '4'
    parameter: max_price_age_days
    text: A stock needs a close at most a few days old on the selection day.

assumptions:
  - section: '3.1'
    text: The first shares come from the base level and a divisor of 1,000,000.
  - section: '2.3'
    text: >-
      A delisted or merged stock leaves at its last close, and a held acquirer's shares rise by the ratio. A spin-off joins
      at a price of 0 until its first close, and stays until a selection drops it.
