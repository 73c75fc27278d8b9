id: SOLSG7CH
name: G7 Government Bond CAD TR Hedged
description: The G7 government index, with each foreign currency sold forward for the quarter.
identifiers: { isin: DE000SL0Q0D9, isin_as_printed: DE000SLOQ0D9, ric: .SOLSG7CH }
extends: SOLSOVG7

hedge: { ratio: 1, section: '2.2.1' }

assumptions:
  - section: '2.2.1'
    text: >-
      Each currency's share of the new holdings is sold three months forward on the rebalance day. The forward is valued
      between spot and the day's three-month rate, in proportion to the calendar days left in the quarter.
