id: SOLEU10Y
name: EU 10Y Yield
description: The 10-year yield of European Union bonds at 17:15 CET.
identifiers: { isin: DE000SL0PQS0, ric: .SOLEU10Y, ticker: SOLEU10Y Index }
published_start_level: 3.05
extends: constant-maturity
history_start: 2025-07-28
live_date: 2025-07-28
fixing_time: 17:15 CET

pricing: { price_fixing: cet-1715 }
parameters: { country: EU, years: 10, issuer_types: [sovereign, supranational, agency] }
add_screens:
  - { rule: field, field: series, in: [UFA], section: '2.1' }
