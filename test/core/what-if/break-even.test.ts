// Each break-even is worked by hand, and then put to the test on data that has the change imported as rows.
import { describe, expect, test } from 'vitest';
import { iso } from '../../../core/dates/day.ts';
import { breakEven } from '../../../core/what-if/break-even.ts';
import { agedInWords, flipInWords, noFlipInWords } from '../../../core/what-if/break-even-words.ts';
import { changeAsText, parseChange } from '../../../core/what-if/change.ts';
import { ladder, smallestSize } from '../../../core/what-if/smallest-size.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex, builtIn, runOf } from '../../support/small-runs.ts';

const D = '2025-03-03';

function breakEvenOf(definition, market, id: string) {
  const run = runOf(definition, market, D);
  const found = breakEven(run, run.rebalances[0], run.rebalances[0].candidate(id));
  for (const { change } of found.flips.filter((flip) => flip.change.kind !== 'trading'))
    expect(parseChange(changeAsText(change))).toEqual(change);
  return {
    changes: found.flips.map(({ change }) => changeAsText(change)),
    sentences: found.flips.map((flip) => flipInWords(flip, found.replay)),
    lastResort: found.lastResort && flipInWords(found.lastResort, found.replay),
    none: noFlipInWords(found),
    aged: found.aged && agedInWords(found.aged, found.replay),
    agedOn: found.aged && iso(found.aged.selection.rebalanceDay),
  };
}

/** For each market, whether the real run selects the security. */
const selectedIn = (definition, id: string, ...markets) =>
  markets.map((market) => id in runOf(definition, market, D).weights);

describe('a cell won by liquidity score', () => {
  const G7 = builtIn('SOLSOVG7');
  const cell = () =>
    aMarket()
      .fx('EUR/CAD', D, 1.5)
      .pricedBond('NEW', D, 100, { issue_date: '2025-01-15', amount: 14e9, name: 'The new one' })
      .pricedBond('MID', D, 100, { issue_date: '2024-01-15', amount: 12e9, name: 'The winner' })
      .pricedBond('OLD', D, 100, { issue_date: '2021-06-15', amount: 30e9 });

  test('goes to the runner-up if it shrinks, or if the winner is tapped', () => {
    // MID is less fresh than NEW by g = (e^2.5 − 1) / (e^5 − 1) = 0.075858, so NEW wins once its size is below g.
    // Buying back x: (2 − x) / 18 < g from 0.63455bn. Tapping MID by x: (2 − x) / (18 − x) < g from 0.68664bn.
    const { changes, sentences } = breakEvenOf(G7, cell(), 'NEW');
    expect(changes).toEqual(['buyback NEW 635m', 'tap MID 687m']);
    expect(sentences).toEqual([
      'A buyback of EUR 635m (to 13.365bn) would bring it in, in place of The winner.',
      'A tap of EUR 687m of The winner (to 12.687bn) would hand its place to The new one.',
    ]);
    const withAmount = (id, amount) => cell().amount(id, D, amount);
    expect(selectedIn(G7, 'NEW', withAmount('NEW', 13.365e9), withAmount('NEW', 13.366e9))).toEqual([true, false]);
    expect(selectedIn(G7, 'NEW', withAmount('MID', 12.687e9), withAmount('MID', 12.686e9))).toEqual([true, false]);
  });

  test('is lost by the winner at the same figures', () => {
    expect(breakEvenOf(G7, cell(), 'MID').changes).toEqual(['tap MID 687m', 'buyback NEW 635m']);
  });

  test('changes hands when a third bond ages out, whatever is imported for later days', () => {
    // OLD is four years old in June. Two bonds then tie at 0, and the later issue wins.
    const later = cell()
      .amount('MID', '2025-04-01', 50e9)
      .pricedBond('LATER', '2025-04-01', 100, { issue_date: '2025-04-01' });
    expect(breakEvenOf(G7, later, 'NEW').aged).toBe('If only time passes, it comes in at the rebalance of 2025-08-29.');
  });

  const germans = (...bonds: [id: string, issued: string, billions: number][]) =>
    bonds.reduce(
      (market, [id, issue_date, billions]) => market.pricedBond(id, D, 100, { issue_date, amount: billions * 1e9 }),
      aMarket().fx('EUR/CAD', D, 1.5),
    );

  test('may turn on a third bond alone, which sets the scale of sizes', () => {
    // X is less fresh than NEW by (e^(10/3) − 1) / (e^5 − 1) = 0.18337. NEW's size, 4 / (OLD − 10), passes that below 31.81bn.
    const withOld = (billions) =>
      germans(
        ['NEW', '2025-01-15', 14],
        ['MID', '2024-06-15', 15],
        ['X', '2024-01-15', 10],
        ['OLD', '2023-01-15', billions],
      );
    expect(breakEvenOf(G7, withOld(1000), 'X').changes).toEqual(['buyback OLD 969bn']);
    expect(selectedIn(G7, 'X', withOld(31), withOld(32))).toEqual([true, false]);
  });

  test('goes to the older of two only when the newer has gone', () => {
    const { none, lastResort } = breakEvenOf(G7, germans(['NEW', '2025-01-15', 14], ['X', '2024-01-15', 10]), 'X');
    expect(none?.text).toMatch(/^No single change would bring it in while NEW is outstanding/);
    expect(lastResort).toBe('A buyback of all EUR 14bn of NEW would hand its place to X.');
  });

  test('cannot be won by the oldest bond, and says what was tried', () => {
    // Its score is at least 0, and the newest bond's at most 0.
    const { changes, none } = breakEvenOf(G7, cell(), 'OLD');
    expect(changes).toEqual([]);
    expect(none?.text).toBe('No single change would bring it in, and nor would 2 years of ageing.');
    expect(none?.tried).toMatch(/^Tried on it and on The winner: taps/);
  });
});

