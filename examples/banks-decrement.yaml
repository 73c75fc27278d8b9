id: BANKS-DECREMENT
name: Canada banks, 5% decrement
description: The equal-weight banks less 5% a year, as a structured product would use them.

formula: composite
currency: CAD
calendar: [XTSE]
decimals: 2
base: { level: 1000 }

parameters:
  decrement: 5

parts:
  - { index: SOLCBEW, weight: 1 }

decrement: { percent: $decrement, days_a_year: 365 }

# With one part, a reset changes nothing.
schedule: { rule: last-business-day, months: [dec], selection_days_before: 0 }
