import { effectiveMaturity } from '../bonds/conventions.ts';
import { countryName } from '../countries.ts';
import { type Day, iso, yearsBetween } from '../dates/day.ts';
import { currentCoupon } from '../market/bond-figures.ts';
import { isCountry, isCurrency, isExchange } from '../market/codes.ts';
import type { KindName } from '../market/kinds.ts';
import type { Market } from '../market/market.ts';
import { gradeOf, RATING_SCALES } from '../market/ratings.ts';
import { type Agency, COUPON_TYPES, FREQUENCIES, ISSUE_MARKETS, ISSUER_TYPES, SHARE_TYPES } from '../market/rows.ts';
import type { Security } from '../market/security.ts';
import { memoize, memoizeWeakly } from '../memoize.ts';
import { oneOf } from '../words.ts';
import { PRICED_FIELDS } from './analytics.ts';
import { sectorOf, TERM_BANDS, termBandOf } from './bands.ts';
import { type Allowed, type FieldValue, OWN_CURRENCY, type SecurityField, valueOf } from './field.ts';
import { OWN, ownField } from './own.ts';
import { notchIn, RATING_CATEGORIES } from './rating.ts';
import { spannedField, USUAL_SPANS } from './spans.ts';

const nameOfCountry = memoize(countryName);

function among(choices: readonly (string | number)[]): Allowed {
  return { has: (key) => choices.some((choice) => String(choice).toUpperCase() === key), expected: oneOf(choices) };
}

const ratingBand = (notch: FieldValue): string =>
  notch === null ? 'Not rated' : gradeOf(Number(notch)).replace(/[+-]$/, '');

function ratingBy(agency: Agency): SecurityField & Required<Pick<SecurityField, 'bond'>> {
  const grades = [...RATING_SCALES[agency]];
  return {
    label: `${agency} rating`,
    type: 'rating',
    bond: (bond, day) => bond.rating(agency, day)?.notch ?? null,
    gradeName: (notch) => grades.find(([, each]) => each === notch)?.[0] ?? gradeOf(notch),
    groupName: ratingBand,
    order: RATING_CATEGORIES,
  };
}

const yearsUntil = (end: Day | null, day: Day): number | null => (end === null ? null : yearsBetween(day, end));

/** The fields available to screens, caps, weights, grouping, grids and forms, in display order. */
export const FIELDS = {
  id: { label: 'id', type: 'category', bond: ({ id }) => id, stock: ({ id }) => id, part: ({ id }) => id },
  isin: { label: 'ISIN', type: 'category', bond: (bond, day) => bond.terms(day).isin ?? bond.id },
  issuer: { label: 'issuer', type: 'category', bond: (bond, day) => bond.terms(day).issuer, usualCap: 0.1 },
  country: {
    label: 'country',
    type: 'category',
    bond: (bond, day) => bond.terms(day).country,
    allowed: { has: isCountry, expected: 'an ISO country code, as CA, DE or GB' },
    groupName: (code) => (code === null ? 'No country' : nameOfCountry(String(code))),
    usualCap: 0.3,
    shownIn: ['packs', 'breakdowns'],
  },
  currency: {
    label: 'currency',
    type: 'category',
    bond: (bond, day) => bond.terms(day).currency,
    stock: (stock, day) => stock.terms(day).currency,
    part: (part, day) => part.terms(day).currency,
    allowed: { has: isCurrency, expected: 'an ISO currency code, as CAD' },
    usualCap: 0.5,
    shownIn: ['candidates', 'packs', 'breakdowns'],
  },
  issuer_type: {
    label: 'issuer type',
    type: 'category',
    bond: (bond, day) => bond.terms(day).issuer_type,
    allowed: among(ISSUER_TYPES),
    usualCap: 0.5,
  },
  coupon_type: {
    label: 'coupon type',
    type: 'category',
    bond: (bond, day) => bond.terms(day).coupon_type,
    allowed: among(COUPON_TYPES),
  },
  frequency: {
    label: 'coupon frequency',
    type: 'category',
    bond: (bond, day) => bond.terms(day).frequency,
    allowed: among(FREQUENCIES),
  },
  market: {
    label: 'market',
    type: 'category',
    bond: (bond, day) => bond.terms(day).market,
    allowed: among(ISSUE_MARKETS),
  },
  series: { label: 'series', type: 'category', bond: (bond, day) => bond.terms(day).series ?? 'none' },
  exchange: {
    label: 'primary listing',
    type: 'category',
    stock: (stock, day) => stock.terms(day).exchange,
    allowed: { has: isExchange, expected: 'a market identifier code, as XTSE' },
  },
  share_type: {
    label: 'share type',
    type: 'category',
    stock: (stock, day) => stock.terms(day).share_type,
    allowed: among(SHARE_TYPES),
  },
  industry: { label: 'industry', type: 'category', stock: (stock, day) => stock.terms(day).industry, usualCap: 0.75 },
  sector: {
    label: 'sector',
    type: 'band',
    bond: sectorOf,
    stock: (stock, day) => stock.terms(day).industry ?? 'No industry',
    shownIn: ['breakdowns'],
  },
  issue_date: { label: 'issue date', type: 'date', bond: (bond, day) => bond.terms(day).issue_date },
  maturity: {
    label: 'maturity',
    type: 'date',
    isEndless: true,
    bond: (bond, day) => bond.terms(day).maturity_date,
    groupName: (day) => (day === null ? 'Perpetual' : iso(Number(day))),
    shownIn: ['candidates', 'packs'],
  },
  rating: {
    label: 'rating',
    type: 'rating',
    bond: (bond, day, index) => notchIn(index?.definition, bond, day),
    help: "By the index's rating rule. Without one, the mean of S&P, Moody's and Fitch.",
    groupName: ratingBand,
    order: RATING_CATEGORIES,
    usualCap: 0.5,
    shownIn: ['packs', 'breakdowns'],
  },
  rating_sp: ratingBy('S&P'),
  rating_moodys: ratingBy("Moody's"),
  rating_fitch: ratingBy('Fitch'),
  rating_dbrs: ratingBy('DBRS'),
  term: {
    label: 'term',
    type: 'band',
    help: 'The band of the years to the earliest of maturity, the next call and the next put. It includes its upper bound.',
    bond: (bond, day) => `${TERM_BANDS[termBandOf(bond, { selectionDay: day, rebalanceDay: day })]} years`,
    order: TERM_BANDS.map((band) => `${band} years`),
    shownIn: ['breakdowns'],
  },
  amount: {
    label: 'amount',
    type: 'number',
    unit: OWN_CURRENCY,
    decimals: 0,
    total: 'none',
    bond: (bond, day, index) => bond.grossAmount(day) && (index?.pricer.amount(bond, day) ?? bond.grossAmount(day)),
    shownIn: ['candidates'],
  },
  coupon: {
    label: 'coupon',
    type: 'number',
    unit: '%',
    help: 'The rate at which the bond is accruing. Its mean is by face.',
    decimals: 3,
    total: 'mean-by-face',
    bond: currentCoupon,
  },
  years_to_maturity: {
    label: 'years to maturity',
    type: 'number',
    isEndless: true,
    bond: (bond, day) => yearsUntil(bond.terms(day).maturity_date, day),
  },
  years_to_effective_maturity: {
    label: 'years to effective maturity',
    type: 'number',
    isEndless: true,
    help: 'To the earliest of maturity, the next call and the next put.',
    bond: (bond, day) => yearsUntil(effectiveMaturity(bond.terms(day), day), day),
  },
  age: {
    label: 'age',
    type: 'number',
    unit: 'years',
    help: 'Since the issue date.',
    bond(bond, day) {
      const issued = bond.terms(day).issue_date;
      return issued === null ? null : yearsBetween(issued, day);
    },
  },
  ...PRICED_FIELDS,
} satisfies Record<string, SecurityField>;

