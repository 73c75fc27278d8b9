id: BANKS-NET
name: Canada banks, net of tax
description: The equal-weight banks as a foreign investor gets them, with 25% of each dividend withheld.
extends: SOLCBEW

parameters:
  withholding_tax: 0.25

level: { withholding_tax: $withholding_tax }
