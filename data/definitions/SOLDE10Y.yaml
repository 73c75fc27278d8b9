id: SOLDE10Y
name: BUND 10Y Yield
description: The 10-year yield of German government bonds at 17:15 CET.
identifiers: { isin: DE000SL0FHP6, ric: .SOLDE10Y, ticker: SOLDE10Y Index }
published_start_level: 2.34
extends: constant-maturity
history_start: 2024-12-24
live_date: 2024-12-24
fixing_time: 17:15 CET

pricing: { price_fixing: cet-1715 }
parameters: { country: DE, years: 10 }
