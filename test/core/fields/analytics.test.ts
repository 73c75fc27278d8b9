import { describe, expect, it } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { cellOf } from '../../../core/fields/field.ts';
import { fieldNamed } from '../../../core/fields/registry.ts';
import { Pricer } from '../../../core/market/pricer.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex } from '../../support/small-runs.ts';

const DAY = '2025-01-15';
const definition = bondIndex('periodic');

function cell(builder, id, name, day = DAY) {
  const market = builder.build();
  const pricer = new Pricer(market, 'EUR', definition.pricing);
  return cellOf(fieldNamed(name), market.security(id), fromIso(day), { definition, pricer });
}

/** At par on a coupon date, a bond yields its coupon. */
const atPar = (market, id, coupon, year, terms = {}, day = DAY) =>
  market.pricedBond(id, day, 100, { coupon, frequency: 1, maturity_date: `${year}-01-15`, ...terms });

const bunds = () => atPar(atPar(aMarket(), 'DE27', 2, 2027), 'DE31', 3, 2031);
const CORPORATE = { issuer_type: 'corporate' };

describe("a bond's analytics", () => {
  it('gives its yield, duration and DV01', () => {
    // Two years at 2%: the annuity factor (1 − 1.02⁻²) ÷ 0.02 is the modified duration of a par bond.
    expect(cell(bunds(), 'DE27', 'yield')).toBeCloseTo(2, 9);
    expect(cell(bunds(), 'DE27', 'duration')).toBeCloseTo(1.941560938, 8);
    expect(cell(bunds(), 'DE27', 'dv01')).toBeCloseTo(0.01941560938, 10);
    expect(cell(bunds(), 'DE27', 'years_to_maturity')).toBe(2);
    expect(cell(bunds(), 'DE27', 'age')).toBe(1);
  });

  it('is blank before its first price', () => {
    for (const name of ['price', 'yield', 'duration', 'dv01', 'spread', 'market_value'])
      expect(cell(bunds(), 'DE27', name, '2025-01-14')).toBeNull();
  });

  it('spells a rating as its agency does', () => {
    const market = bunds().rating('DE27', DAY, "Moody's", 'Aa1').rating('DE27', DAY, 'DBRS', 'AA (low)');
    const shown = ['rating_moodys', 'rating_dbrs', 'rating_sp'].map((name) => cell(market, 'DE27', name));
    expect(shown).toEqual(['Aa1', 'AA (low)', null]);
  });
});

describe('the spread to the government curve', () => {
  it('interpolates between the two nearest government bonds', () => {
    // 2029 is 731 of the 1,461 days from 2027 to 2031.
    expect(cell(atPar(bunds(), 'X', 4, 2029, CORPORATE), 'X', 'spread')).toBeCloseTo(200 - (100 * 731) / 1461, 6);
  });

  it("measures a euro government against Germany's curve", () => {
    const market = atPar(bunds(), 'IT31', 4.25, 2031, { country: 'IT' });
    expect(cell(market, 'IT31', 'spread')).toBeCloseTo(125, 6);
    expect(cell(market, 'DE31', 'spread')).toBe(0);
  });

  it("compounds the curve as the bond's own yield is", () => {
    // 3% once a year is 2 × (√1.03 − 1) = 2.977831% twice a year.
    const market = atPar(bunds(), 'X', 4, 2031, { ...CORPORATE, frequency: 2 });
    expect(cell(market, 'X', 'spread')).toBeCloseTo(102.2169, 3);
  });

  it('is flat for a year beyond the curve, and blank further out', () => {
    expect(cell(atPar(bunds(), 'X', 4, 2032, CORPORATE), 'X', 'spread')).toBeCloseTo(100, 6);
    expect(cell(atPar(bunds(), 'X', 4, 2033, CORPORATE), 'X', 'spread')).toBeNull();
  });

  it('leaves out a government bond with an old price, and a linker', () => {
    const market = atPar(atPar(bunds(), 'X', 4, 2029, CORPORATE), 'OLD', 9, 2029, {}, '2025-01-14');
    atPar(market, 'LINKER', 0.1, 2029, { coupon_type: 'inflation-linked' });
    expect(cell(market, 'X', 'spread')).toBeCloseTo(200 - (100 * 731) / 1461, 6);
  });

  it('is blank once the curve or the bond has gone more than five days without a price', () => {
    const market = () => atPar(bunds(), 'X', 4, 2029, CORPORATE);
    expect(cell(market(), 'X', 'spread', '2025-01-20')).not.toBeNull();
    expect(cell(market().price('X', '2025-01-21', 100), 'X', 'spread', '2025-01-21')).toBeNull();
    expect(
      cell(market().price('DE27', '2025-01-21', 100).price('DE31', '2025-01-21', 100), 'X', 'spread', '2025-01-21'),
    ).toBeNull();
  });
});
