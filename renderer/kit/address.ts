import { use, useCallback } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import { Standalone } from './standalone.ts';

/**
 * State kept in the address's query, so that a view can be reloaded and Back works. Null removes it. With `replace`, for
 * a filter or typing, a change makes no entry in the history.
 */
export function useAddressState(
  name: string,
  { replace = false }: { replace?: boolean } = {},
): [string | null, (value: string | null) => void] {
  const [query] = useSearchParams();
  const navigate = useNavigate();
  const standalone = use(Standalone);
  const set = useCallback(
    (value: string | null) => {
      // Reads the current address, so that two changes made by one click are both kept.
      const { pathname, search } = standalone?.address() ?? window.location;
      const next = new URLSearchParams(search);
      if (next.get(name) === value) return;
      if (value === null) next.delete(name);
      else next.set(name, value);
      void navigate({ pathname, search: next.toString() }, { replace });
    },
    [name, navigate, replace, standalone],
  );
  return [query.get(name), set];
}
