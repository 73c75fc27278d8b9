id: SOLES10Y
name: SPGB 10Y Yield
description: The 10-year yield of Spanish government bonds at 17:15 CET.
identifiers: { isin: DE000SL0FHV4, ric: .SOLES10Y, ticker: SOLES10Y Index }
published_start_level: 3.04
extends: constant-maturity
history_start: 2024-12-24
live_date: 2024-12-24
fixing_time: 17:15 CET

pricing: { price_fixing: cet-1715 }
parameters: { country: ES, years: 10 }
