id: SOLBE20E
name: OLO 20Y 11am Yield
description: The 20-year yield of Belgian government bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQ64, ric: .SOLBE20E, ticker: SOLBE20E Index }
published_start_level: 3.958
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: BE, years: 20 }
