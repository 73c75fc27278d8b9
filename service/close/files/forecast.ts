import { type Day, iso } from '../../../core/dates/day.ts';
import { isKnownAt } from '../../../core/market/known-events.ts';
import type { Security, SecurityEvent } from '../../../core/market/security.ts';
import { inTurn, lowest } from '../../../core/order.ts';
import type { Run } from '../../../core/run/run.ts';
import { type Columns, dateCell, type Table, tableOf } from './table.ts';

const DAYS_AHEAD = 30;

interface Entry extends Partial<Omit<SecurityEvent, 'type'>> {
  security: Security;
  date: Day;
  type: string;
}

function entriesOf(security: Security, days: { day: Day; next: Day }, { formula }: Run): Entry[] {
  const { day } = days;
  const exit = security.events.rows.find(
    (event) => security.leavesBy(event) && (event.until === undefined || event.date > day),
  );
  const endsOn = exit && isKnownAt(exit, days) ? exit.date : Infinity;
  const until = Math.min(day + DAYS_AHEAD, endsOn);
  const events = security.events.between(day, until).filter((event) => isKnownAt(event, days));
  // An ending dated on the maturity day says what is really paid.
  const payments = (formula.scheduledPayments?.(security, day, until) ?? []).filter(
    ({ type, date }) => type !== 'maturity' || date < endsOn,
  );
  return [...payments, ...events].map((entry) => ({ ...entry, security }));
}

export function forecastTable(run: Run, days: { day: Day; next: Day }, held: Iterable<Security>): Table {
  const { day } = days;
  const columns: Columns<Entry> = {
    date: ({ date }) => iso(date),
    index: () => run.definition.id,
    id: ({ security }) => security.id,
    name: ({ security }) => security.name(day),
    type: ({ type }) => type,
    amount: ({ amount }) => amount,
    currency: ({ currency, security }) => currency ?? security.terms(day).currency,
    price: ({ price }) => price,
    share: ({ share }) => share,
    ratio: ({ ratio }) => ratio,
    new_id: (entry) => entry.new_id,
    dividend_type: (entry) => entry.dividend_type,
    announced_date: ({ announced }) => dateCell(announced),
  };
  const entries = [...held].flatMap((security) => entriesOf(security, days, run));
  return tableOf(
    columns,
    entries.sort(
      inTurn(
        lowest(({ date }) => date),
        lowest(({ security }) => security.id),
      ),
    ),
  );
}
