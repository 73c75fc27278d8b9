// The security panel belongs to the shell. A screen under it adds what only it knows, such as a break-even, through this slot.
import { type ReactNode, useSyncExternalStore } from 'react';
import { createPortal } from 'react-dom';

let slot: HTMLElement | null = null;
const listeners = new Set<() => void>();

function place(element: HTMLElement | null): void {
  slot = element;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function PanelSlot(): ReactNode {
  return <div ref={place} />;
}

/** Shows its children in the security panel, while that is open. */
export function InSecurityPanel({ children }: { children: ReactNode }): ReactNode {
  const element = useSyncExternalStore(subscribe, () => slot);
  return element && createPortal(children, element);
}
