id: BANKS-MOMENTUM
name: Canadian banks, momentum
description: The 4 banks with the highest price return over 6 months, in equal weights.
extends: SOLCBEW

parameters:
  count: 4

set_selection: { rule: ranked, field: momentum_6m, count: $count }
