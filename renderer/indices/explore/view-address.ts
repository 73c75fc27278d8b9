import { useCallback, useMemo } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import type { ViewSettings } from '../../../service/holdings/requests.ts';

const SETTINGS = ['view', 'measure', 'x', 'by', 'across', 'only', 'top', 'against', 'day', 'days', 'every'] as const;

/** The mark whose securities are listed. A null group or column stands for all of them. */
export interface Mark {
  day: string;
  side: number;
  group: string | null;
  across: string | null;
}

const MARK = ['markDay', 'markSide', 'markGroup', 'markAcross'] as const;

export function areSame(one: ViewSettings, other: ViewSettings): boolean {
  return SETTINGS.every((name) => one[name] === other[name] || (name === 'day' && other.day === undefined));
}

interface ViewAddress {
  /** Null until a view is chosen. */
  settings: ViewSettings | null;
  mark: Mark | null;
  show: (settings: ViewSettings, mark?: Mark | null) => void;
}

export function useViewAddress(): ViewAddress {
  const [query] = useSearchParams();
  const navigate = useNavigate();
  const given = JSON.stringify(Object.fromEntries(SETTINGS.map((name) => [name, query.get(name) ?? undefined])));
  const settings = useMemo(() => (given.includes('"view"') ? (JSON.parse(given) as ViewSettings) : null), [given]);
  const [day, side, group, across] = MARK.map((name) => query.get(name));
  const mark = useMemo(
    () => (day === null ? null : { day, side: Number(side), group, across }),
    [day, side, group, across],
  );
  const show = useCallback(
    (next: ViewSettings, marked?: Mark | null) => {
      const search = new URLSearchParams(window.location.search);
      const values = [
        ...SETTINGS.map((name) => next[name]),
        marked?.day,
        marked?.side ? '1' : null,
        marked?.group,
        marked?.across,
      ];
      for (const [at, name] of [...SETTINGS, ...MARK].entries()) {
        const value = values[at];
        if (value === undefined || value === null) search.delete(name);
        else search.set(name, value);
      }
      void navigate({ pathname: window.location.pathname, search: search.toString() });
    },
    [navigate],
  );
  return { settings, mark, show };
}
