const MOST_TICKS = 10;
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 600];
const DAY_MS = 86_400_000;
const monthAndYear = new Intl.DateTimeFormat('en-US', { month: 'short', year: 'numeric', timeZone: 'UTC' });

export interface DateTicks {
  ticks: number[];
  label: (time: number) => string;
}

export function isoDate(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

function monthCount(time: number): number {
  const date = new Date(time);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

/** Ticks between two UTC times, on the starts of years, quarters or months where the span allows. */
export function dateTicks(first: number, last: number): DateTicks {
  const months = monthCount(last) - monthCount(first);
  const ticks: number[] = [];
  if (months < 3) {
    const step = Math.max(1, Math.ceil((last - first) / DAY_MS / 6)) * DAY_MS;
    for (let time = first; time <= last; time += step) ticks.push(time);
    return { ticks, label: isoDate };
  }
  const step = MONTH_STEPS.find((candidate) => months / candidate < MOST_TICKS) ?? months;
  for (let month = Math.ceil(monthCount(first) / step) * step; month <= monthCount(last); month += step) {
    const time = Date.UTC(Math.floor(month / 12), month % 12);
    if (time >= first) ticks.push(time);
  }
  return { ticks, label: (time) => (step >= 12 ? isoDate(time).slice(0, 4) : monthAndYear.format(time)) };
}
