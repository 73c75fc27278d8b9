import type { DraftOptions } from '../../../service/committee/draft-options.ts';
import type { RequestOf } from '../../../service/committee/request.ts';
import { isIsoDay } from '../../kit/day-input.tsx';
import { isNumber } from '../../kit/fields.tsx';

export type Action = RequestOf<'event'>['actions'][number];
export type ActionName = Action['action'];

/** The form's values for one action, before validation. */
export type Typed = { action: ActionName } & Partial<Record<string, string>>;

export interface Field {
  name: string;
  label: string;
  kind: 'day' | 'number' | 'security' | 'event-type' | 'text';
  /** The meaning of a blank. If omitted, the field is required. */
  blank?: string;
}

export const ACTIONS: Record<ActionName, { label: string; effect: string }> = {
  remove: {
    label: 'Remove a security',
    effect:
      'The security leaves the index on that day. No rebalance selects it up to the last day given, or ever if there is none.',
  },
  reinstate: {
    label: 'Reinstate a security',
    effect:
      "It ends a removal: rebalances from that day may select the security again. On the removal's own day, it annuls it.",
  },
  keep: {
    label: 'Keep a security',
    effect: 'The next rebalance selects the security regardless of the rules, and no event removes it before then.',
  },
  'set-price': { label: 'Set a price', effect: 'It replaces the imported price on those days, for this index alone.' },
  'apply-event': {
    label: 'Apply an event',
    effect: 'It is treated like a row of the events table, for this index alone.',
  },
  postpone: {
    label: 'Postpone a rebalance',
    effect: 'The selection is unchanged and takes effect after the close of the new day.',
  },
  disrupt: { label: 'Mark a day as disrupted', effect: 'The day has no level. Later levels go on as usual.' },
  end: { label: 'End the index', effect: 'The index has its last level on that day.' },
};

const day = (name: string, label: string): Field => ({ name, label, kind: 'day' });
const number = (name: string, label: string): Field => ({ name, label, kind: 'number' });
const SECURITY: Field = { name: 'id', label: 'Security', kind: 'security' };
const SUCCESSOR: Field = { name: 'new_id', label: 'New security', kind: 'security' };
const PRICE = { ...number('price', 'Price'), blank: '100' };
const SHARE = { ...number('share', 'Part of the issue'), blank: '1' };
const RATIO = number('ratio', 'Ratio');

const EVENT_FIELDS: Partial<Record<string, Field[]>> = {
  redemption: [PRICE],
  conversion: [PRICE],
  tender: [PRICE, SHARE],
  exchange: [SUCCESSOR, SHARE],
  funge: [SUCCESSOR],
  'distressed-exchange': [SHARE],
  'partial-redemption': [PRICE, number('share', 'Part of the issue')],
  'coupon-change': [number('amount', 'New rate (%)')],
  dividend: [
    number('amount', 'Amount per share'),
    { name: 'currency', label: 'Currency', kind: 'text', blank: "The stock's" },
  ],
  rights: [RATIO, number('price', 'Price')],
  'stock-distribution': [RATIO],
  split: [RATIO],
  'spin-off': [SUCCESSOR, RATIO],
  merger: [
    { ...SUCCESSOR, blank: 'None' },
    { ...RATIO, blank: 'None' },
  ],
};

export function fieldsOf({ action, type = '' }: Typed, { removesForCash }: DraftOptions): Field[] {
  const fields: Record<ActionName, Field[]> = {
    remove: [
      SECURITY,
      day('date', 'On'),
      { ...day('until', 'Out until'), blank: 'For good' },
      ...(removesForCash ? [{ ...PRICE, blank: "That day's" }] : []),
    ],
    reinstate: [SECURITY, day('date', 'From')],
    keep: [SECURITY, day('date', 'From')],
    'set-price': [
      SECURITY,
      day('date', 'From'),
      { ...day('until', 'Until'), blank: 'The same day' },
      number('price', 'Price'),
    ],
    'apply-event': [
      SECURITY,
      day('date', 'On'),
      { name: 'type', label: 'Event', kind: 'event-type' },
      ...(EVENT_FIELDS[type] ?? []),
    ],
    postpone: [day('date', 'Rebalance day'), day('to', 'New day')],
    disrupt: [day('date', 'On')],
    end: [day('date', 'On')],
  };
  return fields[action];
}

export function typedOf(action: Action): Typed {
  const given = Object.entries<string | number | null | undefined>(action).flatMap(
    ([name, value]): [string, string][] => (value === null || value === undefined ? [] : [[name, String(value)]]),
  );
  return { ...Object.fromEntries(given), action: action.action };
}

/** Null while a field is invalid or a required one is blank. The service checks the rest. */
export function actionOf(typed: Typed, options: DraftOptions): Action | null {
  const values: Record<string, string | number> = { action: typed.action };
  for (const { name, kind, blank } of fieldsOf(typed, options)) {
    const text = typed[name]?.trim() ?? '';
    if (text === '' && blank !== undefined) continue;
    if (text === '' || (kind === 'day' && !isIsoDay(text)) || (kind === 'number' && !isNumber(text))) return null;
    values[name] = kind === 'number' ? Number(text) : text;
  }
  return values as Action;
}
