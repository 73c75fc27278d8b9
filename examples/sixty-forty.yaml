id: SIXTY-FORTY
name: Canadian 60/40
description: 60% Canadian banks and 40% Canadian bonds, reset at the end of each month.

formula: composite
currency: CAD
calendar: [XTSE, IIAC]
decimals: 2
base: { level: 1000 }

parameters:
  stocks: 0.6

parts:
  - { index: SOLCBEW, weight: $stocks }
  - { index: SOLCAUTR, weight: rest }

schedule:
  rule: last-business-day
  months: [jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec]
  selection_days_before: 0
