import type { Day } from '../dates/day.ts';
import type { Origin } from '../market/rows.ts';

/** A price or a rate of one day that is out of line with its peers. */
export interface PriceException {
  /** Names the figure and its value, so that an acceptance ends when the figure changes. */
  key: string;
  table: 'prices' | 'closes' | 'fx';
  day: Day;
  /** A security, or a pair such as EUR/USD. */
  id: string;
  name: string;
  fixing: string | null;
  /** Set if the figure is a pair's forward rate, and not its spot. */
  isForward?: true;
  /** Set if the figure has lost decimals. `expected` is then the furthest that it can have been rounded from. */
  roundedTo?: number;
  value: number;
  /** What its peers suggest. */
  expected: number;
  /** What was compared with what, in one or two sentences. */
  message: string;
  origin: Origin;
}
