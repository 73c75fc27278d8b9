id: SOLFR20E
name: OAT 20Y 11am Yield
description: The 20-year yield of French government bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQ49, ric: .SOLFR20E, ticker: SOLFR20E Index }
published_start_level: 4.090
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: FR, years: 20 }
add_screens:
  - { rule: maturity-month, in: [apr, may, oct, nov], section: '2.1' }
