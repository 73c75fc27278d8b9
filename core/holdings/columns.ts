import { type Day, iso, isoOrNull } from '../dates/day.ts';
import { asInTheLevel, PRICED_FIELDS } from '../fields/analytics.ts';
import { INDEX_CURRENCY, OWN_CURRENCY, type SecurityField, valueOf } from '../fields/field.ts';
import { nameAsLabel, OWN } from '../fields/own.ts';
import { FIELDS, fieldsOf } from '../fields/registry.ts';
import type { LevelLine } from '../formulas/formula.ts';
import { isHedged } from '../formulas/hedge.ts';
import { GRADES } from '../market/ratings.ts';
import type { Origin } from '../market/rows.ts';
import { marketValueOf } from '../market/valuation.ts';
import { sum } from '../numbers/sums.ts';
import type { Run } from '../run/run.ts';
import { capitalised } from '../words.ts';
import { isHeld, type Line, type Snapshot } from './snapshot.ts';

export type Cell = string | number | null;

/** What a screen or a file needs to know of a column. It is plain data. */
export interface ColumnFacts {
  name: string;
  label: string;
  /** A date's cell is ISO text, and a rating's is its notch. */
  type: 'text' | 'number' | 'date' | 'rating';
  section: 'Holding' | 'Terms' | 'Ratings' | 'Analytics' | 'Your attributes';
  unit?: string | undefined;
  help?: string | undefined;
  decimals: number;
  /** A fraction is shown times this, in `unit`. */
  scale: number;
  signed: boolean;
  /** A sum, or what a mean is weighted by. Null where a total has no meaning. */
  total: 'sum' | 'weight' | 'face' | 'opening' | null;
  /** A rating's grades, from notch 1. */
  grades?: readonly string[] | undefined;
}

export interface HoldingColumn {
  facts: ColumnFacts;
  /** Set where the column is a field of the security. */
  field?: SecurityField;
  /** Whether it is a change since the previous level, which needs `withGains`. */
  isGain?: boolean;
  /** Whether only the index's own holdings have it, and a parent's members do not. */
  isOwn?: boolean;
  cells: (snapshot: Snapshot) => Cell[];
}

type Options = Partial<Omit<ColumnFacts, 'name' | 'label'>> & Pick<HoldingColumn, 'isGain' | 'isOwn'>;

function column(
  name: string,
  label: string,
  read: (line: Line, snapshot: Snapshot) => Cell | undefined,
  { isGain, isOwn, ...facts }: Options = {},
): HoldingColumn {
  const usual = { type: 'number', section: 'Holding', decimals: 2, scale: 1, signed: false, total: null } as const;
  return {
    ...{ facts: { name, label, ...usual, ...facts }, isGain, isOwn },
    cells: (snapshot) => snapshot.lines.map((line) => read(line, snapshot) ?? null),
  };
}

const TOTALS = { sum: 'sum', 'mean-by-face': 'face', none: null } as const;

function sectionOf(name: string, { type, attribute, daysOfPrices }: SecurityField): ColumnFacts['section'] {
  if (attribute) return 'Your attributes';
  if (type === 'rating') return 'Ratings';
  return daysOfPrices !== undefined || Object.hasOwn(PRICED_FIELDS, name) ? 'Analytics' : 'Terms';
}

function fieldColumn(name: string, field: SecurityField, currency: string): HoldingColumn {
  const { type, help, decimals = 2 } = field;
  const isFigure = type === 'number' || type === 'rating';
  const read = ({ of, currency: own }: Line, { day, index }: Snapshot): Cell => {
    if (typeof of === 'string') return name === 'currency' ? own : null;
    const value = valueOf(field, of, day, index);
    if (value === null || isFigure) return value;
    return type === 'date' ? iso(Number(value)) : (field.groupName?.(value) ?? String(value));
  };
  const made = column(name, capitalised(field.label), read, {
    type: type === 'category' || type === 'band' ? 'text' : type,
    section: sectionOf(name, field),
    unit: field.unit === INDEX_CURRENCY ? currency : field.unit === OWN_CURRENCY ? undefined : field.unit,
    help: help ?? (field.unit === OWN_CURRENCY ? `In ${OWN_CURRENCY}.` : undefined),
    decimals,
    total: isFigure ? (field.total ? TOTALS[field.total] : 'weight') : null,
    grades: type === 'rating' ? GRADES.map((grade, at) => field.gradeName?.(at + 1) ?? grade) : undefined,
  });
  return { ...made, field };
}

function durationOf({ of }: Line, { day, index }: Snapshot): number | null {
  return typeof of === 'string' ? null : valueOf(FIELDS.duration, of, day, index);
}

function riskColumns({ definition: { currency }, formula }: Run): HoldingColumn[] {
  const share = column('duration_contribution', 'Duration contribution', durationOf, {
    ...{ section: 'Analytics', unit: 'years', decimals: 4, total: 'sum' },
    help: "Duration × its share of the bonds that have one. They add up to the index's duration, which leaves cash out.",
  });
  const weighted = (snapshot: Snapshot): Cell[] => {
    const durations = share.cells(snapshot);
    const weights = snapshot.lines.map(({ weight = 0 }, at) => (durations[at] === null ? 0 : weight));
    const all = sum(weights, (weight) => weight);
    return durations.map((duration, at) => (duration === null || !all ? null : (Number(duration) * weights[at]) / all));
  };
  const dv01 = ({ of, level }: Line, { day, index }: Snapshot): Cell => {
    const per100 = typeof of === 'string' ? null : valueOf(FIELDS.dv01, of, day, index);
    return per100 === null || !level?.fx ? null : marketValueOf(level.quantity ?? 0, per100, level.fx.rate);
  };
  const held = column('holding_dv01', 'DV01', dv01, {
    ...{ section: 'Analytics', unit: currency, decimals: 0, total: 'sum', isOwn: true },
    help: 'What the face held loses if its yield rises by 1 bp.',
  });
  return [{ ...share, cells: weighted }, ...(formula.portfolio ? [held] : [])];
}

