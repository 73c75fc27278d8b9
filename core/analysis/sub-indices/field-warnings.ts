import { currencyWarning } from '../../fields/field.ts';
import type { Run } from '../../run/run.ts';
import { type Split, splitFields } from './splits.ts';

/** What a rule that read the split's field would warn of. */
export function fieldWarnings(run: Run, { by }: Split): string[] {
  const field = splitFields(run).get(by);
  if (!field) return [];
  const texts = run.rebalances.flatMap(({ targets, rebalanceDay: day }) => {
    const held = targets.map(({ security }) => security);
    return [currencyWarning(field, held, day), ...held.map((security) => field.doubt?.(security, day))];
  });
  return [...new Set(texts)].filter((text) => text !== undefined);
}
