import { z } from 'zod';
import { parseIso } from '../../core/dates/day.ts';
import { BOND_EVENT_TYPES, EQUITY_EVENT_TYPES } from '../../core/market/rows.ts';

export const isoText = z
  .string({ error: 'give a date, as YYYY-MM-DD' })
  .refine((text) => parseIso(text) !== null, 'give a date that exists, as YYYY-MM-DD');

const id = z.string({ error: "give the security's id" }).trim().min(1, "give the security's id");
const number = z.number({ error: 'give a number, with a point for decimals' });
const optionalNumber = number.nullable().default(null);
const optionalText = z.string().trim().min(1).nullable().default(null);

/** A committee action in its stored form: a decision's `Action`, with ISO dates. */
export const proposedAction = z.discriminatedUnion('action', [
  z.strictObject({ action: z.literal('remove'), date: isoText, until: isoText.optional(), id, price: optionalNumber }),
  z.strictObject({ action: z.literal('reinstate'), date: isoText, id }),
  z.strictObject({ action: z.literal('keep'), date: isoText, id }),
  z.strictObject({ action: z.literal('set-price'), date: isoText, until: isoText.optional(), id, price: number }),
  z.strictObject({
    action: z.literal('apply-event'),
    date: isoText,
    id,
    type: z.enum([...BOND_EVENT_TYPES, ...EQUITY_EVENT_TYPES]),
    price: optionalNumber,
    share: optionalNumber,
    ratio: optionalNumber,
    amount: optionalNumber,
    currency: optionalText,
    new_id: optionalText,
  }),
  z.strictObject({ action: z.literal('postpone'), date: isoText, to: isoText }),
  z.strictObject({ action: z.literal('disrupt'), date: isoText }),
  z.strictObject({ action: z.literal('end'), date: isoText }),
]);

export type ProposedAction = z.output<typeof proposedAction>;

/** What a proposal asks for. */
export type Terms =
  /** The rebalance that is due on or after `day`, with any forced additions and deletions. */
  | { kind: 'rebalance'; day: string; actions: ProposedAction[] }
  /** `also` lists the further indices that the same actions are decided for. */
  | { kind: 'event'; actions: ProposedAction[]; also?: string[] }
  /** `yaml` is the complete new definition. `set` or `backtest` records where it came from, unless it was given directly. */
  | {
      kind: 'rule-change';
      effective: string;
      yaml: string;
      set: Record<string, string> | null;
      backtest: string | null;
      /** The further indices that take the same `set`, and the new definition of each. */
      also?: string[];
      versions?: Record<string, string>;
    }
  /** The draft's definition becomes an index of the workspace. It decides nothing for a run, so it has no actions. */
  | {
      kind: 'launch';
      live: string;
      backtest: string;
      actions: never[];
      /** The index that the backtest extends or was copied from. */
      origin?: string | undefined;
    };

export type ProposalKind = Terms['kind'];
