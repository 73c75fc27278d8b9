id: SOLGB10E
name: GILTS 10Y 11am Yield
description: The 10-year yield of UK government bonds at 11:00 GMT.
identifiers: { isin: DE000SL0PQ98, ric: .SOLGB10E, ticker: SOLGB10E Index }
published_start_level: 4.733
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 GMT

pricing: { price_fixing: gmt-1100 }
calendar: [XLON]
parameters: { country: GB, years: 10, currency: GBP }
