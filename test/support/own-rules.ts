import { fromIso } from '../../core/dates/day.ts';
import { parseDefinition } from '../../core/definition/parse.ts';
import { formulaOf } from '../../core/formulas/registry.ts';
import { Pricer } from '../../core/market/pricer.ts';
import { select, selectorOf } from '../../core/selection/select.ts';
import { aMarket } from './market-builder.ts';

export const DAY = '2025-02-26';

/** Zero-coupon bonds at 100, so that each one's market value is its amount. `own` holds its attributes, dated 2025-01-01. */
export function bondsWith(bonds) {
  const market = aMarket();
  for (const [id, { own = {}, ...terms }] of Object.entries(bonds)) {
    market.pricedBond(id, DAY, 100, terms);
    for (const [attribute, value] of Object.entries(own))
      market.row('attributes', { id, attribute, value: String(value), date: '2025-01-01' });
  }
  return market;
}

/** A definition from its rules, as YAML. Of bonds in EUR, unless `stocks`. */
export function ruledBy({
  screens = '[]',
  selection = '{ rule: all }',
  weighting = '{ rule: equal }',
  more = '',
  stocks = false,
}) {
  const text = `id: OWN
name: Own
${stocks ? 'formula: divisor\ncurrency: CAD\nlevel: { fix_shares_on: selection, first_divisor: 1, divisor_decimals: 6 }' : 'formula: direct\ncurrency: EUR'}
base: { level: 1000 }
decimals: 2
calendar: [EUBANK]
schedule: { rule: last-business-day, months: [feb, may], selection_days_before: 2 }
sleeves: [{ name: All, universe: [{ rule: priced, max_age_days: 999 }], screens: ${screens}, selection: ${selection}, weighting: ${weighting} }]
${more}`;
  return parseDefinition({ name: 'own.yaml', text }, () => undefined).definition;
}

/** One selection on `DAY`. */
export function selectedBy(rules, market, held = []) {
  const definition = ruledBy(rules);
  const pricer = new Pricer(market.build(), definition.currency, definition.pricing);
  const days = { selectionDay: fromIso(DAY), rebalanceDay: fromIso(DAY) + 2 };
  const selection = select(selectorOf(formulaOf(definition).holds, definition, pricer), days, new Set(held));
  return {
    ...selection,
    ids: selection.targets.map(({ security }) => security.id).join(' '),
    weights: Object.fromEntries(selection.targets.map(({ security, weight }) => [security.id, weight])),
    reason: (id) => selection.candidate(id).reason(),
  };
}

/** The message and the remedy of the failure that some work ends in. */
export function failureOf(work) {
  try {
    work();
  } catch (error) {
    return `${error.message} ${error.remedy}`;
  }
  return 'It did not fail.';
}