export type FieldName = keyof typeof FIELDS;

export const fieldNamed = (name: FieldName): SecurityField => FIELDS[name];

/** The names of the fields that pass `test`, limited to those of one kind of security if `kind` is given. */
export function fieldsWhere(test: (field: SecurityField) => unknown, kind?: KindName): FieldName[] {
  return (Object.keys(FIELDS) as FieldName[]).filter((name) => test(FIELDS[name]) && (!kind || kind in FIELDS[name]));
}

/** A field that needs no attribute: one of `FIELDS`, or one over a span. */
export function builtInField(name: string): SecurityField | undefined {
  return Object.hasOwn(FIELDS, name) ? fieldNamed(name as FieldName) : spannedField(name);
}

/** A plain name always means the built-in field, so that no import can change what a definition says. */
export const nameOfAttribute = (name: string): string => (builtInField(name) ? OWN + name : name);

const known = memoizeWeakly((market: Market) => memoize((kind: KindName) => listFields(market, kind)));

function listFields(market: Market, kind: KindName): Map<string, SecurityField> {
  const builtIn = [...Object.keys(FIELDS), ...USUAL_SPANS].flatMap((name) => {
    const field = builtInField(name);
    return field?.[kind] ? [[name, field] as const] : [];
  });
  const own = [...market.attributes().values()]
    .filter(({ rows }) => rows.some(({ id }) => market.security(id)?.kind === kind))
    .map((attribute) => [nameOfAttribute(attribute.name), attribute] as const)
    .map(([name, attribute]) => [name, ownField(attribute, name)] as const);
  return new Map([...builtIn, ...own]);
}

/** Every field that can be asked of one kind of security in a market, by name and in display order. The user's come last. */
export function fieldsOf(market: Market, kind: KindName): ReadonlyMap<string, SecurityField> {
  return known(market)(kind);
}

export const categoriesOf = (kind?: KindName): FieldName[] => fieldsWhere(({ type }) => type === 'category', kind);

export function fieldsShownIn(place: NonNullable<SecurityField['shownIn']>[number], kind?: KindName): FieldName[] {
  return fieldsWhere(({ shownIn }) => shownIn?.includes(place), kind);
}

/** The values that these securities have, or have had, in a category. */
export function statedValues(name: FieldName, securities: Iterable<Security>): FieldValue[] {
  return [...securities].flatMap((security) =>
    security.versions.rows.map(({ valid_from: from }) => valueOf(fieldNamed(name), security, from ?? -Infinity)),
  );
}
