import type { RebalanceChanges } from '../../core/analysis/rebalance-changes.ts';
import type { JournalType } from '../../core/formulas/calculation.ts';
import type { Security } from '../../core/market/security.ts';
import type { Run } from '../../core/run/run.ts';
import type { Selection } from '../../core/selection/select.ts';

/** What happened after the selection day to some securities, so that more or fewer are held than were selected. */
export interface BridgeLine {
  label: string;
  /** Negative for those that were selected and are not held. */
  count: number;
  ids: string[];
}

const LABELS: Partial<Record<JournalType, string>> = {
  'new-issue': 'New issues since',
  dropped: 'Flat or in default since',
  maturity: 'Matured since',
};

/** The number selected, plus the lines' counts, is the number held. */
export function bridgeOf(run: Run, selection: Selection, { after, day }: RebalanceChanges): BridgeLine[] {
  const selected = new Set(selection.targets.map(({ security }) => security));
  const labelOf = (security: Security): string => {
    if (after.size === 0) return 'No level that day';
    const entry = run.journal.find(
      (each) =>
        each.security === security && each.day >= selection.selectionDay && each.day <= day && each.type in LABELS,
    );
    return (entry && LABELS[entry.type]) ?? (after.has(security) ? 'Came in by an event' : 'Out by an event');
  };
  const lines = (securities: readonly Security[], sign: number): BridgeLine[] =>
    [...Map.groupBy(securities, labelOf)].map(([label, own]) => ({
      label,
      count: sign * own.length,
      ids: own.map(({ id }) => id),
    }));
  return [
    ...lines(
      [...after.keys()].filter((security) => !selected.has(security)),
      1,
    ),
    ...lines(
      [...selected].filter((security) => !after.has(security)),
      -1,
    ),
  ];
}
