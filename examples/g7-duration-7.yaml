id: G7-DURATION-7
name: G7 governments, duration 7
description: The bonds of the G7 index, with its shorter and its longer bonds mixed to a modified duration of 7.
extends: SOLSOVG7

parameters:
  duration: 7

set_weighting:
  rule: target
  field: duration
  mean: $duration
  base: { rule: country-share, weight_by: $weight_by, expected: $countries }
