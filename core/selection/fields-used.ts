import { OWN } from '../fields/own.ts';
import { builtInField, fieldsOf } from '../fields/registry.ts';
import type { Attribute } from '../market/attributes.ts';
import type { KindName } from '../market/kinds.ts';
import type { Market } from '../market/market.ts';
import type { Security } from '../market/security.ts';
import { memoizeWeakly } from '../memoize.ts';
import { type Cap, fieldOfCap } from './caps.ts';
import { screensOf, type Sleeve } from './sleeve.ts';

interface Rules {
  sleeves: readonly unknown[];
  caps: readonly Cap[];
}

/** The names of the fields that an index's screens, selections, weightings and caps are told to read. */
export function fieldsUsed({ sleeves, caps }: Rules): string[] {
  const rules = (sleeves as readonly Sleeve<Security>[]).flatMap((sleeve) => [
    ...screensOf(sleeve).flatMap((screen) => [screen, ...(screen.parts ?? [])]),
    ...[sleeve.selection, sleeve.weighting],
  ]);
  return [...new Set([...rules.flatMap(({ fields = [] }) => fields), ...caps.map(fieldOfCap)])];
}

/** The most days before a selection day whose prices the rules read. */
export function daysOfPricesUsed(rules: Rules): number {
  const screens = (rules.sleeves as readonly Sleeve<Security>[]).flatMap(screensOf);
  const readers = [
    ...screens.flatMap((screen) => [screen, ...(screen.parts ?? [])]),
    ...fieldsUsed(rules).map(builtInField),
  ];
  return Math.max(0, ...readers.map((reader) => reader?.daysOfPrices ?? 0));
}

/** The names, in the attributes table, of those that are the user's own. */
export function attributeNamesUsed(rules: Rules): string[] {
  return fieldsUsed(rules).flatMap((name) => (builtInField(name) ? [] : name.replace(OWN, '')));
}

export function attributesUsed(rules: Rules, market: Market): Attribute[] {
  return attributeNamesUsed(rules).flatMap((name) => market.attributes().get(name) ?? []);
}

const workedOutFields = memoizeWeakly((rules: Rules): string[] => {
  const used = fieldsUsed(rules);
  return used.filter((name) => (builtInField(name)?.type ?? 'category') !== 'category' && !used.includes(OWN + name));
});

/** Warns where a rule reads a field that is worked out, such as `sector`, although the user has imported their own. */
export function shadowWarnings(rules: Rules, market: Market, kind: KindName): string[] {
  return workedOutFields(rules)
    .filter((name) => fieldsOf(market, kind).has(OWN + name))
    .map((name) => `The rules read the built-in field ${name}. For your attribute of that name, write ${OWN}${name}.`);
}
