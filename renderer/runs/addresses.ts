import { RULES_VERSION } from '../../display/settings.ts';
import type { RunQuery } from '../../service/runs/run-request.ts';

export type ComparedQuery = Pick<RunQuery, 'index' | 'set'>;
export type DatesQuery = Pick<RunQuery, 'from' | 'to'>;

function address(view: string, entries: [string, string | undefined][]): string {
  const search = new URLSearchParams(entries.flatMap(([name, value]) => (value ? [[name, value]] : [])));
  return `/backtests/${view}?${search.toString()}`;
}

export function copyAddress({ index, ...chosen }: RunQuery): string {
  return address('new', [['copy', index], ...Object.entries(chosen)]);
}

/** Each run is `ID`, or `ID?name=value` with its settings. */
export function compareAddress(runs: readonly ComparedQuery[], { from, to }: DatesQuery, view?: string): string {
  const named = runs.map(({ index, set }): [string, string] => ['run', set ? `${index}?${set}` : index]);
  return address('compare', [...named, ['from', from], ['to', to], ['view', view]]);
}

export function comparedIn(query: URLSearchParams): ComparedQuery[] {
  return query.getAll('run').map((text) => {
    const [index, set] = text.split(/\?(.*)/);
    return { index, set: set || undefined };
  });
}

/** Each of `vary` is `name=values`. */
export function sweepAddress(run: RunQuery, vary: readonly string[] = [], statistic?: string): string {
  const varied = vary.map((each): [string, string] => ['vary', each]);
  return address('sweep', [...Object.entries(run), ...varied, ['statistic', statistic]]);
}

export function withSettings(set: string | undefined, more: Readonly<Record<string, string>>): string {
  return new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(set)), ...more }).toString();
}

/** Of a run's settings, only the version of the rules that it starts from. */
export function versionIn(set: string | undefined): string | undefined {
  const version = new URLSearchParams(set).get(RULES_VERSION);
  return version === null ? undefined : withSettings(undefined, { [RULES_VERSION]: version });
}
