id: SOLFR10E
name: OAT 10Y 11am Yield
description: The 10-year yield of French government bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQ31, ric: .SOLFR10E, ticker: SOLFR10E Index }
published_start_level: 3.512
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: FR, years: 10 }
add_screens:
  - { rule: maturity-month, in: [apr, may, oct, nov], section: '2.1' }
