import { type ComponentType, createContext, type ReactNode, use } from 'react';

export interface Contender {
  id: string;
  /** What it is in its cell, such as "the runner-up". */
  role?: string | undefined;
}

/** Draws a candidate's break-even, which takes the service. A picture that is shown without the service has none. */
export const BreakEvenSource = createContext<ComponentType<Contender> | null>(null);

export function BreakEvenOf(contender: Contender): ReactNode {
  const source = { View: use(BreakEvenSource) };
  return source.View && <source.View {...contender} />;
}
