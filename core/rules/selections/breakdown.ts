import type { BracketBreakdown } from './bracket.ts';
import type { LiquidityBreakdown } from './liquidity-score.ts';
import type { RankedBreakdown } from './ranking.ts';
import type { SampleBreakdown } from './stratified-sample.ts';

/** The figures behind a selection rule's choice. Each kind has its own chart in the UI. */
export type SelectionBreakdown =
  { rule: 'all' } | LiquidityBreakdown | SampleBreakdown | BracketBreakdown | RankedBreakdown;