function gainColumns({ definition, formula: { unit } }: Run): HoldingColumn[] {
  const gain = { isGain: true, isOwn: true, signed: true };
  const label = !unit.compounds ? "Day's change" : isHedged(definition) ? "Day's unhedged return" : "Day's return";
  const help = `Since the previous level, in ${definition.currency}, after any cost of buying it.`;
  // A yield also changes as its weights shift, so the mean change of its bonds would be taken for its own.
  const own: Options = unit.compounds
    ? { unit: '%', decimals: 3, help, total: 'opening' }
    : { unit: 'bp', help: "Of the bond's own yield, since the previous level." };
  return [
    column('return', label, (line) => line.gain?.own, { ...gain, ...own, scale: 100 }),
    column('contribution', "Day's contribution", (line) => line.gain?.contribution, {
      ...{ ...gain, unit: 'bp', decimals: 3, scale: unit.basisPoints, total: 'sum' },
      help: "They add up to the index's change since the previous level.",
    }),
  ];
}

const QUANTITY_DECIMALS = { face: 0, shares: 4, units: 8 };

/** The terms of the level's sum, and where each price came from. */
function levelColumns(run: Run, accrues: boolean, sourceOf: (origin: Origin) => string): HoldingColumn[] {
  const { holds, unit, portfolio } = run.formula;
  const { currency } = run.definition;
  const own = (
    name: string,
    label: string,
    read: (level: LevelLine) => Cell | undefined,
    options: Options,
  ): HoldingColumn => column(name, label, ({ level }) => level && read(level), { ...options, isOwn: true });
  const day = (date: Day | undefined): Cell => isoOrNull(date ?? null);
  const source = ({ of, priced }: LevelLine): Cell =>
    priced ? sourceOf(priced) : typeof of === 'string' ? null : 'No close yet: valued at 0';
  return [
    portfolio &&
      own('quantity', capitalised(holds.quantity), ({ quantity }) => quantity, {
        decimals: QUANTITY_DECIMALS[holds.quantity],
        help: accrues ? "In the holding's own currency. For cash, its amount." : undefined,
      }),
    accrues && own('settlement', 'Settlement', ({ settlement }) => day(settlement), { type: 'date' }),
    accrues &&
      own('accrued', 'Accrued', ({ accrued }) => accrued, {
        decimals: 6,
        help: 'Per 100 face. Negative while the bond is ex-dividend.',
      }),
    accrues &&
      portfolio &&
      own('coupon_due', 'Coupon due', ({ couponAdjustment }) => couponAdjustment, {
        decimals: 4,
        help: 'The coupon adjustment: the coming coupon, per 100 face, while the bond is ex-dividend.',
      }),
    portfolio &&
      own('fx', 'FX', ({ fx }) => fx?.rate, {
        decimals: 6,
        help: `${currency} for one unit of the holding's currency.`,
      }),
    portfolio && own('value', 'Value', ({ value }) => value, { unit: currency, decimals: 0, total: 'sum' }),
    own('points', unit.contribution.label, ({ contribution }) => contribution, {
      ...{ decimals: 6, total: 'sum', help: unit.contribution.help },
    }),
    own('price_date', 'Price date', ({ priced }) => day(priced?.date), { type: 'date' }),
    holds.hasFixings && own('fixing', 'Fixing', ({ priced }) => priced?.fixing, { type: 'text' }),
    own('source', 'Source of the price', source, { type: 'text' }),
  ].filter((each) => typeof each === 'object');
}

/** Every column of a run's holdings, by name: the holding's own figures, then every field of its securities. */
export function columnsOf(run: Run, sourceOf: (origin: Origin) => string): ReadonlyMap<string, HoldingColumn> {
  const fields = fieldsOf(run.pricer.market, run.formula.holds.name);
  const own = [
    column('name', 'Holding', ({ of }, { day }) => (typeof of === 'string' ? of : of.name(day)), { type: 'text' }),
    column('weight', 'Weight', ({ weight }) => weight, { unit: '%', scale: 100, decimals: 4, total: 'sum' }),
    column('count', 'Number of holdings', (line) => Number(isHeld(line)), { decimals: 0, total: 'sum' }),
    ...gainColumns(run),
    ...levelColumns(run, fields.has('coupon'), sourceOf),
  ];
  const risks = fields.has('duration') ? riskColumns(run) : [];
  const taken = new Set([...own, ...risks].map(({ facts }) => facts.name));
  const ofFields = [...fields].map(([name, field]) =>
    // A user's attribute may be called "weight" or "value".
    taken.has(name)
      ? fieldColumn(OWN + name, { ...field, label: nameAsLabel(OWN + name) }, run.definition.currency)
      : fieldColumn(name, asInTheLevel(field), run.definition.currency),
  );
  return new Map([...own, ...ofFields, ...risks].map((each) => [each.facts.name, each]));
}

/** What each line counts for in a mean. An index that holds no face takes the mean coupon by weight. */
export function basesOf(
  { weight = 0, level, gain, of, currency }: Line,
  { day, index }: Snapshot,
): Record<'weight' | 'face' | 'opening', number> {
  const opening = gain?.opening ?? 0;
  if (level) return { weight, opening, face: level.fx ? (level.quantity ?? 0) * level.fx.rate : weight };
  const amount = typeof of !== 'string' && weight > 0 && valueOf(FIELDS.amount, of, day, index);
  return { weight, opening, face: amount ? amount * index.pricer.fx(currency, day).rate : 0 };
}
