id: G7-FIXED
name: G7 governments, fixed country weights
description: The bonds of the G7 index, with a fixed weight for each country and weights by market value inside it.
extends: SOLSOVG7

set_weighting:
  rule: group-weights
  by: country
  weights: { US: 0.4, JP: 0.15, DE: 0.12, GB: 0.1, FR: 0.1, IT: 0.08, CA: 0.05 }