describe('a seat in a bucket', () => {
  const SAMPLE = builtIn('SOLENADM', { sample_ratio: '0.5' });
  const parent = (billions = {}, terms = {}) => {
    const market = aMarket().fx('EUR/CAD', D, 1.5).pricedBond('GOV', D, 100);
    for (const [id, size] of Object.entries({ A1: 6, A2: 4.5, B1: 6, B2: 3, ...billions })) {
      market.pricedBond(id, D, 100, { issuer_type: 'corporate', amount: size * 1e9, ...terms });
      market.rating(id, D, 'S&P', id.startsWith('A') ? 'A' : 'BBB-').members('eur-corporate', D, [id]);
    }
    return market;
  };

  test('goes to the next in line just past the cut-off, since a tie goes to the lower id', () => {
    expect(breakEvenOf(SAMPLE, parent(), 'A2').changes).toEqual(
      expect.arrayContaining(['tap A2 1.51bn', 'buyback A1 1.51bn']),
    );
    expect(selectedIn(SAMPLE, 'A2', parent({ A2: 6.01 }), parent({ A2: 6 }))).toEqual([true, false]);
  });

  test('is also won when the bucket grows enough for a second seat', () => {
    // Of two seats, A gets both from three quarters of the weight: (10.5 + x) / (19.5 + x) ≥ 0.75 at x = 16.5.
    expect(breakEvenOf(SAMPLE, parent(), 'A2').changes).toContain('tap A1 16.5bn');
    expect(selectedIn(SAMPLE, 'A2', parent({ A1: 22.5 }), parent({ A1: 22.4 }))).toEqual([true, false]);
  });

  test('is lost by one notch at the lowest rating', () => {
    expect(breakEvenOf(SAMPLE, parent(), 'B1').changes).toContain('downgrade B1 1');
  });

  test("is lost a year before maturity, although the parent's last list has the bond", () => {
    expect(breakEvenOf(SAMPLE, parent({}, { maturity_date: '2026-06-15' }), 'A1').agedOn).toBe('2025-06-30');
  });
});

