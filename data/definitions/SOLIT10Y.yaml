id: SOLIT10Y
name: BTP 10Y Yield
description: The 10-year yield of Italian government bonds at 17:15 CET.
identifiers: { isin: DE000SL0FHR2, ric: .SOLIT10Y, ticker: SOLIT10Y Index }
published_start_level: 3.44
extends: constant-maturity
history_start: 2024-12-24
live_date: 2024-12-24
fixing_time: 17:15 CET

pricing: { price_fixing: cet-1715 }
parameters: { country: IT, years: 10 }
