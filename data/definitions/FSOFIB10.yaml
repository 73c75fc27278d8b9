id: FSOFIB10
name: RFGB 10Y Bid Fixed Maturity Yield
description: The 10-year yield of Finnish government bonds at 17:15 CET, from three named bonds.
identifiers: { isin: DE000SL0MZK5, ric: .FSOFIB10, ticker: FSOFIB10 Index }
published_start_level: 3.20
extends: constant-maturity
history_start: 2025-03-18
live_date: 2025-03-18
fixing_time: 17:15 CET

pricing: { price_fixing: cet-1715 }
calendar: [XHEL]
parameters: { country: FI, years: 10, isins: [FI4000571104, FI4000415153, FI4000546528] }
add_screens:
  - { rule: field, field: isin, in: $isins, title: Named bonds, section: '2.1' }
decision_point:
  date: 2026-04-15
  section: '2.1'
  text: The second of the three bonds has less than ten years left, so further bonds are to be added or the index ended.
