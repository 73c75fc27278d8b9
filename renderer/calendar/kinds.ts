import {
  type Icon,
  IconAlarm,
  IconArrowsExchange,
  IconBolt,
  IconClipboardText,
  IconFlag,
  IconGavel,
  IconListCheck,
  IconLock,
} from '@tabler/icons-react';
import type { EntryKind } from '../../service/calendar/entry.ts';

interface KindLook {
  one: string;
  many: string;
  icon: Icon;
  /** Several on one day share a line of the month view. */
  counted?: true;
}

export const KINDS: Record<EntryKind, KindLook> = {
  rebalance: { one: 'Rebalance', many: 'Rebalances', icon: IconArrowsExchange },
  selection: { one: 'Selection', many: 'Selections', icon: IconListCheck },
  deadline: { one: 'Deadline', many: 'Deadlines', icon: IconAlarm },
  review: { one: 'Review', many: 'Reviews', icon: IconClipboardText },
  decision: { one: 'Decision', many: 'Decisions', icon: IconGavel },
  holiday: { one: 'Holiday', many: 'Holidays', icon: IconLock },
  event: { one: 'Event', many: 'Events', icon: IconBolt, counted: true },
  maturity: { one: 'Maturity', many: 'Maturities', icon: IconFlag, counted: true },
};

export const ALL_KINDS = Object.keys(KINDS) as EntryKind[];