describe('screens', () => {
  const CANADA = builtIn('SOLCAUTR');
  const TERMS = { country: 'CA', currency: 'CAD', coupon: 4, amount: 500e6, maturity_date: '2028-01-15' };
  const bonds = (terms = {}, dbrs = 'BBB (high)') =>
    aMarket()
      .pricedBond('OTHER', D, 100, TERMS)
      .rating('OTHER', D, 'S&P', 'A')
      .pricedBond('X', D, 100, { ...TERMS, issuer: 'Alder Power', ...terms })
      .rating('X', '2024-01-15', "Moody's", 'A2')
      .rating('X', '2024-01-15', 'DBRS', dbrs);

  test('give the buyback to the limit, the notches below the lowest rating, and the rebalance at which it is too short', () => {
    const { changes, agedOn } = breakEvenOf(CANADA, bonds(), 'X');
    expect(changes).toEqual(['buyback X 400m', 'downgrade Alder Power 3']);
    expect(selectedIn(CANADA, 'X', bonds({ amount: 100e6 }), bonds({ amount: 101e6 }))).toEqual([false, true]);
    expect(selectedIn(CANADA, 'X', bonds({}, 'BB (high)'), bonds({}, 'BBB (low)'))).toEqual([false, true]);
    // The rebalance of November 2026 is the last with twelve months to go.
    expect(agedOn).toBe('2027-02-26');
  });

  test('give a tap that passes a strict limit, and an upgrade', () => {
    expect(breakEvenOf(CANADA, bonds({ amount: 80e6 }), 'X').changes).toEqual(['tap X 20.1m']);
    expect(breakEvenOf(CANADA, bonds({}, 'BB'), 'X').changes).toEqual(['upgrade Alder Power 2']);
  });

  test('give more digits where three would mean the whole bond', () => {
    expect(breakEvenOf(CANADA, bonds({ amount: 120e9 }), 'X').changes).toContain('buyback X 119.9bn');
  });

  test('name every obstacle where one change is not enough', () => {
    const { changes, none } = breakEvenOf(CANADA, bonds({ amount: 80e6 }, 'BB'), 'X');
    expect(changes).toEqual([]);
    expect(none?.text).toBe(
      'No single change would bring it in: it fails “Amount” (CAD 80m) and “Rating” (rated BB by DBRS since 2024-01-15).',
    );
  });

  test('give the day on which a long bond ages into a short index', () => {
    const long = bonds({ maturity_date: '2033-04-15' });
    expect(breakEvenOf(builtIn('SOLCASTR'), long, 'X').agedOn).toBe('2028-05-31');
  });
});

describe('rules of your own', () => {
  const indexWith = (screens: string, selection = '{ rule: all }') =>
    bondIndex('periodic', {
      sleeves: `[{ name: All, universe: [{ rule: outstanding }], screens: [${screens}], selection: ${selection}, weighting: { rule: equal } }]`,
    });
  // Zero coupons with exactly five years to run, unless a test says otherwise.
  const zeros = (terms: Record<string, [price: number, millions: number, maturity?: string]>) =>
    Object.entries(terms).reduce(
      (market, [id, [price, millions, maturity_date = '2030-03-03']]) =>
        market.pricedBond(id, D, price, { amount: millions * 1e6, maturity_date }),
      aMarket(),
    );

  test('find the way into a narrow range from either side, and out of it', () => {
    const index = indexWith('{ rule: range, field: amount, min: 500000000, max: 520000000 }');
    const changesOf = (id) =>
      breakEvenOf(index, zeros({ IN: [90, 510], SMALL: [90, 100], LARGE: [90, 900] }), id).changes;
    expect(['SMALL', 'LARGE', 'IN'].map(changesOf)).toEqual([
      ['tap SMALL 400m'],
      ['buyback LARGE 380m'],
      ['tap IN 10.1m', 'buyback IN 10.1m'],
    ]);
  });

  test('find the price at which a yield reaches its limit', () => {
    // 3% for five years is a price of 86.2609, which is 4.1546% below 90.
    const index = indexWith('{ rule: range, field: yield, min: 3 }');
    const withPrice = (price) => zeros({ IN: [80, 100], X: [price, 100] });
    const { changes, aged } = breakEvenOf(index, withPrice(90), 'X');
    expect(changes).toEqual(['price X -4.16%']);
    expect(selectedIn(index, 'X', withPrice(90 * 0.9584), withPrice(90 * 0.9585))).toEqual([true, false]);
    // At a price that stayed at 90, its yield would reach 3% in eighteen months. It is the yield that stays.
    expect(aged).toBeNull();
  });

  test('set the first outside a top N against the last inside it', () => {
    const index = indexWith('', '{ rule: ranked, field: amount, count: 2 }');
    const market = () => zeros({ A: [90, 900], B: [90, 600], C: [90, 450], E: [90, 100] });
    expect(breakEvenOf(index, market(), 'C').changes).toEqual(['tap C 151m', 'buyback B 151m']);
    expect(breakEvenOf(index, market(), 'E').changes).toEqual(['tap E 501m']);
    expect(breakEvenOf(index, market(), 'A').changes).toEqual(['buyback A 451m']);
  });
});

