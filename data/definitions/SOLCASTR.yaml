id: SOLCASTR
name: Short-Term Canadian Bond Universe TR
description: The bonds of the Canadian universe with one to five years to effective maturity.
identifiers: { isin: DE000SLA2506, wkn: SLA250, ric: .SOLCASTR, ticker: SOLCASTR Index }
extends: SOLCAUTR

parameters:
  max_years: 5

add_screens:
  - { rule: max-term, years: $max_years, to: effective-maturity, section: '4.1' }

readings:
  - section: '4.1'
    parameter: max_years
    text: The five-year cut comes after one of several identical bonds has been chosen, among a day's new issues too.
