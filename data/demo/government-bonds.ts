import { conventionsOf } from '../../core/bonds/conventions.ts';
import { CouponGrid } from '../../core/bonds/coupon-grid.ts';
import { addMonths, addYears, civil, type Day, dayOf } from '../../core/dates/day.ts';
import { governmentSpecials } from './government-specials.ts';
import { createIssuer, type Issuer } from './issuer.ts';
import { nearest } from './paths.ts';
import type { Random } from './random.ts';
import { BILLION, changeAmount, issueBond, latestAmount, MILLION, type SimulatedBond } from './simulated-bond.ts';
import type { Programme, Sovereign } from './sovereigns.ts';
import type { World } from './world.ts';

/** A first coupon that would come sooner than this is added to the next one. */
const SHORTEST_FIRST_PERIOD = 75;
/** Above the least that the constant-maturity indices accept. */
const SMALLEST_ISSUE = 2 * BILLION;

function maturityFrom({ maturityMonths, maturityDate }: Sovereign, earliest: Day): Day {
  const { year } = civil(earliest);
  const dates = [year, year + 1].flatMap((due) => maturityMonths.map((month) => dayOf(due, month, maturityDate)));
  return Math.min(...dates.filter((date) => date >= earliest));
}

function longFirstCoupon({ country, currency, type }: Issuer, issued: Day, maturity: Day): Day | null {
  const grid = new CouponGrid(maturity, conventionsOf({ country, currency, issuer_type: type }).frequency);
  const step = grid.stepOnOrBefore(issued) + 1;
  return grid.date(step) - issued < SHORTEST_FIRST_PERIOD ? grid.date(step + 1) : null;
}

/** Taps follow the first auction until the bond has about its final size. Long Canadian bonds are partly stripped. */
function tap(world: World, bond: SimulatedBond, { months }: Programme, size: number, random: Random): void {
  const calendar = world.calendar(bond.issuer.currency);
  const taps = random.integer(2, 4);
  const rise = Math.max(100 * MILLION, nearest((size - bond.row.amount) / taps, 100 * MILLION));
  const strippedShare = bond.issuer.country === 'CA' && months > 12 ? random.between(0.03, 0.15) : null;
  let day = bond.row.issue_date;
  for (let count = 0; count < taps; count += 1) {
    day = calendar.onOrAfter(day + Math.round(random.between(5, 11) * Math.min(months, 24)));
    changeAmount(bond, day, rise, strippedShare && nearest(strippedShare * latestAmount(bond), MILLION));
  }
}

function programmeBonds(world: World, sovereign: Sovereign, issuer: Issuer, programme: Programme): SimulatedBond[] {
  const random = world.random(`${sovereign.name} ${programme.years}`);
  const bonds: SimulatedBond[] = [];
  const start = addYears(world.span.first, -programme.history) - random.integer(25, 20 * programme.months);
  for (let slot = start; slot <= world.span.last; slot = addMonths(slot, programme.months)) {
    const issued = world.calendar(issuer.currency).onOrAfter(slot + random.integer(0, 20));
    const maturity = maturityFrom(sovereign, addYears(slot, programme.years));
    const size = sovereign.size * BILLION * random.between(0.6, 1.4);
    const bond = issueBond(world, issuer, {
      issue_date: issued,
      maturity_date: maturity,
      first_coupon_date: longFirstCoupon(issuer, issued, maturity),
      amount: Math.max(SMALLEST_ISSUE, nearest(size * random.between(0.3, 0.6), 500 * MILLION)),
      series: sovereign.country === 'EU' ? 'UFA' : null,
    });
    tap(world, bond, programme, size, random);
    bonds.push(bond);
  }
  return bonds;
}

/** A government's regular issues, and its unusual ones. */
export function governmentBonds(world: World, sovereign: Sovereign): SimulatedBond[] {
  const issuer = createIssuer(world, {
    ...sovereign,
    type: sovereign.country === 'EU' ? 'supranational' : 'sovereign',
  });
  return [
    ...sovereign.programmes.flatMap((programme) => programmeBonds(world, sovereign, issuer, programme)),
    ...governmentSpecials(world, issuer),
  ];
}
