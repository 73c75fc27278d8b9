import { liquidityMap, type LiquidityMap } from './liquidity-map.ts';
import type { Drawn, Subject } from './subject.ts';

export type Picture = LiquidityMap | { kind: 'none' };

/** The picture follows from the rules that the definition uses, never from the index's id. */
export function drawPicture(subject: Subject): Drawn<Picture> {
  const { working } = subject.selection.sleeves[0];
  if (working.rule === 'liquidity-score') return liquidityMap(subject, working);
  return { picture: { kind: 'none' }, cellOf: () => null };
}
