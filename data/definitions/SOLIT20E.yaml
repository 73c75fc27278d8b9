id: SOLIT20E
name: BTP 20Y 11am Yield
description: The 20-year yield of Italian government bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQ07, ric: .SOLIT20E, ticker: SOLIT20E Index }
published_start_level: 4.180
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: IT, years: 20 }
