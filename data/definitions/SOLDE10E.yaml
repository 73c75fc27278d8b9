id: SOLDE10E
name: BUND 10Y 11am Yield
description: The 10-year yield of German government bonds at 11:00 CET.
identifiers: { isin: DE000SL0QZ62, ric: .SOLDE10E, ticker: SOLDE10E Index }
published_start_level: 2.696
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: DE, years: 10 }
