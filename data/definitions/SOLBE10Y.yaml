id: SOLBE10Y
name: OLO 10Y Yield
description: The 10-year yield of Belgian government bonds at 17:15 CET.
identifiers: { isin: DE000SL0FHT8, ric: .SOLBE10Y, ticker: SOLBE10Y Index }
published_start_level: 2.95
extends: constant-maturity
history_start: 2024-12-24
live_date: 2024-12-24
fixing_time: 17:15 CET

pricing: { price_fixing: cet-1715 }
parameters: { country: BE, years: 10 }
