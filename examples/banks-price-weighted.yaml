id: BANKS-BY-PRICE
name: Canada banks, weighted by price
description: One share of each large bank, with dividends reinvested. A split changes only the divisor.
extends: SOLCBEW

# With one share of each stock the divisor is small, so it needs more decimals.
level: { divisor_decimals: 12 }

sleeves:
  - name: Banks
    universe:
      - { rule: listed }
      - { rule: field, field: exchange, in: [XTSE] }
      - { rule: field, field: share_type, in: [common] }
      - { rule: field, field: industry, in: [Major Banks, Regional Banks] }
      - { rule: priced, max_age_days: $max_price_age_days }
    screens:
      - { rule: free-float, min: $min_free_float, min_for_members: $min_free_float_for_members }
      - { rule: traded-value, min: $min_traded_value, months: [1, 6] }
    selection: { rule: all }
    weighting: { rule: price }
