id: SOLFI10E
name: RFGB 10Y 11am Yield
description: The 10-year yield of Finnish government bonds at 11:00 CET.
identifiers: { isin: DE000SL0QZ54, ric: .SOLFI10E, ticker: SOLFI10E Index }
published_start_level: 3.077
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: FI, years: 10 }
