import { Decimal } from 'decimal.js';
import type { Settings } from '../../core/definition/parameters.ts';
import { Failure } from '../../core/failure.ts';
import { amountWithUnit } from '../../core/numbers/amounts.ts';
import { counted, withCommas } from '../../core/words.ts';

const MOST_POINTS = 400;

export interface Axis {
  parameter: string;
  values: string[];
}

const NUMBER = String.raw`([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?|(?:\d+\.?\d*|\.\d+)\s*(?:%|m|bn|tn))`;
const RANGE = new RegExp(`^${NUMBER}\\s*(?::|to)\\s*${NUMBER}\\s*(?::|by)\\s*${NUMBER}$`);
const HOW = 'Write a range as 0:10:2 or "0 to 10 by 2", or a list as 1,2,5.';

function tooMany(count: number): Failure {
  const cause = `That is ${count > 1e9 ? 'over a billion runs' : counted(count, 'run')}, and a sweep takes at most ${MOST_POINTS}.`;
  return new Failure('bad-usage', cause, 'Use a larger step or a shorter range.');
}

/** In decimals, so that steps of 0.1 give 0.3 and reach the end. */
function stepped(text: string, parts: readonly string[]): string[] {
  // In "1 to 5bn by 1bn" the first value is surely not 1.
  if (parts.some((part) => Number(part)) && parts.some((part) => inFull(part) !== part))
    throw new Failure('bad-usage', `Only a part of the range ${text} has a unit.`, 'Write it as "1bn to 5bn by 1bn".');
  const [first, last, step] = parts.map((part) => new Decimal(inFull(part)));
  if (step.lte(0) || last.lt(first))
    throw new Failure('bad-usage', `The range ${text} must be ascending, with a step above 0.`, HOW);
  const count = last.minus(first).dividedToIntegerBy(step).toNumber() + 1;
  if (count > MOST_POINTS) throw tooMany(count);
  return Array.from({ length: count }, (_unused, at) => first.plus(step.times(at)).toFixed());
}

/** 5% is 0.05, and 250m is 250000000, as the editor shows them. */
function inFull(value: string): string {
  const percent = /^(\d+\.?\d*|\.\d+)\s*%$/.exec(value)?.[1];
  return percent === undefined ? String(amountWithUnit(value) ?? value) : new Decimal(percent).div(100).toFixed();
}

/** `text` is NAME=VALUES. */
function axisOf(text: string): Axis {
  const [, parameter = '', written = ''] = (/^([^=]+)=(.*)$/.exec(text) ?? []).map((part) => part.trim());
  const range = RANGE.exec(written.toLowerCase())?.slice(1);
  const values = range
    ? stepped(written, range)
    : [
        ...new Set(
          withCommas(written)
            .split(',')
            .map((value) => inFull(value.trim())),
        ),
      ];
  if (values.some((value) => /^0\d\d(?:\.\d+)?$/.test(value)))
    throw new Failure(
      'bad-usage',
      `"${written}" seems to have commas between thousands, but a comma starts the next value.`,
      'Write 250,000,000 as 250000000, or as 250m.',
    );
  if (values.includes('') || (!range && /^[\d.+-]+\s*(?:%|m|bn|tn)?\s*(:|to\b)/.test(written)))
    throw new Failure('bad-usage', `"${text}" does not give a parameter and its values.`, HOW);
  return { parameter, values };
}

export function axesOf(texts: readonly string[]): Axis[] {
  const axes = texts.map(axisOf);
  if (axes.length < 1 || axes.length > 2 || axes[0].parameter === axes.at(1)?.parameter)
    throw new Failure('bad-usage', 'A sweep varies one parameter, or two different ones.', 'Name one or two.');
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_POINTS) throw tooMany(count);
  return axes;
}

/** Every combination. The first parameter changes fastest. */
export function pointsOf(axes: readonly Axis[]): Settings[] {
  return axes.reduce<Settings[]>(
    (points, { parameter, values }) =>
      values.flatMap((value) => points.map((point) => ({ ...point, [parameter]: value }))),
    [{}],
  );
}
