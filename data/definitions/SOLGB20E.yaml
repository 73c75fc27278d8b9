id: SOLGB20E
name: GILTS 20Y 11am Yield
description: The 20-year yield of UK government bonds at 11:00 GMT.
identifiers: { isin: DE000SL0QZ05, ric: .SOLGB20E, ticker: SOLGB20E Index }
published_start_level: 5.450
extends: constant-maturity
history_start: 2025-08-28
live_date: 2025-08-28
fixing_time: 11:00 GMT

pricing: { price_fixing: gmt-1100 }
calendar: [XLON]
parameters: { country: GB, years: 20, currency: GBP }
