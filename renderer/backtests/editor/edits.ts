// Edits of a definition that change more than one value.
import type { HomeMarket } from '../../../core/formulas/yield/home-market.ts';
import type { FormChoices } from '../../../service/backtests/form-choices.ts';
import type { DraftText, Path } from './draft-text.ts';

export type Entry = Record<string, unknown>;

export interface NewScreen {
  label: string;
  entry: Entry;
  /** The options that become parameters, and their names. */
  parameters?: Record<string, string>;
}

export function addScreen(draft: DraftText, sleeves: readonly Path[], { entry, parameters = {} }: NewScreen): void {
  const declared = Object.entries(parameters).map(([option, name]): [string, string] => [
    option,
    draft.declare(name, entry[option]),
  ]);
  for (const sleeve of sleeves) draft.append([...sleeve, 'screens'], { ...entry, ...Object.fromEntries(declared) });
}

/** A parameter's name has only plain letters, digits and underscores, while a field's may have others. */
export const parameterName = (wanted: string): string => wanted.replace(/\W/g, '_').replace(/^(?=\d)/, '_');

export function addCap(draft: DraftText, by: string, max: number): void {
  draft.append(['caps'], { by, max: draft.declare(parameterName(`${by}_cap`), max) });
}

export function removeCap(draft: DraftText, cap: Path): void {
  draft.remove(draft.items(['caps']).length === 1 ? ['caps'] : cap);
}

/** A number that a definition may leave out. */
export interface OptionalNumber {
  path: Path;
  parameter: string;
  /** The path to delete when the number is removed. */
  whole: Path;
}

export const HEDGE_RATIO: OptionalNumber = { path: ['hedge', 'ratio'], parameter: 'hedge_ratio', whole: ['hedge'] };
export const TRADING_COST: OptionalNumber = {
  path: ['level', 'trading_cost_bp'],
  parameter: 'trading_cost_bp',
  whole: ['level', 'trading_cost_bp'],
};

export const WITHHOLDING_TAX: OptionalNumber = {
  path: ['level', 'withholding_tax'],
  parameter: 'withholding_tax',
  whole: ['level', 'withholding_tax'],
};

export function setOptional(draft: DraftText, { path, parameter, whole }: OptionalNumber, value: unknown): void {
  if (value === '') draft.remove(whole);
  else if (typeof draft.written(path) === 'string') draft.set(path, value);
  else draft.replace(path, draft.declare(parameter, value));
}

/** Replaces a weighting or a schedule. A schedule keeps its months. */
export function setRule(draft: DraftText, path: Path, rule: string, starting: FormChoices['startingOptions']): void {
  const months = draft.written([...path, 'months']);
  const wasByPrice = draft.get([...path, 'rule']) === 'price';
  draft.replace(path, { rule, ...starting[rule], ...(months !== undefined && { months }) });
  // With one share of each stock the divisor is small, and needs more decimals.
  if (rule === 'price') draft.set(['level', 'divisor_decimals'], 12);
  else if (wasByPrice) draft.remove(['level', 'daily_changes_from']);
}

/** Only screens from the guideline (those with a section) are dropped. */
function isDropped(draft: DraftText, screen: Path, { rules, fields }: HomeMarket['drops']): boolean {
  const { rule, field, section } = draft.written(screen) as Entry;
  return section !== undefined && (rules.includes(String(rule)) || fields.includes(String(field)));
}

export function setFixing(draft: DraftText, fixing: string | null): void {
  if (fixing === (draft.get(['pricing', 'price_fixing']) ?? null)) return;
  if (fixing === null) draft.remove(['pricing', 'price_fixing']);
  else draft.set(['pricing', 'price_fixing'], fixing);
  draft.remove(['fixing_time']);
}

/** The name follows where it gives the levels' currency, as in "CAD TR" or "in CAD". "CAD corporates" names the bonds'. */
export function setCurrency(draft: DraftText, currency: unknown): void {
  const [name, old] = [draft.get(['name']), draft.get(['currency'])];
  draft.set(['currency'], currency);
  if (typeof name !== 'string' || typeof old !== 'string' || !/^[A-Z]{3}$/.test(old)) return;
  const renamed = name.replace(
    new RegExp(`\\b${old}(?= (?:TR|PR|[Hh]edged)\\b)|(?<=\\b(?:in|to) )${old}\\b`),
    String(currency),
  );
  if (renamed !== name) draft.set(['name'], renamed);
}

/** Also sets the currency, calendar and fixing, and removes what applied only to the old country. */
export function setCountry(
  draft: DraftText,
  { country, currency, calendar, issuerTypes, fixings, drops }: HomeMarket,
): void {
  for (const [name, value] of Object.entries({ country, currency, issuer_types: issuerTypes }))
    if (draft.written(['parameters', name]) !== undefined) draft.set(['parameters', name], value);
  draft.set(['currency'], currency);
  draft.set(['calendar'], calendar);
  const fixing = draft.get(['pricing', 'price_fixing']) ?? null;
  if (!fixings.some((each) => each === fixing)) setFixing(draft, fixings.at(0) ?? null);
  const screens = draft.items(['sleeves']).flatMap((sleeve) => draft.items([...sleeve, 'screens']));
  for (const screen of screens.filter((each) => isDropped(draft, each, drops)).reverse()) draft.remove(screen);
  draft.remove(['decision_point']);
}
