import type { Cause } from '../../core/rules/cause.ts';

export const CAUSE_WORDS: Record<Cause, { name: string; meaning: string }> = {
  'new-issues': { name: 'New issues', meaning: 'Issued or listed since the last selection, and what they replace.' },
  ageing: { name: 'Ageing', meaning: 'Moved across a limit of term or age, or into another term bucket.' },
  redemptions: { name: 'Redemptions', meaning: 'Face repaid by a maturity, a call, a tender or a sinking fund.' },
  ratings: { name: 'Ratings', meaning: 'Moved across the rating limit, or into another rating bucket.' },
  defaults: { name: 'Defaults', meaning: 'Stopped paying interest, or resumed.' },
  amounts: { name: 'Amounts', meaning: 'A change of amount or free float, or a move across a size limit.' },
  liquidity: { name: 'Liquidity', meaning: 'Moved across the limit of traded value.' },
  parent: { name: 'Parent index', meaning: "Joined or left the parent's member list." },
  screens: { name: 'Other screens', meaning: 'Passes or fails another screen, which the reason names.' },
  data: { name: 'Missing data', meaning: 'A price or other input that a rule needs has stopped, or has arrived.' },
  scores: { name: 'Scores', meaning: 'Won or lost a place by the ranking, or by the number of places.' },
  events: { name: 'Corporate actions', meaning: 'A merger, delisting, spin-off, exchange or conversion.' },
  committee: { name: 'Committee', meaning: 'Kept or removed by a decision.' },
  'rule-changes': { name: 'Rule changes', meaning: "What differs from the last rebalance's rules on the same data." },
  caps: { name: 'Caps', meaning: 'Held at a cap, or released from one.' },
  weighting: { name: 'Reweighting', meaning: 'The weighting rule shares out anew, as among countries or buckets.' },
  drift: { name: 'Drift', meaning: 'Prices have moved the weights away from their targets.' },
  coupons: { name: 'Coupons', meaning: 'Interest that waited as cash.' },
};