describe('a stock', () => {
  const BANKS = builtIn('SOLCBEW');
  const banks = ({ close = 90, shares = 100e6, traded = 12e6 } = {}) =>
    aMarket()
      .stock('OTHER')
      .row('floats', { id: 'OTHER', date: D, free_float_shares: 1e9 })
      .close('OTHER', D, 100, { volume: 1e6 })
      .stock('X')
      .row('floats', { id: 'X', date: D, free_float_shares: shares })
      .close('X', D, close, { traded_value: traded });

  test('needs a ninth more in price or float to go from 9bn to 10bn, rounded up', () => {
    const { changes, sentences, aged } = breakEvenOf(BANKS, banks(), 'X');
    expect(changes).toEqual(['price X +11.2%', 'float X +11.2%']);
    expect(sentences[0]).toBe('A rise of 11.2% in its price (to CAD 100.08) would bring it in.');
    expect(aged).toBeNull();
    expect(selectedIn(BANKS, 'X', banks({ close: 90 * 1.112 }), banks({ close: 90 * 1.111 }))).toEqual([true, false]);
    expect(selectedIn(BANKS, 'X', banks({ shares: 111.2e6 }), banks({ shares: 111.1e6 }))).toEqual([true, false]);
  });

  test('leaves if it trades a sixth less', () => {
    expect(breakEvenOf(BANKS, banks({ close: 200 }), 'X').changes).toEqual([
      'price X -50.1%',
      'float X -50.1%',
      'trading X -16.7%',
    ]);
  });
});

describe('the pair of a constant maturity', () => {
  const TEN_YEARS = builtIn('SOLDE10Y');
  const curve = () =>
    Object.entries({ SHORT: '2034-08-15', LONG: '2035-08-15', LONGER: '2036-02-15' }).reduce(
      (market, [id, maturity_date]) =>
        market.pricedBond(id, '2025-02-28', 100, { coupon: 2, maturity_date, amount: 2e9 }),
      aMarket(),
    );

  test('rolls on the day on which the target date reaches the longer bond', () => {
    expect(breakEvenOf(TEN_YEARS, curve(), 'SHORT').aged).toBe('If only time passes, it leaves on 2025-08-15.');
    // On that day LONG stands alone, so LONGER comes in on the Monday.
    expect(breakEvenOf(TEN_YEARS, curve(), 'LONGER').agedOn).toBe('2025-08-18');
  });

  test('takes the next bond if the nearer one falls below the least amount', () => {
    expect(breakEvenOf(TEN_YEARS, curve(), 'LONGER').changes).toEqual(['buyback LONG 501m']);
  });
});

test.each([0.004, 0.37, 1, 9.995, 10, 99.91, 100, 123.4, 999.5, 4321])(
  'the search for %f ends on the round size at or above it',
  (limit) => {
    const size = smallestSize(ladder({ step: 0.01, first: 1, last: 10_000 }, 2), 0.01, (each) => each >= limit);
    const unit = Math.max(0.01, 10 ** (Math.floor(Math.log10(limit)) - 2));
    expect(size).toBeCloseTo(Math.ceil(limit / unit - 1e-9) * unit, 9);
  },
);
