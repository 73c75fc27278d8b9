import { iso } from '../dates/day.ts';
import { type Definition, formulaOf } from '../formulas/registry.ts';
import { WEEKDAY_NAMES } from '../formulas/common-keys.ts';
import { capInWords, sidesOf } from '../selection/caps.ts';
import { sleevesIn, waitsForRebalance } from '../selection/sleeve.ts';
import { allOf, capitalised, counted, MONTH_NAMES } from '../words.ts';

/** A part of a definition, in words. */
export interface Described {
  title: string;
  text: string;
  section: string | null;
}

const ORDINALS = ['first', 'second', 'third', 'fourth'];

function scheduleInWords({ schedule }: Definition): string {
  if (schedule.rule === 'daily') return 'Every business day. The choice takes effect on the next one.';
  const months =
    schedule.months.length === 12 ? 'each month' : allOf(schedule.months.map((month) => MONTH_NAMES[month - 1]));
  const usual =
    schedule.rule === 'last-business-day'
      ? `The rebalance is after the close of the last business day of ${months}. The selection is ${schedule.selection_days_before === 0 ? 'on the same day' : `${counted(schedule.selection_days_before, 'business day')} before it`}.`
      : `The selection is on the ${ORDINALS[schedule.nth - 1]} ${capitalised(WEEKDAY_NAMES[schedule.weekday - 1])} of ${months}, or the next business day. ` +
        `The rebalance is after the close ${counted(schedule.rebalance_days_after, 'business day')} later.`;
  const moved = schedule.overrides.map(({ scheduled }) => iso(scheduled));
  return moved.length === 0 ? usual : `${usual} Other days are set for ${allOf(moved)}.`;
}

function pricingInWords(definition: Definition): string {
  const { pricing, currency } = definition;
  const { analytics_price: analytics, fx_fixing: fxFixing, amounts } = pricing;
  const { words, converts } = formulaOf(definition);
  const rounded = Object.entries({
    prices: pricing.price_decimals,
    'FX rates': pricing.fx_decimals,
    amounts: pricing.amount_decimals,
  }).flatMap(([what, decimals]) => (decimals === undefined ? [] : `${what} to ${counted(decimals, 'decimal')}`));
  return [
    words.pricing(definition),
    analytics !== undefined && `Yield and duration use ${analytics}.`,
    converts &&
      `Other currencies are converted into ${currency} at ${fxFixing === undefined ? 'spot' : `the ${fxFixing} fixing`}.`,
    pricing.return === 'price' && 'It is a price return: interest and dividends do not count.',
    amounts === 'net' && 'Amounts are net of what has been stripped.',
    rounded.length > 0 && `It rounds ${allOf(rounded)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** How the index is scheduled, priced and calculated. Its screens and its selection and weighting rules describe themselves. */
export function describeCalculation(definition: Definition): Described[] {
  const part = (title: string, text: string, section: string | undefined): Described => ({
    title,
    text,
    section: section ?? null,
  });
  const parts = [
    part('Schedule', scheduleInWords(definition), definition.schedule.section),
    part('Prices', pricingInWords(definition), definition.pricing.section),
    part(
      'Level',
      `${formulaOf(definition).words.level(definition)} It is published to ${counted(definition.decimals, 'decimal')}.`,
      definition.level.section,
    ),
  ];
  if (definition.sleeves.length > 1)
    parts.push(
      part(
        'Sleeves',
        "Each sleeve is scaled to its whole universe's share of the market value of all of them.",
        undefined,
      ),
    );
  const entersDaily = 'daily_changes_from' in definition.level && definition.level.daily_changes_from !== undefined;
  const between = entersDaily ? ' New issues and re-openings can take a weight above it until the next rebalance.' : '';
  for (const cap of definition.caps) {
    const texts = {
      cap: `At most ${capInWords(cap, 'cap')}, on the selection day. The excess goes to the others in proportion.${between}`,
      floor: `At least ${capInWords(cap, 'floor')}, on the selection day. The shortfall comes from the others in proportion.`,
    };
    parts.push(...sidesOf(cap).map((side) => part(capitalised(side), texts[side], cap.section)));
  }
  if (entersDaily && sleevesIn(definition).some(waitsForRebalance))
    parts.push(
      part(
        'New issues',
        'Where the selection or the weighting compares securities with each other, a new issue waits for the next rebalance.',
        undefined,
      ),
    );
  const cost = 'trading_cost_bp' in definition.level && definition.level.trading_cost_bp;
  if (cost)
    parts.push(
      part('Trading costs', `${counted(cost, 'basis point')} of all that is bought and all that is sold.`, undefined),
    );
  if ('hedge' in definition && definition.hedge) {
    const { ratio, section } = definition.hedge;
    parts.push(
      part(
        'Currency hedge',
        `On each rebalance day, ${100 * ratio}% of each foreign currency's share of the holdings is sold forward to the next.`,
        section,
      ),
    );
  }
  const point = definition.decision_point;
  return point ? [...parts, part('Decision point', `From ${iso(point.date)}: ${point.text}`, point.section)] : parts;
}
