id: SOLNL10E
name: DSL 10Y 11am Yield
description: The 10-year yield of Dutch government bonds at 11:00 CET.
identifiers: { isin: DE000SL0QZ21, ric: .SOLNL10E, ticker: SOLNL10E Index }
published_start_level: 2.881
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: NL, years: 10 }
