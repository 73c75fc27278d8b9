id: LIQUID-30
name: Canadian corporates, liquid 30
description: The 30 largest corporate bonds in Canadian dollars, with a buffer for members and at most 8 from one sector. It needs the attribute sector.

formula: periodic
currency: CAD
base: { level: 1000 }
decimals: 2
calendar: [IIAC]
schedule: { rule: last-business-day, months: [feb, may, aug, nov], selection_days_before: 7 }
pricing: { price: bid, amounts: gross }
level: { entry_price: ask }

parameters:
  count: 30
  enter_rank: 20
  stay_rank: 40
  max_in_sector: 8

sleeves:
  - name: Canadian corporates
    universe:
      - { rule: outstanding }
      - { rule: field, field: currency, in: [CAD] }
      - { rule: field, field: issuer_type, in: [corporate] }
      - { rule: field, field: coupon_type, in: [fixed] }
      - { rule: min-term, months: 12 }
      - { rule: performing }
      - { rule: priced, max_age_days: 5 }
    selection:
      rule: ranked
      field: amount
      ties: [{ field: issue_date, order: highest }]
      count: $count
      buffer: { enter: $enter_rank, stay: $stay_rank }
      # own.sector is the attribute, and not the built-in field sector. A bond without one is not ranked.
      limit: { by: own.sector, max: $max_in_sector }
    weighting: { rule: market-value }
