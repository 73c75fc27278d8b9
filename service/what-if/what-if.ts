import { type Outlook, outlookAfter } from '../../core/committee/outlook.ts';
import { Failure } from '../../core/failure.ts';
import type { KindName } from '../../core/market/kinds.ts';
import { lowest } from '../../core/order.ts';
import type { Progress } from '../../core/progress.ts';
import { isLive, notchesOf } from '../../core/what-if/apply-change.ts';
import { parseChange } from '../../core/what-if/change.ts';
import { outlookSupposing, suppose, type Supposed } from '../../core/what-if/scenario.ts';
import { capitalised } from '../../core/words.ts';
import { labelledBacktest } from '../committee/packs/basis.ts';
import type { ProFormaRequest } from '../committee/pro-forma.ts';
import { reportFile } from '../reports/report-file.ts';
import type { Report, ReportFormat } from '../reports/report.ts';
import { runOf } from '../runs/run-cache.ts';
import type { Session } from '../session.ts';
import { whatIfReport } from './what-if-report.ts';

export interface WhatIfRequest extends ProFormaRequest {
  /** Each as `parseChange` reads it. */
  changes: readonly string[];
}

export interface WhatIfView {
  report: Report;
  /** Each change as it was given, and in words. */
  changes: { text: string; words: string }[];
}

/** What the form offers. */
export interface WhatIfChoices {
  kind: KindName;
  /** Those nearest to being selected come first. */
  securities: { id: string; name: string; currency: string }[];
  issuers: string[];
}

const MOST_CHANGES = 20;

function plainOf(session: Session, { day, ...request }: ProFormaRequest, progress: Progress): Outlook {
  const { run } = runOf(session, request, progress);
  return outlookAfter(run, day ?? run.days[run.days.length - 1]);
}

function supposing(session: Session, texts: readonly string[], plain: Outlook): Supposed {
  if (texts.length === 0 || texts.length > MOST_CHANGES)
    throw new Failure(
      'bad-usage',
      `A what-if takes 1 to ${MOST_CHANGES} changes, and this one has ${texts.length}.`,
      texts.length === 0 ? 'Add a change.' : 'Remove some of them.',
    );
  return suppose(texts.map(parseChange), session.market(), plain);
}

/** Fails as `whatIf` would on a bad change, without running the index again. */
export function checkWhatIf(session: Session, { changes, ...request }: WhatIfRequest, progress: Progress): string[] {
  return supposing(session, changes, plainOf(session, request, progress)).words;
}

/** The pro forma with some changes to the market, against the plain one. Nothing is stored. */
export function whatIfOn(session: Session, plain: Outlook, changes: readonly string[], progress: Progress): WhatIfView {
  const supposed = supposing(session, changes, plain);
  const changed = outlookSupposing(supposed, plain, progress);
  return {
    report: labelledBacktest(session, whatIfReport(session, { plain, changed, supposed }), plain.run.definition),
    changes: changes.map((text, at) => ({ text, words: capitalised(supposed.words[at]) })),
  };
}

export function whatIf(session: Session, { changes, ...request }: WhatIfRequest, progress: Progress): WhatIfView {
  return whatIfOn(session, plainOf(session, request, progress), changes, progress);
}

export function whatIfFile(
  session: Session,
  { format, ...request }: WhatIfRequest & { format: ReportFormat },
  progress: Progress,
): Promise<Uint8Array> {
  return reportFile(whatIf(session, request, progress).report, format);
}

export function whatIfChoices(session: Session, request: ProFormaRequest, progress: Progress): WhatIfChoices {
  const { selection, run } = plainOf(session, request, progress);
  const day = selection.selectionDay;
  const securities = selection
    .candidates()
    .sort(lowest(({ selected, stepsPassed }) => (selected ? -Infinity : -stepsPassed)))
    .map(({ security }) => security)
    .filter((each) => isLive(each, day));
  const issuers = securities
    .flatMap(({ id }) => run.pricer.market.bonds().get(id) ?? [])
    .flatMap((bond) => (notchesOf(bond, day).length > 0 ? (bond.terms(day).issuer ?? []) : []));
  return {
    kind: run.formula.holds.name,
    securities: securities.map((each) => ({ id: each.id, name: each.name(day), currency: each.terms(day).currency })),
    issuers: [...new Set(issuers)],
  };
}
