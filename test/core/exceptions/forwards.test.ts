import { describe, expect, it } from 'vitest';
import { findingsIn } from '../../../core/checks/registry.ts';
import { aMarket } from '../../support/market-builder.ts';
import { DAYS, today, TODAY } from './support.ts';

type Row = [spot: number, forward: number];

/** The yen goes between 150 and 150.6, a move of 0.4% a day, and stood at 150 yesterday. Its forward is 0.99 of the spot. */
function yen(fixings: Record<string, Row>) {
  const market = aMarket();
  for (const [rank, [fixing, last]] of Object.entries(fixings).entries())
    for (const [at, date] of DAYS.slice(0, TODAY + 1).entries()) {
      const usual = 150 + 0.6 * (at % 2) + 0.05 * rank;
      const [spot, forward] = at === TODAY ? last : [usual, usual * 0.99];
      market.fx('USD/JPY', date, spot, { fixing, forward_3m: forward });
    }
  return market;
}

const RIGHT: Row = [150.5, 148.995];
const [SPOT, FORWARD] = ['USD/JPY london', 'USD/JPY forward london'];

describe('a spot and a forward that disagree', () => {
  it.each<[string, Record<string, Row>, string[]]>([
    ['neither, if both move', { london: [153, 151.47] }, []],
    ['the spot, by another fixing', { london: [152.5, 148.995], tokyo: RIGHT }, [SPOT]],
    ['the forward, by another fixing', { london: [150.5, 150.995], tokyo: RIGHT }, [FORWARD]],
    ['the spot, although it moved less', { london: [150.1, 150.48], tokyo: [152, 150.48] }, [SPOT]],
    ['the spot, which moved far more', { london: [155, 148.995] }, [SPOT]],
    ['the forward, which moved far more', { london: [150.5, 153.995] }, [FORWARD]],
    ['both, if either move is an ordinary one', { london: [151.5, 148.995] }, [SPOT, FORWARD]],
    ['both, if the spot is that of the day before', { london: [150, 151.47] }, [SPOT, FORWARD]],
    ['both, if two fixings conflict', { london: [152, 148.995], tokyo: RIGHT, zurich: [152, 150.48] }, [SPOT, FORWARD]],
    [
      'each spot, if two fixings share an error',
      { london: [155, 148.995], tokyo: [155, 148.995] },
      [SPOT, 'USD/JPY tokyo'],
    ],
    ['a gross spot once', { london: [1505, 148.995] }, [SPOT]],
    ['both, if both are gross', { london: [165, 1489.95] }, [SPOT, FORWARD]],
  ])('blame %s', (_name, fixings, expected) =>
    expect(today(yen(fixings)).map(({ name, fixing }) => `${name} ${fixing}`)).toEqual(expected),
  );

  it('are told apart by a cross', () => {
    const market = yen({ london: [150.5, 149.995] });
    for (const [at, date] of DAYS.slice(0, TODAY + 1).entries()) {
      const spot = at === TODAY ? 150.5 : 150 + 0.6 * (at % 2);
      market.fx('EUR/USD', date, 1.1, { fixing: 'london' }).fx('EUR/JPY', date, 1.1 * spot, { fixing: 'london' });
    }
    expect(today(market)).toMatchObject([{ isForward: true, expected: 148.995 }]);
  });

  it('give the spot that the forward stands for, in the data check too', () => {
    const market = yen({ london: [152.5, 148.995], tokyo: RIGHT });
    const message =
      'The spot rate of 152.5 is 1.33% above 150.5, which is its forward of 148.995 without the usual premium. The forward agrees better with its tokyo fixing (150.5).';
    expect(today(market)).toMatchObject([{ value: 152.5, expected: 150.5, message }]);
    expect(findingsIn(market.build(), [])).toMatchObject([{ message: `${message} (Fixing london.)` }]);
  });
});
