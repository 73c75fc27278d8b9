import { allOf } from '../words.ts';
import { BUILT_IN_CALENDARS } from './calendars.ts';

/** The built-in calendars of each currency's markets, that of its government bonds first. */
export const HOME_CALENDARS: Partial<Record<string, readonly string[]>> = {
  CAD: ['IIAC'],
  EUR: ['TARGET', 'EUBANK'],
  GBP: ['XLON'],
  JPY: ['XTKS'],
  USD: ['SIFMA', 'XNYS'],
};
const NATIONAL_IN_EURO_AREA = ['XHEL'];

/** A yield is of one market. Empty if any of its calendars is that market's own, or is imported. */
export function foreignCalendarWarnings({
  formula,
  currency,
  calendar,
}: {
  formula: string;
  currency: string;
  calendar: readonly string[];
}): string[] {
  const home = [...(HOME_CALENDARS[currency] ?? []), ...(currency === 'EUR' ? NATIONAL_IN_EURO_AREA : [])];
  const isForeign = (code: string): boolean =>
    !home.includes(code) && BUILT_IN_CALENDARS.some((builtIn) => builtIn.code === code);
  if (formula !== 'yield' || !calendar.every(isForeign)) return [];
  const remedy =
    home.length > 0
      ? `Its own calendar is ${home[0]}.`
      : 'None is built in for it: import its holidays under a new calendar code, and choose that.';
  return [
    `The days of this yield follow ${allOf(calendar)}, and not the holidays of the ${currency} market. ${remedy}`,
  ];
}
