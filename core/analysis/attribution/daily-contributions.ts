import { memoizeWeakly } from '../../memoize.ts';
import type { Run } from '../../run/run.ts';
import type { JournalEntry } from '../../formulas/calculation.ts';
import type { Contribution, WorkedClose } from '../../formulas/contribution.ts';
import type { Breakdown } from '../../formulas/formula.ts';

/** What each source added to an index from one close to the next. */
export interface DailyContributions {
  before: WorkedClose<Breakdown>;
  after: WorkedClose<Breakdown>;
  contributions: Contribution[];
}

/** A view over time asks for one day after another, so a run's journal is sorted by day only once. */
const byDay = memoizeWeakly((journal: readonly JournalEntry[]) => Map.groupBy(journal, ({ day }) => day));

/** One for each step from the close at position `first` in the run's closes to that at `last`. */
export function* dailyContributions(run: Run, first: number, last: number): Generator<DailyContributions> {
  const { closes, journal, formula } = run;
  const entries = byDay(journal);
  const closeAt = (position: number): WorkedClose<Breakdown> => ({
    day: closes.days[position],
    level: closes.level(position),
    breakdown: closes.breakdown(position),
  });
  let before = closeAt(first);
  for (let position = first + 1; position <= last; position += 1) {
    const after = closeAt(position);
    yield {
      before,
      after,
      contributions: formula.attribution.contributions(before, after, run, entries.get(after.day) ?? []),
    };
    before = after;
  }
}
