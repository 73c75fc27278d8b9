id: SOLBE10E
name: OLO 10Y 11am Yield
description: The 10-year yield of Belgian government bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQ56, ric: .SOLBE10E, ticker: SOLBE10E Index }
published_start_level: 3.271
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: BE, years: 10 }
