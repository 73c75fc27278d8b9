import type { Day } from '../dates/day.ts';
import type { Attribute } from '../market/attributes.ts';
import type { Security } from '../market/security.ts';
import type { FieldValue, SecurityField } from './field.ts';

/** `own.sector` is the user's attribute, whatever the built-in fields are called. */
export const OWN = 'own.';

const INITIALS = /\b(?:esg|gdp|gics|icb|msci|co2|ghg|roe|eps|ytm|oas|nace|sfdr)\b/g;

/** A field's name as it is written in a sentence: `esg_score` is "ESG score", and `own.sector` is "own sector". */
export function nameAsLabel(name: string): string {
  return name.replace(/[._]/g, ' ').replace(INITIALS, (initials) => initials.toUpperCase());
}

const MOST_DECIMALS = 4;

export function ownField(attribute: Attribute, name: string): SecurityField {
  const read = ({ id }: Security, day: Day): FieldValue => attribute.valueOn(id, day);
  const type = attribute.type ?? 'category';
  const decimals = attribute.rows.reduce((most, { value }) => Math.max(most, value.split('.').at(1)?.length ?? 0), 0);
  return {
    ...{ label: nameAsLabel(name), type, attribute, bond: read, stock: read },
    help: 'One of your own attributes, from the attributes table.',
    ...(type === 'number' && { decimals: Math.min(decimals, MOST_DECIMALS) }),
    ...(type === 'category' && { usualCap: 0.3 }),
  };
}
