import { addMonths, civil, type Day, dayOf, iso } from '../../core/dates/day.ts';
import { MONTH_NAMES } from '../../core/words.ts';

const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 600];
const STEPS_WANTED = 4;

/** Round values that enclose the range, and no finer than `finest`. */
export function valueTicks(least: number, most: number, finest: number): number[] {
  const rough = Math.max((most - least) / STEPS_WANTED, finest);
  const power = 10 ** Math.floor(Math.log10(rough) + 1e-9);
  const step = power * ([1, 2, 5].find((each) => each * power >= rough * (1 - 1e-9)) ?? 10);
  const [first, last] = [Math.floor(least / step), Math.ceil(most / step)];
  const margin = first === last ? 1 : 0;
  return Array.from({ length: last - first + 2 * margin + 1 }, (_unused, at) => (first - margin + at) * step);
}

/** At most `most` ticks, on the starts of years or months where the span allows. */
export function dayTicks(first: Day, last: Day, most: number): { day: Day; label: string }[] {
  const ticks: { day: Day; label: string }[] = [];
  const months = (last - first) / 30.4;
  if (months < 3) {
    const step = Math.max(1, Math.ceil((last - first + 1) / most));
    for (let day = first; day <= last; day += step) ticks.push({ day, label: iso(day) });
    return ticks;
  }
  const step = MONTH_STEPS.find((each) => months / each < most) ?? Math.ceil(months);
  for (let day = dayOf(civil(first).year, 1, 1); day <= last; day = addMonths(day, step)) {
    const { year, month } = civil(day);
    if (day >= first)
      ticks.push({ day, label: step >= 12 ? String(year) : `${MONTH_NAMES[month - 1].slice(0, 3)} ${year}` });
  }
  return ticks;
}
