import { INTERPRETATIONS, TIE } from '../../rules/selections/liquidity-score.ts';
import type { Outlook } from '../outlook.ts';
import { type NearMiss, sleevesOf } from './near-miss.ts';

/** The largest narrow margin: in score points, or as a fraction of the winner's amount when picking by amount. */
const NARROW = 0.02;

/** The bonds that won their group by a narrow margin. */
export function narrowScores(outlook: Outlook): NearMiss[] {
  const sleeves = sleevesOf(outlook);
  return outlook.selection.sleeves.flatMap(({ breakdown }, position) => {
    if (breakdown.rule !== 'liquidity-score') return [];
    const { shown } = INTERPRETATIONS[breakdown.pick];
    return breakdown.groups.flatMap(({ group, ranking: [winner, rival], margin }): NearMiss[] => {
      if (margin === null || margin > NARROW * (breakdown.pick === 'largest-amount' ? winner.amount : 1)) return [];
      const other = rival.bond.nameAndId(outlook.knownOn);
      const text =
        margin <= TIE
          ? `level with ${other} in ${group}, and wins only on a tie-break`
          : `wins ${group} with ${shown(winner)}, against ${shown(rival)} for ${other}`;
      return [
        {
          security: winner.bond,
          topic: 'Narrow score',
          text,
          section: sleeves[position].selection.section,
        },
      ];
    });
  });
}
