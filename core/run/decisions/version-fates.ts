import { ruleDifferences, ruleName } from '../../definition/rule-differences.ts';
import type { Definition } from '../../formulas/registry.ts';

/** What a later version does with a rule that an earlier one changed. */
export interface RuleFate {
  rule: string;
  fate: 'stays' | 'stays in part' | 'goes back' | 'changes again';
}

export interface Succession {
  /** The versions without and with the earlier change. */
  old: Definition;
  decided: Definition;
  /** The version that the later change starts from, its own, and the one that in the end governs its day. */
  inForce: Definition;
  later: Definition;
  final: Definition;
}

const FIGURE = /\d[\d,.]*(?:bn|tn|m|k)?(?: (?:million|billion|trillion))?/g;

/** One rule may have several limits, which change apart. So wordings that differ only in figures are compared by those. */
function termsOf(wordings: readonly (string | null)[]): (string | null)[][] {
  if (new Set(wordings.map((text) => text?.replaceAll(FIGURE, '#'))).size > 1) return [[...wordings]];
  const figures = wordings.map((text) => text?.match(FIGURE) ?? []);
  return figures[0].map((_figure, at) => figures.map((own) => own[at]));
}

/** The rules that the earlier change set, and that were still as it set them when the later one was decided. */
export function ruleFates({ old, decided, inForce, later, final }: Succession): RuleFate[] {
  return ruleDifferences([old, decided, inForce, later, final]).flatMap((difference): RuleFate[] => {
    if (difference.kind !== 'Rule') return [];
    const set = termsOf(difference.values).filter(([was, made, found]) => was !== made && found === made);
    if (set.length === 0) return [];
    const lost = set.filter(([, made, , now, last]) => now !== made && last !== made);
    const undone = lost.every(([was, , , now]) => now === was) ? 'goes back' : 'changes again';
    const fate = lost.length === 0 ? 'stays' : lost.length < set.length ? 'stays in part' : undone;
    return [{ rule: ruleName(difference), fate }];
  });
}
