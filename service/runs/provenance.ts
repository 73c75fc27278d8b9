import { iso } from '../../core/dates/day.ts';
import type { FxRate } from '../../core/market/fx.ts';
import { CALCULATED } from '../../core/market/index-part.ts';
import type { Origin } from '../../core/market/rows.ts';
import { UNDECIDED } from '../../core/run/decisions/decision.ts';
import type { Session } from '../session.ts';

/** "prices.csv, line 1207, revision 3". */
export function sourceInWords({ workspace }: Session, { source, line }: Origin): string {
  if (source === CALCULATED) return "The index's own unrounded level";
  if (source === UNDECIDED) return 'This proposal';
  const { name, revision } = workspace.source(source);
  return `${name}${line > 0 ? `, line ${line}` : ''}, revision ${revision}`;
}

/** The imported files that rows come from, each as "prices.csv, revision 3". */
export function filesOf(session: Session, rows: readonly Origin[]): string[] {
  const sources = [...new Set(rows.map(({ source }) => source))].filter((source) => source !== CALCULATED);
  return sources.map((source) => sourceInWords(session, { source, line: 0 }));
}

/** One imported rate that went into an exchange rate. */
export interface RateLeg {
  /** What it was used for: "GBP/CAD spot". */
  use: string;
  used: number;
  pair: string;
  rate: number | null;
  date: string;
  fixing: string | null;
  source: string;
}

export function legsOf(
  session: Session,
  pair: string,
  { rate, legs }: FxRate,
  tenor: 'spot' | 'forward_3m',
): RateLeg[] {
  return legs.map((leg) => ({
    use: `${pair} ${tenor === 'spot' ? 'spot' : 'forward'}`,
    used: rate,
    pair: `${leg.base}/${leg.quote}`,
    rate: leg[tenor],
    date: iso(leg.date),
    fixing: leg.fixing,
    source: sourceInWords(session, leg),
  }));
}
