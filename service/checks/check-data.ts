import type { Severity } from '../../core/checks/check.ts';
import { CHECKS, runChecks } from '../../core/checks/registry.ts';
import { isoOrNull } from '../../core/dates/day.ts';
import type { TableName } from '../../core/market/rows.ts';
import type { Progress } from '../../core/progress.ts';
import type { Session } from '../session.ts';

export interface CheckFinding {
  check: string;
  severity: Severity;
  table: TableName;
  id: string | null;
  name: string | null;
  from: string | null;
  to: string | null;
  rows: number;
  message: string;
  file: string | null;
  line: number | null;
}

export interface CheckSummary {
  check: string;
  title: string;
  looksFor: string;
  remedy: string;
  errors: number;
  warnings: number;
}

export interface CheckReport {
  revision: number;
  simulated: boolean;
  checks: CheckSummary[];
  /** Errors first. */
  findings: CheckFinding[];
}

/** `limit` is the most findings to list for one check. All are counted. */
export function checkData(session: Session, { limit = Infinity }: { limit?: number }, progress: Progress): CheckReport {
  const market = session.market();
  const { workspace, revision } = session;
  const pricedIds = [...new Set(workspace.priceSpans().map(({ id }) => id))];
  const found = runChecks(market, pricedIds, progress);
  const names = workspace.tables.names();
  const checks = CHECKS.map(({ name, title, looksFor, remedy }, at): CheckSummary => {
    const errors = found[at].filter(({ severity }) => severity === 'error').length;
    return { check: name, title, looksFor, remedy, errors, warnings: found[at].length - errors };
  });
  const findings = CHECKS.flatMap(({ name: check }, at) =>
    found[at].slice(0, limit).map(({ origin, from, to, ...finding }): CheckFinding => ({
      check,
      ...finding,
      name: names.get(finding.id ?? '') ?? null,
      from: isoOrNull(from),
      to: isoOrNull(to),
      file: origin && workspace.source(origin.source).name,
      line: origin?.line ?? null,
    })),
  );
  findings.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  return { revision, simulated: workspace.simulated, checks, findings };
}
