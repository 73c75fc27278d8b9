import { createContext } from 'react';

/** A page that travels as a file has no service, and keeps its address in memory. */
export interface StandalonePage {
  simulated: boolean;
  address: () => { pathname: string; search: string };
}

/** Null inside the application. */
export const Standalone = createContext<StandalonePage | null>(null);
