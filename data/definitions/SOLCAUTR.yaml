id: SOLCAUTR
name: Canadian Bond Universe TR
description: Investment-grade government and corporate bonds of the Canadian market, with new issues added daily.
identifiers: { isin: DE000SLA25Z8, wkn: SLA25Z, ric: .SOLCAUTR, ticker: SOLCAUTR Index }
family: Canadian universe
guideline: { title: Solactive Canadian Bond Universe TR Index, version: '1.2', date: 2021-01-21 }
history_start: 2012-01-03
live_date: 2017-03-22
fixing_time: Last evaluated prices of the day; FX at 16:00 London

formula: direct
currency: CAD
base: { level: 1000, date: 2012-01-03 }
decimals: 4
calendar: [IIAC]
schedule: { rule: last-business-day, months: [feb, may, aug, nov], selection_days_before: 7, section: '4.2' }
pricing: { price: mid, fx_fixing: london-1600, amounts: net, section: '1.4' }
level: { daily_changes_from: $daily_changes_from, section: '3.1' }

parameters:
  min_months: 12
  min_amount: 100000000
  max_price_age_days: 5
  daily_changes_from: 2017-03-22

sleeves:
  - name: Canadian bonds
    universe:
      - { rule: outstanding, section: '4.1' }
      - { rule: field, field: currency, in: [CAD], section: 4.1 b }
    screens:
      - { rule: field, field: market, in: [domestic, global], title: Canadian market, section: 4.1 a }
      - { rule: private-placement, isin_prefix: CA, section: 4.1 a }
      - { rule: min-term, months: $min_months, to: effective-maturity, section: 4.1 c }
      - { rule: amount, min: $min_amount, strictly: true, section: 4.1 d }
      - { rule: fixed-coupon, months_before_floating: 12, section: 4.1 e–g }
      - { rule: field, field: frequency, in: [2], section: 4.1 h }
      - { rule: rating, agencies: [S&P, Moody's, DBRS], combine: lowest, min: BBB-, section: 4.1 j }
      - rule: without-flags
        flags: [repackaged, abs, convertible, mbs]
        unless: { convertible: nvcc, mbs: first-mortgage }
        section: 4.1 k
      - { rule: performing, section: 4.1 k }
      - { rule: priced, max_age_days: $max_price_age_days, section: 4.1 l }
      - { rule: one-of-identical, section: 4.1 m }
    selection: { rule: all, section: '2.1' }
    weighting: { rule: market-value, section: '1.5' }

readings:
  - section: 4.1 c
    text: Effective maturity is the first call, put or maturity date after the selection day, measured from the rebalance day.
  - section: 4.1 j
    text: The lowest rating of S&P, Moody's and DBRS counts. Fitch does not, and an unrated bond fails.
  - section: 4.1 l
    parameter: max_price_age_days
    text: A price a few days old still counts as available on the selection day.
  - section: 4.1 m
    text: Bonds are identical if they share issuer, coupon and maturity. Amount and then id settle what the guideline does not.
  - section: '2.3'
    parameter: daily_changes_from
    text: >-
      A new issue joins at a close on which it has that day's price and passes the rules, if its issue date is within one
      business day. Before the live date, new issues and re-openings wait for the quarter, as in the guideline's backtest.

assumptions:
  - text: Levels chain unrounded, and are rounded for publication only.
  - section: '2.3'
    text: >-
      A bond in default accrues nothing, like a flat one. A funge is an exchange with no threshold. A distressed exchange
      is a redemption at the day's price.
