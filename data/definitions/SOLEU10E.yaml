id: SOLEU10E
name: EU NXG 10Y 11am Yield
description: The 10-year yield of European Union bonds at 11:00 CET.
identifiers: { isin: DE000SL0PQ72, ric: .SOLEU10E, ticker: SOLEU10E Index }
published_start_level: 3.144
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 CET

pricing: { price_fixing: cet-1100 }
parameters: { country: EU, years: 10, issuer_types: [sovereign, supranational, agency] }
add_screens:
  - { rule: field, field: series, in: [UFA], section: '2.1' }
