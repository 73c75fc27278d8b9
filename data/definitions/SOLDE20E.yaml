id: SOLDE20E
name: BUND 20Y 11am Yield
description: The 20-year yield of German government bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQY8, ric: .SOLDE20E, ticker: SOLDE20E Index }
published_start_level: 3.152
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: DE, years: 20 }
