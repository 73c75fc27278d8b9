import { useMemo } from 'react';
import { useSearchParams } from 'react-router';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import { tabAddress } from '../../runs/run-query.ts';

const CHANGE = 'if';

export function whatIfAddress(run: RunQuery, day: string, change: string): string {
  return tabAddress(run, 'look-ahead', { day, [CHANGE]: change });
}

/** The changes of a what-if. The address is the only place that holds them. */
export function useChanges(): [string[], (changes: readonly string[]) => void] {
  const [query, setQuery] = useSearchParams();
  const changes = useMemo(() => query.getAll(CHANGE), [query]);
  const set = (next: readonly string[]): void =>
    setQuery([
      ...[...query].filter(([name]) => name !== CHANGE),
      ...next.map((text): [string, string] => [CHANGE, text]),
    ]);
  return [changes, set];
}
