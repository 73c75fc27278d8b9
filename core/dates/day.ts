/** Days since 1970-01-01. An integer has no time zone and no clock. */
export type Day = number;

export interface CivilDate {
  year: number;
  month: number;
  date: number;
}

export const MONDAY = 1;
export const THURSDAY = 4;
export const FRIDAY = 5;
export const SATURDAY = 6;
export const SUNDAY = 7;

// Years are counted from 1 March, so that the leap day comes last.
const DAYS_TO_1970 = 719_468;

function daysBeforeMarch(year: number): number {
  return 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

export function dayOf(year: number, month: number, date: number): Day {
  const sinceMarch = (month + 9) % 12;
  const yearStart = daysBeforeMarch(month <= 2 ? year - 1 : year);
  return yearStart + Math.floor((153 * sinceMarch + 2) / 5) + date - 1 - DAYS_TO_1970;
}

export function civil(day: Day): CivilDate {
  const count = day + DAYS_TO_1970;
  let year = Math.floor((count + 2) / 365.2425);
  if (daysBeforeMarch(year) > count) year -= 1;
  const inYear = count - daysBeforeMarch(year);
  const sinceMarch = Math.floor((5 * inYear + 2) / 153);
  const month = ((sinceMarch + 2) % 12) + 1;
  return { year: month <= 2 ? year + 1 : year, month, date: inYear - Math.floor((153 * sinceMarch + 2) / 5) + 1 };
}

export function yearOf(day: Day): number {
  return civil(day).year;
}

/** 1 for Monday to 7 for Sunday. */
export function weekday(day: Day): number {
  return ((((day + 3) % 7) + 7) % 7) + 1;
}

export function isWeekend(day: Day): boolean {
  return weekday(day) >= SATURDAY;
}

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function endOfMonth(day: Day): Day {
  const { year, month, date } = civil(day);
  return day + daysInMonth(year, month) - date;
}

/** Adds calendar months. A date that the month lacks becomes its last day. */
export function addMonths(day: Day, months: number): Day {
  const from = civil(day);
  const count = from.year * 12 + from.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  return dayOf(year, month, Math.min(from.date, daysInMonth(year, month)));
}

export function addYears(day: Day, years: number): Day {
  return addMonths(day, Math.round(12 * years));
}

/** Whole calendar years and the part of the next, so that a date ten years on is at exactly 10. */
export function yearsBetween(from: Day, to: Day): number {
  const apart = yearOf(to) - yearOf(from);
  const whole = addYears(from, apart) > to ? apart - 1 : apart;
  const [start, end] = [addYears(from, whole), addYears(from, whole + 1)];
  return whole + (to - start) / (end - start);
}

/** The first day of that weekday on or after `day`. */
export function weekdayFrom(day: Day, wanted: number): Day {
  return day + ((wanted - weekday(day) + 7) % 7);
}

export function nthWeekday(year: number, month: number, wanted: number, nth: number): Day {
  return weekdayFrom(dayOf(year, month, 1), wanted) + 7 * (nth - 1);
}

/** Null where there is no such date, such as 30 February. */
export function validDay(year: number, month: number, date: number): Day | null {
  return month >= 1 && month <= 12 && date >= 1 && date <= daysInMonth(year, month) ? dayOf(year, month, date) : null;
}

/** Reads YYYY-MM-DD, and nothing else. */
export function parseIso(text: string): Day | null {
  const parts = /^(\d{4})-(\d{2})-(\d{2})$/.exec(text);
  return parts && validDay(Number(parts[1]), Number(parts[2]), Number(parts[3]));
}

/** For dates written in code. A user's text goes through `parseIso`. */
export function fromIso(text: string): Day {
  const day = parseIso(text);
  if (day === null) throw new RangeError(`${text} is not an ISO date`);
  return day;
}

export function iso(day: Day): string {
  const { year, month, date } = civil(day);
  return `${year}-${month < 10 ? '0' : ''}${month}-${date < 10 ? '0' : ''}${date}`;
}

export function isoOrNull(day: Day | null): string | null {
  return day === null ? null : iso(day);
}

/** The position of the last of the ascending `days` that is on or before `day`; -1 if there is none. */
export function lastOnOrBefore(days: ArrayLike<Day>, day: Day): number {
  let low = 0;
  let high = days.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (days[middle] <= day) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
