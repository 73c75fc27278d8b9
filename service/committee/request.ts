import { z } from 'zod';
import { isoText, proposedAction } from '../../data/committee/terms.ts';

/** The person acting, if not the login name. */
export const byWhom = z.string().optional();

const ids = z.array(z.string().trim().min(1)).default([]);
/** Further indices that the same decision is taken for. */
const also = z.array(z.string().trim().min(1)).optional();
const common = { index: z.string(), reason: z.string().default(''), by: byWhom };

export const proposalRequest = z.discriminatedUnion('kind', [
  z.object({
    ...common,
    kind: z.literal('rebalance'),
    day: isoText.optional(),
    keep: ids,
    remove: ids,
    /** The last day of the removals, if they are not for good. */
    until: isoText.optional(),
  }),
  z.object({
    ...common,
    kind: z.literal('event'),
    actions: z.array(proposedAction).min(1, 'give at least one action'),
    also,
  }),
  z.object({
    ...common,
    kind: z.literal('rule-change'),
    effective: isoText,
    /** One of these three. `set` changes parameters of the version in force. */
    set: z.record(z.string(), z.string()).optional(),
    yaml: z.string().optional(),
    backtest: z.string().optional(),
    also,
  }),
  /** `index` is the new index's id. */
  z.object({
    ...common,
    kind: z.literal('launch'),
    backtest: z.string(),
    name: z.string().optional(),
    live: isoText,
    /** The rules as first drafted, which a resubmission keeps whatever has become of the backtest, and the index they came from. */
    yaml: z.string().optional(),
    origin: z.string().optional(),
  }),
]);

export type ProposalInput = z.input<typeof proposalRequest>;
export type ProposalRequest = z.output<typeof proposalRequest>;
export type RequestOf<Kind> = Extract<ProposalRequest, { kind: Kind }>;
