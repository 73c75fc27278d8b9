import { useAddressState } from '../kit/address.ts';

/** Opens a security in the side panel, over the current screen. */
export function useOpenSecurity(): (id: string) => void {
  return useAddressState('security')[1];
}

/** A security's own page. `index` chooses the conventions of its analytics. */
export function securityAddress(id: string, view = 'indices', index?: string): string {
  return `/securities/${encodeURIComponent(id)}/${view}${index === undefined ? '' : `?index=${encodeURIComponent(index)}`}`;
}
