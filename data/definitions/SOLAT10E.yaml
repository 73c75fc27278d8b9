id: SOLAT10E
name: RAGB 10Y 11am Yield
description: The 10-year yield of Austrian government bonds at 11:00 CET.
identifiers: { isin: DE000SL0QZ47, ric: .SOLAT10E, ticker: SOLAT10E Index }
published_start_level: 3.074
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: AT, years: 10 }
