id: ESG-TILT
name: Canadian corporates, ESG tilt
description: Corporate bonds from A+ to BBB- with an ESG score of 30 or more, weighted by market value times that score. It needs the ESG score as an attribute.

formula: periodic
currency: CAD
base: { level: 1000 }
decimals: 2
calendar: [IIAC]
schedule: { rule: last-business-day, months: [feb, may, aug, nov], selection_days_before: 7 }
pricing: { price: bid, amounts: gross }
level: { entry_price: ask }

parameters:
  min_score: 30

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
    screens:
      - { rule: range, field: rating, min: BBB-, max: A+, agencies: [S&P, Moody's, DBRS], combine: lowest }
      - { rule: range, field: esg_score, min: $min_score, missing: out }
    selection: { rule: all }
    weighting: { rule: tilt, field: esg_score }
