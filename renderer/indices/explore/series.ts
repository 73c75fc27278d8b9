import type { ColumnFacts } from '../../../core/holdings/columns.ts';
import type { Exploration } from '../../../service/holdings/exploration.ts';
import { formatAmount, formatNumber, withUnit } from '../../kit/formats.ts';
import type { Mark } from './view-address.ts';

/** What every picture of Explore is given. */
export interface PictureProps {
  view: Exploration;
  onMark: (mark: Mark) => void;
}

const COLOURS = ['accent', 'series-2', 'series-3', 'series-4', 'series-6', 'series-7', 'series-8', 'series-9'];
const DASHES = [undefined, '7 3', '2 2', '9 2 2 2', '13 4', '4 4', '1 3', '9 2 2 2 2 2'];
export const SHAPES = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star', 'wye'] as const;

export const OTHER_SIDE = 'var(--series-5)';

export interface Look {
  colour: string;
  dashes: string | undefined;
  shape: (typeof SHAPES)[number];
}

/** Each series also has its own dashes and shape, so that colour is not the only signal. */
export function lookAt(position: number): Look {
  const colour = `var(--${COLOURS[position % COLOURS.length]})`;
  return {
    colour: position < COLOURS.length ? colour : `color-mix(in srgb, ${colour} 50%, var(--surface))`,
    dashes: DASHES[(position + Math.floor(position / COLOURS.length)) % DASHES.length],
    shape: SHAPES[position % SHAPES.length],
  };
}

/** The groups that were put together are grey. */
export function lookOf({ by }: Exploration, group: string | null): Look {
  const look = lookAt(Math.max(by?.groups.filter((name) => name !== by.others).indexOf(group ?? '') ?? 0, 0));
  return group !== null && group === by?.others ? { colour: OTHER_SIDE, dashes: '1 2', shape: 'wye' } : look;
}

/** A rating is drawn as its notch. */
export const axisTitle = (facts: ColumnFacts): string =>
  facts.grades ? `${facts.label} (notch; 1 is ${facts.grades[0]})` : withUnit(facts);

/** A figure that is already in the unit shown, short enough for a picture. */
export function inPicture(facts: ColumnFacts, value: number | null, { signed = facts.signed } = {}): string {
  if (value !== null && Math.abs(value) >= 1e6) return (signed && value > 0 ? '+' : '') + formatAmount(value);
  return formatNumber(value, Math.min(facts.decimals, 2), { signed });
}

/** A side's name in the middle of a sentence. */
export const sideInWords = (label: string): string => (label === 'Parent' ? 'the parent' : label);

export const tickText = (value: number, decimals: number): string =>
  Math.abs(value) >= 1e6 ? formatAmount(value) : formatNumber(value, decimals);

export const cutTo = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;
