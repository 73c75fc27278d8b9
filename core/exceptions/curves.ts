import type { Day } from '../dates/day.ts';
import { lowest } from '../order.ts';
import type { BondSeries } from './bond-series.ts';

const NEIGHBOURS = 6;
/** With fewer, one wrong price would move the median. */
const FEWEST_NEIGHBOURS = 3;

/** From the closest peers to the loosest. */
const KINSHIPS = ['issuer', 'sector', 'currency'] as const;
export type Kinship = (typeof KINSHIPS)[number];

export interface Neighbours {
  kinship: Kinship;
  bonds: BondSeries[];
}

function curveNames({ bond, fixing }: BondSeries, day: Day): Record<Kinship, string> {
  const { currency, country, issuer, issuer_type: type, coupon_type: coupon } = bond.terms(day);
  const market = [fixing, currency, coupon === 'floating'].join('|');
  const sector = [market, coupon === 'inflation-linked', type].join('|');
  // A government is one issuer, however its bills and bonds spell its name.
  const owner = type === 'sovereign' ? (country ?? issuer) : (issuer ?? bond.id);
  return { issuer: `issuer|${sector}|${owner ?? ''}`, sector: `sector|${sector}`, currency: `currency|${market}` };
}

/** The bonds of each issuer, sector and currency at each fixing, in order of maturity. */
export class Curves {
  readonly #places = new Map<BondSeries, { kinship: Kinship; curve: BondSeries[]; position: number }[]>();

  constructor(all: readonly BondSeries[], day: Day) {
    const curves = new Map<string, BondSeries[]>();
    for (const series of all.toSorted(lowest(({ years }) => years))) {
      const names = curveNames(series, day);
      const places = KINSHIPS.map((kinship) => {
        const curve = curves.get(names[kinship]) ?? [];
        curves.set(names[kinship], curve);
        return { kinship, curve, position: curve.push(series) - 1 };
      });
      this.#places.set(series, places);
    }
  }

  /** The nearest usable bonds by maturity, on the closest curve that has enough of them. */
  neighbours(series: BondSeries, isUsable: (other: BondSeries) => boolean): Neighbours | null {
    const { place } = series;
    for (const { kinship, curve, position } of this.#places.get(series) ?? []) {
      const bonds: BondSeries[] = [];
      let below = position - 1;
      let above = position + 1;
      while (bonds.length < NEIGHBOURS && (below >= 0 || above < curve.length)) {
        const isBelow =
          above === curve.length || (below >= 0 && place - curve[below].place <= curve[above].place - place);
        const next = curve[isBelow ? below-- : above++];
        if (isUsable(next)) bonds.push(next);
      }
      if (bonds.length >= FEWEST_NEIGHBOURS) return { kinship, bonds };
    }
    return null;
  }
}
