id: SOLFR05E
name: OAT 5Y 11am Yield
description: The 5-year yield of French government bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQ23, ric: .SOLFR05E, ticker: SOLFR05E Index }
published_start_level: 2.688
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: FR, years: 5 }
add_screens:
  - { rule: maturity-month, in: [apr, may, oct, nov], section: '2.1' }
