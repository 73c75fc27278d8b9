id: CA-CORP-CAPPED
name: Canadian corporates, 5% issuer cap
description: The corporate bonds of the Canadian universe, with no issuer above 5% on a selection day.
extends: SOLCAUTR

parameters:
  issuer_cap: 0.05

add_screens:
  - { rule: field, field: issuer_type, in: [corporate] }

# What an issuer has above the cap goes to the others in proportion.
caps:
  - { by: issuer, max: $issuer_cap }
