id: SOITA10Y
name: BTP 10Y Annual Comp. Yield
description: The 10-year yield of Italian government bonds at 17:15 CET, compounded annually.
identifiers: { isin: DE000SL0PQT8, ric: .SOITA10Y, ticker: SOITA10Y Index }
published_start_level: 3.49
extends: constant-maturity
history_start: 2025-08-08
live_date: 2025-08-08
fixing_time: 17:15 CET

pricing: { price_fixing: cet-1715 }
level: { compounding: annual }
parameters: { country: IT, years: 10 }
