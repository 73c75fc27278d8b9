import type { BracketWorking } from './bracket.ts';
import type { LiquidityWorking } from './liquidity-score.ts';
import type { SampleWorking } from './stratified-sample.ts';

/** The figures by which a selection rule chose. Each kind has its own picture on screen. */
export type SelectionWorking = { rule: 'all' } | LiquidityWorking | SampleWorking | BracketWorking;
