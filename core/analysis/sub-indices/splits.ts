import { addMonths, type Day, yearOf } from '../../dates/day.ts';
import { effectiveMaturity } from '../../bonds/conventions.ts';
import { Failure } from '../../failure.ts';
import { groupNameOf, type SecurityField, valueOf } from '../../fields/field.ts';
import { fieldsOf } from '../../fields/registry.ts';
import { GRADES, gradeOf, notchOf } from '../../market/ratings.ts';
import type { Security } from '../../market/security.ts';
import type { Run } from '../../run/run.ts';
import { figure, inShort, oneOf } from '../../words.ts';
import { isOfOneMarket, sectorAbroad } from '../attribution/groupings.ts';

/** A way to sort an index's holdings into parts. */
export interface Split {
  by: string;
  label: string;
  /** The bounds between its bands, as a user would type them. Null if the field cannot be banded. */
  bands: string[] | null;
  /** The names of its parts, if they have an order of their own. */
  order: readonly string[];
  partOf: (security: Security, day: Day) => string;
}

type Parts = Pick<Split, 'bands' | 'order' | 'partOf'>;

const USUAL_TERMS = ['3', '5', '7', '10', '20'];

/** The fields that an index can be split by. */
export function splitFields({ pricer, formula }: Run): ReadonlyMap<string, SecurityField> {
  return new Map([...fieldsOf(pricer.market, formula.holds.name)].filter(([name]) => name !== 'isin'));
}

function badBands(bands: readonly string[], remedy: string): Failure {
  return new Failure('bad-usage', `The bands ${bands.join(', ')} cannot be used.`, remedy);
}

const isRising = (bounds: readonly number[]): boolean =>
  bounds.every((bound, at) => Number.isFinite(bound) && (at === 0 || bound > bounds[at - 1]));

/** Each band includes its upper bound. */
function bandNames(bounds: readonly number[], unit: string): string[] {
  const shown = bounds.map((bound) => (Math.abs(bound) >= 1e6 ? inShort(bound) : figure(bound)));
  const inner = shown.slice(1).map((upper, at) => `${shown[at]} to ${upper}${unit}`);
  return [`Up to ${shown[0]}${unit}`, ...inner, `Over ${shown[shown.length - 1]}${unit}`];
}

/** Calendar years to the effective maturity, so that a bond with exactly five years left is in the band up to five. */
function byTerm(bands: readonly string[], { pricer }: Run): Parts {
  const years = bands.map(Number);
  if (
    !isRising(years) ||
    years.some((each) => each <= 0 || each > 200 || !Number.isInteger(Number((12 * each).toFixed(6))))
  )
    throw badBands(bands, 'Give rising years that make whole months, such as 3, 5, 10.');
  const order = bandNames(years, ' years');
  const partOf = ({ id }: Security, day: Day): string => {
    const terms = pricer.market.bonds().get(id)?.terms(day);
    const end = (terms && effectiveMaturity(terms, day)) ?? Infinity;
    return order[years.filter((each) => addMonths(day, Math.round(12 * each)) < end).length];
  };
  return { bands: [...bands], order, partOf };
}

/** Each bound is the lowest grade of its band. */
function byRating(field: SecurityField, bands: readonly string[], run: Run): Parts {
  const notches = bands.map((grade) => notchOf(grade.toUpperCase()));
  if (!isRising(notches) || notches.includes(0))
    throw badBands(bands, 'Give the lowest grade of each band, best first, such as AA-, A-, BBB-.');
  const order = [...notches, GRADES.length].map((lowest, at) => {
    const best = at === 0 ? 1 : notches[at - 1] + 1;
    return at === notches.length
      ? `Below ${gradeOf(best - 1)}`
      : [...new Set([best, lowest])].map(gradeOf).join(' to ');
  });
  const partOf = (security: Security, day: Day): string => {
    const notch = valueOf(field, security, day, run);
    return notch === null ? 'Not rated' : order[notches.filter((lowest) => lowest < Number(notch)).length];
  };
  return { bands: notches.map(gradeOf), order, partOf };
}

/** Round numbers near the quartiles of the first composition, so that no later data chooses the bands. */
function quartiles(field: SecurityField, run: Run): string[] {
  const { targets, rebalanceDay } = run.rebalances[0];
  const values = targets
    .flatMap(({ security }) => valueOf(field, security, rebalanceDay, run) ?? [])
    .map(Number)
    .sort((a, b) => a - b);
  if (values.length === 0) return ['0'];
  return [
    ...new Set(
      [1, 2, 3].map((quarter) =>
        String(Number(values[Math.floor((quarter * (values.length - 1)) / 4)].toPrecision(2))),
      ),
    ),
  ];
}

function byNumber(field: SecurityField, bands: readonly string[], run: Run): Parts {
  const bounds = bands.map(Number);
  if (!isRising(bounds)) throw badBands(bands, 'Give rising numbers, such as 2, 4.5, 10.');
  const order = bandNames(bounds, field.unit === '%' ? '%' : '');
  const partOf = (security: Security, day: Day): string => {
    const value = valueOf(field, security, day, run);
    return value === null ? `No ${field.label}` : order[bounds.filter((bound) => bound < Number(value)).length];
  };
  return { bands: [...bands], order, partOf };
}

function byValue(by: string, field: SecurityField, run: Run): Parts {
  const isAbroad = by === 'sector' && !isOfOneMarket(run);
  const partOf = (security: Security, day: Day): string => {
    const date = field.type === 'date' ? valueOf(field, security, day, run) : null;
    const name = date === null ? groupNameOf(field, security, day, run) : String(yearOf(Number(date)));
    return isAbroad ? sectorAbroad(name) : name;
  };
  return { bands: field.type === 'rating' ? [] : null, order: field.order ?? [], partOf };
}

/** Without `bands`, a term has the usual ones, a rating its categories, and a number the first composition's quartiles. */
export function splitOf(run: Run, by: string, bands: readonly string[] = []): Split {
  const fields = splitFields(run);
  const field = fields.get(by);
  if (!field)
    throw new Failure(
      'bad-usage',
      `${run.definition.id} cannot be split by ${by}.`,
      `Split it by ${oneOf([...fields.keys()])}.`,
    );
  const hasBands = bands.length > 0;
  const named = { by, label: field.label };
  if (by === 'term') return { ...named, ...byTerm(hasBands ? bands : USUAL_TERMS, run) };
  if (field.type === 'number') return { ...named, ...byNumber(field, hasBands ? bands : quartiles(field, run), run) };
  if (!hasBands) return { ...named, ...byValue(by, field, run) };
  if (field.type === 'rating') return { ...named, ...byRating(field, bands, run) };
  throw badBands(bands, `Leave them out: each ${field.label} is a part of its own.`);
}
