import { CHOICES } from '../../core/definition/interpretations.ts';
import { STARTING_OPTIONS } from '../../core/definition/starting-options.ts';
import { type FieldValue, INDEX_CURRENCY, OWN_CURRENCY, type SecurityField } from '../../core/fields/field.ts';
import { categoriesOf, fieldsOf, statedValues } from '../../core/fields/registry.ts';
import type { Formula } from '../../core/formulas/formula.ts';
import { FORMULAS } from '../../core/formulas/registry.ts';
import { type HomeMarket, homeMarkets } from '../../core/formulas/yield/home-market.ts';
import { BONDS, type KindName, SECURITY_KINDS, type SecurityKind, STOCKS } from '../../core/market/kinds.ts';
import type { Market } from '../../core/market/market.ts';
import { GRADES } from '../../core/market/ratings.ts';
import { AGENCIES, FLAGS } from '../../core/market/rows.ts';
import { memoize } from '../../core/memoize.ts';
import { FIELD_TYPES, type FieldUse } from '../../core/rules/named-field.ts';
import { builtInDefinitions } from '../../data/definitions.ts';
import type { Session } from '../session.ts';

/** A field that rules can name. */
export interface FieldChoice extends Pick<SecurityField, 'label' | 'type'> {
  name: string;
  uses: FieldUse[];
  isOwn: boolean;
  /** What the form shows beside a number, and how much one of that is. */
  unit: string;
  scale: number;
}

/** What the form offers for the indices of one formula. */
export interface FormulaChoices {
  holds: KindName;
  /** What a total return counts and a price return leaves out. */
  income: string;
  isPortfolio: boolean;
  canHedge: boolean;
  canSettle: boolean;
  /** Whether it is made of other indices, and so has parts in place of sleeves. */
  hasParts: boolean;
  /** Whether it reinvests dividends, which can be taxed. */
  hasDividends: boolean;
  named: FieldChoice[];
  /** Each field that makes groups, with its values in this workspace. */
  fields: Record<string, string[]>;
  weightings: Readonly<Record<string, string>>;
  /** What can be capped, with the limit that a new cap starts at. */
  caps: Record<string, number>;
}

/** The options of the form's lists: the built-in choices, and the values in this workspace. */
export interface FormChoices {
  formulas: Partial<Record<string, FormulaChoices>>;
  /** For API clients. The form reads `formulas`. */
  bondFields: Record<string, string[]>;
  stockFields: Record<string, string[]>;
  lists: Record<'grades' | 'agencies' | 'flags' | 'calendars' | 'currencies' | 'published', readonly string[]>;
  /** The sets of allowed values for parameters that take a keyword. */
  words: readonly (readonly string[])[];
  markets: HomeMarket[];
  startingOptions: typeof STARTING_OPTIONS;
}

function distinct(values: readonly FieldValue[]): string[] {
  return [...new Set(values.flatMap((value) => (value === null ? [] : String(value))))].sort();
}

const GENERAL_WEIGHTINGS = {
  proportional: 'in proportion to a field',
  tilt: 'tilted by a field',
  'group-weights': 'set for each group',
  target: 'to a target, such as a duration',
};

function fieldChoice([name, { label, type, unit = '', attribute }]: [string, SecurityField]): FieldChoice {
  const isMoney = unit === OWN_CURRENCY || unit === INDEX_CURRENCY;
  const uses = (Object.keys(FIELD_TYPES) as FieldUse[]).filter((use) => FIELD_TYPES[use].some((each) => each === type));
  // A user's number may be a code, such as a sector's.
  if (attribute && type === 'number') uses.push('group');
  return {
    name,
    label,
    type,
    uses,
    isOwn: attribute !== undefined,
    unit: isMoney ? 'm' : unit,
    scale: isMoney ? 1e6 : 1,
  };
}

function choicesFor(formula: Formula, market: Market, ofTerms: FormulaChoices['fields']): FormulaChoices {
  const { holds, portfolio, words } = formula;
  const all = [...fieldsOf(market, holds.name)];
  const groups = all.flatMap(([name, { attribute, order }]) => {
    const values =
      attribute && distinct(attribute.rows.map(({ id, date }) => attribute.valueOn(id, date ?? -Infinity)));
    return (values ?? order) ? [[name, values ?? order?.filter((group) => group !== 'Not rated')]] : [];
  });
  const capped = all.flatMap(([name, { usualCap }]) => (usualCap ? [[name, usualCap] as const] : []));
  return {
    ...{ holds: holds.name, income: holds.income, named: all.map(fieldChoice) },
    fields: { ...ofTerms, ...(Object.fromEntries(groups) as FormulaChoices['fields']) },
    weightings: { ...words.weightings, ...('market-value' in words.weightings && GENERAL_WEIGHTINGS) },
    isPortfolio: portfolio !== undefined,
    canHedge: formula.inapplicableKeys({ hedge: {} }).length === 0,
    hasParts: formula.inapplicableKeys({ sleeves: [] }).length > 0,
    hasDividends: holds.eventTypes.includes('dividend'),
    canSettle: formula.inapplicableKeys({ pricing: { settlement: 'market' } }).length === 0,
    caps: { security: holds.usualCap, ...Object.fromEntries(capped) },
  };
}

export function formChoices(session: Session): FormChoices {
  const market = session.market();
  const termsOf = memoize((kind: SecurityKind) =>
    Object.fromEntries(
      categoriesOf(kind.name).map((name) => [name, distinct(statedValues(name, kind.all(market).values()))]),
    ),
  );
  const currencies = distinct([
    ...SECURITY_KINDS.flatMap((kind) => termsOf(kind).currency),
    ...builtInDefinitions().map(({ currency }) => currency),
  ]);
  const published = distinct(market.data.rows('published').map(({ index }) => index));
  const spans = Map.groupBy(session.workspace.priceSpans(), ({ id }) => id);
  return {
    formulas: Object.fromEntries(
      Object.entries(FORMULAS).map(([name, formula]) => [name, choicesFor(formula, market, termsOf(formula.holds))]),
    ),
    bondFields: termsOf(BONDS),
    stockFields: termsOf(STOCKS),
    lists: {
      grades: GRADES,
      agencies: AGENCIES,
      flags: FLAGS,
      calendars: market.calendars.codes,
      currencies,
      published,
    },
    words: CHOICES,
    markets: homeMarkets(market, builtInDefinitions(), (id) => (spans.get(id) ?? []).map(({ fixing }) => fixing)),
    startingOptions: STARTING_OPTIONS,
  };
}
