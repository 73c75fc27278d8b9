import { dayOf, yearOf } from '../../core/dates/day.ts';
import { NO_VALUE } from '../../core/market/attributes.ts';
import type { AttributeRow, EquityRow } from '../../core/market/rows.ts';
import type { SimulatedBond } from './simulated-bond.ts';
import type { World } from './world.ts';

/** The first sector whose words occur in a company's name. */
const SECTORS = Object.entries({
  Banks: /Ban[kcq]|Trust/,
  Insurance: /Life|Assurance|Versicherung/,
  Energy: /Pipelines|Midstream|Gas\b/,
  Utilities: /Power|[ÉE]nerg|Électrique|Reti|Water|Aguas|Netten|Grid|Renovables/,
  Telecom: /Telecom|Towers/,
  Transport: /Rail|Air|Highways|Ports|Ferries|Havens|Autopistas|Transports/,
  Consumer: /Grocers|Foods|Mills|Voeding|Luxe|Stores|Brewing/,
  'Health care': /Hospitals|Santé|Farma|Pharma/,
  'Real estate': /Vastgoed|Housing|Estates/,
});

const UNSCORED_SHARE = 0.08;

/** A company's score is reviewed every January. A few companies go without one for a year. */
function scoresOf(world: World, company: string): Pick<AttributeRow, 'date' | 'value'>[] {
  const random = world.random(`ESG score of ${company}`);
  const first = yearOf(world.span.first) - 1;
  let score = random.between(18, 88);
  return Array.from({ length: yearOf(world.span.last) - first + 1 }, (_, at) => {
    score = Math.min(98, Math.max(5, score + 6 * random.shock()));
    return {
      date: dayOf(first + at, 1, 1),
      value: random.chance(UNSCORED_SHARE) ? NO_VALUE : String(Math.round(score)),
    };
  });
}

/** A sector and an ESG score for the bonds and stocks of companies. */
export function attributeRows(
  world: World,
  bonds: readonly SimulatedBond[],
  stocks: readonly EquityRow[],
): AttributeRow[] {
  const companies = new Map([
    ...bonds.flatMap(({ row }) => (row.issuer_type === 'corporate' ? [[row.id, row.issuer ?? row.id] as const] : [])),
    ...stocks.map(({ id, name }) => [id, name ?? id] as const),
  ]);
  return [...companies].flatMap(([id, company]) => {
    const scores = scoresOf(world, company);
    const sector = SECTORS.find(([, words]) => words.test(company))?.[0] ?? 'Industrials';
    return [
      { date: scores[0].date, id, attribute: 'sector', value: sector },
      ...scores.map((score) => ({ ...score, id, attribute: 'esg_score' })),
    ];
  });
}
