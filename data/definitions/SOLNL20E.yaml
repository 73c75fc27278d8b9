id: SOLNL20E
name: DSL 20Y 11am Yield
description: The 20-year yield of Dutch government bonds at 11:00 CET.
identifiers: { isin: DE000SL0QZ39, ric: .SOLNL20E, ticker: SOLNL20E Index }
published_start_level: 3.323
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: NL, years: 20 }
