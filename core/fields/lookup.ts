import { type Day, iso } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import { attributeName, NO_VALUE, typeOfValue } from '../market/attributes.ts';
import type { KindName } from '../market/kinds.ts';
import type { Market } from '../market/market.ts';
import { gradeOf } from '../market/ratings.ts';
import type { Security } from '../market/security.ts';
import { nearestNames } from '../nearest-names.ts';
import { figure, inShort, oneOf, someOf } from '../words.ts';
import {
  type FieldContext,
  type FieldValue,
  INDEX_CURRENCY,
  OWN_CURRENCY,
  type SecurityField,
  valueOf,
} from './field.ts';
import { nameAsLabel, OWN } from './own.ts';
import { builtInField, fieldsOf, nameOfAttribute } from './registry.ts';

// How a rule finds and reads the field that a definition names.

/** A valid definition that does not fit the data. `word` occurs in the line of the definition that is at fault. */
export class RuleFailure extends Failure {
  readonly word: string;

  constructor(word: string, message: string, remedy: string) {
    super('bad-definition', message, remedy);
    this.word = word;
  }
}

/** The name under which `fieldsOf` lists a field, however a definition spells it. */
export function fieldName(written: string): string {
  const isOwn = written.toLowerCase().startsWith(OWN);
  return isOwn ? nameOfAttribute(attributeName(written.slice(OWN.length))) : attributeName(written);
}

/** A field's label, which does not depend on the data. */
export const labelOf = (name: string): string => builtInField(name)?.label ?? nameAsLabel(name);

export function requireField(market: Market, kind: KindName, name: string): SecurityField {
  const builtIn = builtInField(name);
  if (builtIn?.[kind]) return builtIn;
  const fields = fieldsOf(market, kind);
  const found = fields.get(name);
  if (found) return found;
  const bare = name.replace(OWN, '');
  const stored = market.attributes().get(bare);
  if (stored && !builtIn) {
    const ids = someOf([...new Set(stored.rows.map(({ id }) => id))]);
    const message = `No ${kind} has the attribute ${bare}: its rows are for ${ids}.`;
    throw new RuleFailure(name, message, `Import it under the ids of the ${kind}s.`);
  }
  // The built-in field of the same name is another thing, and must not be offered in place of a missing attribute.
  const near = nearestNames(
    name,
    [...fields.keys()].filter((other) => other !== bare),
  );
  throw new RuleFailure(
    name,
    `There is no field ${name} for ${kind}s in this workspace.`,
    `${near.length > 0 ? `Did you mean ${oneOf(near)}? ` : ''}If it is one of your own, import it as the attribute ${bare}.`,
  );
}

const TYPE_WORDS = { category: 'text', band: 'text', number: 'numbers', date: 'dates', rating: 'ratings' };

/** Fails unless the field is of one of these types. For an attribute, it names the value that makes it text. */
export function requireType(name: string, field: SecurityField, types: readonly SecurityField['type'][]): void {
  if (types.includes(field.type) || field.attribute?.type === null) return;
  const odd = field.attribute?.rows.find(({ value }) => value !== NO_VALUE && !types.includes(typeOfValue(value)));
  throw new RuleFailure(
    name,
    `The rule needs ${oneOf(types.map((type) => TYPE_WORDS[type]))}, but ${name} holds ${TYPE_WORDS[field.type]}${odd ? `: ${odd.id} has "${odd.value}"` : ''}.`,
    odd ? 'Correct that value in the attributes table, or choose another field.' : 'Choose another field.',
  );
}

/** A number, a day or a notch. A perpetual's term is infinite. */
export function numberOf(field: SecurityField, security: Security, day: Day, index: FieldContext): number | null {
  const value = valueOf(field, security, day, index);
  return typeof value === 'number' ? value : field.isEndless ? Infinity : null;
}

/** The group that rules put a security in: its value, or a rating's letters. */
export function groupOf(field: SecurityField, security: Security, day: Day, index: FieldContext): string | null {
  const value = valueOf(field, security, day, index);
  if (value === null) return null;
  if (field.type === 'rating') return field.groupName?.(value) ?? null;
  return field.type === 'date' ? iso(Number(value)) : String(value);
}

/** For matching a group that a definition names: neither case nor the kind of dash matters. */
export const groupKey = (group: NonNullable<FieldValue>): string => String(group).toUpperCase().replaceAll('–', '-');

/** A number with the unit of its field, which an attribute does not have. */
export function numberInWords(field: SecurityField | undefined, value: number): string {
  const unit = field?.unit;
  if (unit === OWN_CURRENCY || unit === INDEX_CURRENCY) return inShort(value);
  const digits =
    Math.abs(value) >= 1e6 ? value.toLocaleString('en') : Math.abs(value) < 1e-4 ? String(value) : figure(value);
  return unit === undefined ? digits : `${digits}${unit === '%' ? '' : ' '}${unit}`;
}

/** A security's value, to its field's decimals unless that would make it read as one of `limits`. */
export function valueInWords(
  field: SecurityField,
  value: number,
  currencies: { own: string; index: string },
  limits: readonly number[] = [],
): string {
  if (value === Infinity) return 'perpetual';
  if (field.type === 'date') return iso(value);
  if (field.type === 'rating') return (field.gradeName ?? gradeOf)(value);
  const rounded = Number(value.toFixed(Math.max(2, field.decimals ?? 2)));
  const words = numberInWords(field, field.attribute || limits.includes(rounded) ? value : rounded);
  const currency = field.unit === OWN_CURRENCY ? currencies.own : field.unit === INDEX_CURRENCY && currencies.index;
  return currency ? `${currency} ${words}` : words;
}
