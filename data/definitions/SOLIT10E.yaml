id: SOLIT10E
name: BTP 10Y 11am Yield
description: The 10-year yield of Italian government bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQZ5, ric: .SOLIT10E, ticker: SOLIT10E Index }
published_start_level: 3.535
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: IT, years: 10 }
