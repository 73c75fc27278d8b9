id: SOLES10E
name: SPGB 10Y 11am Yield
description: The 10-year yield of Spanish government bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQ15, ric: .SOLES10E, ticker: SOLES10E Index }
published_start_level: 3.268
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: ES, years: 10 }
