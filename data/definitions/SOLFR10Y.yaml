id: SOLFR10Y
name: OAT 10Y Yield
description: The 10-year yield of French government bonds at 17:15 CET.
identifiers: { isin: DE000SL0FHM3, ric: .SOLFR10Y, ticker: SOLFR10Y Index }
published_start_level: 3.13
extends: constant-maturity
history_start: 2024-12-24
live_date: 2024-12-24
fixing_time: 17:15 CET

pricing: { price_fixing: cet-1715 }
parameters: { country: FR, years: 10 }
add_screens:
  - { rule: maturity-month, in: [apr, may, oct, nov], section: '2.1' }
