import { HOME_CALENDARS } from '../bonds/home-calendars.ts';
import { WEEKDAYS } from '../dates/calendars.ts';
import type { Day } from '../dates/day.ts';
import { groupNameOf, valueOf } from '../fields/field.ts';
import { FIELDS } from '../fields/registry.ts';
import type { FxRate } from '../market/fx.ts';
import type { Market } from '../market/market.ts';
import type { Origin, Stored } from '../market/rows.ts';
import { lazy } from '../memoize.ts';
import { sum } from '../numbers/sums.ts';
import { firstBy, lowest } from '../order.ts';
import type { Run } from '../run/run.ts';
import { capitalised } from '../words.ts';
import { rateRepeatsOn, repeatsOn } from './repeated-prices.ts';

/** A price or a rate that a day's level needs. It is `holiday` if it is carried over because its own market is closed. */
export interface Input {
  kind: 'price' | 'spot' | 'forward';
  /** A security, or a currency. */
  id: string;
  /** What it is listed under: "Bonds of Japan", or a currency. */
  market: string;
  state: 'arrived' | 'holiday' | 'missing';
  /** Set if a row has arrived, but its whole market repeats this recent day. */
  repeatedDay?: Day | undefined;
  /** The row that was used. Null if the run has none, as for a spin-off without a close. */
  used: (Origin & { date: Day }) | null;
}

export interface PricedWeight {
  inputs: Input[];
  /** The share of the index for which no price or rate is missing. */
  weight: number;
}

/** The ECB, the usual source of free rates, publishes none on these holidays. */
const RATES_CALENDAR = 'TARGET';

/** A holiday excuses an old row only if its market has been closed on every weekday since. */
function stateOf(since: Day | undefined, day: Day, codes: readonly string[], market: Market): Input['state'] {
  if (since === day) return 'arrived';
  const isExcused =
    since !== undefined &&
    WEEKDAYS.businessDays(since + 1, day).every((each) => market.calendars.isAnyClosed(codes, each));
  return isExcused ? 'holiday' : 'missing';
}

function rateInput(
  kind: Input['kind'],
  currency: string,
  rate: FxRate | undefined,
  day: Day,
  market: Market,
  repeatOf: (leg: Stored<'fx'>) => Day | undefined,
): Input[] {
  // A cross is as old as its older leg, and a repeated leg is as old as the day that it repeats.
  const legs = (rate?.legs ?? []).map((leg) => ({ leg, repeatedDay: repeatOf(leg) }));
  const found = firstBy(
    legs,
    lowest(({ leg, repeatedDay }) => repeatedDay ?? leg.date),
  );
  if (!found) return [];
  const { leg: oldest, repeatedDay } = found;
  const codes = [RATES_CALENDAR, ...[oldest.base, oldest.quote].flatMap((each) => HOME_CALENDARS[each] ?? [])];
  return [
    {
      kind,
      id: currency,
      market: currency,
      state: stateOf(repeatedDay ?? oldest.date, day, codes, market),
      repeatedDay,
      used: oldest,
    },
  ];
}

/** What the holdings at that position of the run have of `day`, which may be later if the run does not reach it. */
export function pricedWeight(run: Run, position: number, day: Day = run.days[position]): PricedWeight {
  const { market } = run.pricer;
  const lines = run.formula.lines(run.breakdown(position));
  const rateRepeats = lazy(() => rateRepeatsOn(market, day));
  const repeatOf = (leg: Stored<'fx'>): Day | undefined => rateRepeats()(leg);
  const rates = [...Map.groupBy(lines, ({ currency }) => currency)].flatMap(([currency, own]) => [
    ...rateInput('spot', currency, own.find(({ fx }) => fx)?.fx, day, market, repeatOf),
    ...rateInput('forward', currency, own.find((line) => line.rates)?.rates?.forward, day, market, repeatOf),
  ]);
  const lacksRate = new Set(rates.filter(({ state }) => state === 'missing').map(({ id }) => id));
  const repeats = repeatsOn(
    run,
    day,
    lines.flatMap(({ of }) => (typeof of === 'string' ? [] : of)),
  );
  const holdings = lines.flatMap(({ of: security, priced, currency, weight = 0, through }) => {
    if (typeof security === 'string') return [];
    // A calculated part always has a level, so it is priced as far as its own holdings are.
    const inner = through?.();
    if (inner?.days.includes(day)) {
      const own = pricedWeight(inner, inner.days.indexOf(day));
      return { inputs: own.inputs, gap: Math.abs(weight) * (lacksRate.has(currency) ? 1 : 1 - own.weight) };
    }
    const since = day === run.days[position] ? priced?.date : security.quotation(run.pricer, day)?.date;
    const repeatedDay = since === day ? repeats(security) : undefined;
    const state = stateOf(repeatedDay ?? since, day, security.homeCalendars(day), market);
    const country = valueOf(FIELDS.country, security, day) === null ? null : groupNameOf(FIELDS.country, security, day);
    const listed = through
      ? 'Indices'
      : `${capitalised(run.formula.holds.name)}s ${country === null ? `in ${currency}` : `of ${country}`}`;
    const input: Input = {
      kind: 'price',
      id: security.id,
      market: listed,
      state,
      repeatedDay,
      used: priced && priced.date === since && !inner ? priced : null,
    };
    return { inputs: [input], gap: state === 'missing' || lacksRate.has(currency) ? Math.abs(weight) : 0 };
  });
  return {
    // Several parts may need the same price or rate.
    inputs: [
      ...new Map(
        [...holdings.flatMap(({ inputs }) => inputs), ...rates].map((each) => [
          `${each.kind} ${each.id} ${each.state}`,
          each,
        ]),
      ).values(),
    ],
    weight: Math.max(0, Number((1 - sum(holdings, ({ gap }) => gap)).toFixed(12))),
  };
}
