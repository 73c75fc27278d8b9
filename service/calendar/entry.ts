import type { Day } from '../../core/dates/day.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import type { Decision } from '../../core/run/decisions/decision.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import type { Source } from '../../data/store/log.ts';
import type { Holders } from './holders.ts';

/** In the order in which they are listed within a day. */
export const ENTRY_KINDS = [
  'rebalance',
  'selection',
  'deadline',
  'review',
  'decision',
  'holiday',
  'event',
  'maturity',
] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

export interface CalendarEntry {
  /** Stable across exports, so that a calendar program updates the entry instead of duplicating it. */
  key: string;
  date: string;
  kind: EntryKind;
  title: string;
  detail: string;
  /** The indices concerned. For a security, those that hold it that day, or are about to. */
  indices: string[];
  /** For a selection or a rebalance. */
  rebalanceDay?: string;
  security?: string;
  /** For a deadline to vote: the proposal's number. */
  proposal?: number;
  /** For a holiday: the calendars that are closed. */
  calendars?: string[];
  /** The guideline, the holiday rule or the imported row. */
  source: string;
  simulated: boolean;
}

/** What the entries of every kind are made from. */
export interface Scope {
  market: Market;
  definitions: readonly Definition[];
  /** False if particular indices were chosen. Entries that concern none of them are then left out. */
  everything: boolean;
  from: Day;
  to: Day;
  sourceOf: (id: number) => Source;
  /** The proposals that await a vote. */
  submitted: readonly Proposal[];
  simulated: boolean;
  /** The committee decisions that apply to an index. */
  decisionsOf: (definition: Definition) => readonly Decision[];
  holdersOf: (id: string, day: Day) => Holders;
}
