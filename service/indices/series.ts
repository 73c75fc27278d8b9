import type { Series } from '../../core/analysis/performance.ts';
import type { Run } from '../../core/run/run.ts';

export function seriesOf({ days, levels, definition }: Run): Series {
  return { days, levels: levels.map(({ unrounded }) => unrounded), isYield: definition.formula === 'yield' };
}
