import { type Day, iso } from '../dates/day.ts';
import { lazy, memoize } from '../memoize.ts';
import { freeSpotRates } from './free-rates.ts';
import type { MarketData } from './market-data.ts';
import type { Stored } from './rows.ts';
import { Shortfall } from './shortfall.ts';
import { byDate, type Timeline } from './timeline.ts';

type FxQuote = Stored<'fx'>;
export type Tenor = 'spot' | 'forward_3m';

/** Units of one currency for one unit of another. */
export interface FxRate {
  rate: number;
  /** The rows it comes from: none for a currency against itself, two for a cross. */
  legs: readonly FxQuote[];
}

export const PAR: FxRate = { rate: 1, legs: [] };

/** The date of the rate's oldest leg. */
export function fixedOn({ legs }: FxRate): Day {
  return legs.reduce((oldest, { date }) => Math.min(oldest, date), Infinity);
}

/** Exchange rates: direct, inverted, or crossed through one other currency. */
export class FxRates {
  readonly #data: MarketData;

  constructor(data: MarketData) {
    this.#data = data;
  }

  rate(from: string, to: string, day: Day, fixing: string | null, tenor: Tenor = 'spot'): FxRate {
    if (from === to) return PAR;
    const quoted = this.#quoted(from, to, day, fixing, tenor);
    if (quoted) return quoted;
    for (const via of this.#crosses()) {
      const first = this.#quoted(from, via, day, fixing, tenor);
      const second = first && this.#quoted(via, to, day, fixing, tenor);
      if (first && second) return { rate: first.rate * second.rate, legs: [...first.legs, ...second.legs] };
    }
    const lacking = `There is no ${tenor === 'spot' ? 'spot rate' : 'three-month forward rate'} for ${from}/${to}`;
    const source = (tenor === 'spot' && freeSpotRates([from, to])) || 'We know of no free source.';
    throw new Shortfall(
      `${lacking} on or before ${iso(day)}.`,
      `Import an fx table with ${tenor} for that pair, or for both currencies against a third` +
        (fixing === null ? ', with no fixing label.' : `, labelled ${fixing} or not at all.`) +
        ` ${source}`,
      ['fx'],
      `${lacking}.`,
      [{ what: tenor === 'spot' ? 'a spot rate' : 'a forward rate', table: 'fx', countries: [] }],
    );
  }

  /** The pair's latest rate in either direction. Before the fixing's first row, unlabelled rows are used. */
  #quoted(from: string, to: string, day: Day, fixing: string | null, tenor: Tenor): FxRate | undefined {
    const direct = this.#series(`${from}/${to}`)(tenor)(fixing).on(day);
    const inverse = this.#series(`${to}/${from}`)(tenor)(fixing).on(day);
    if (direct && (!inverse || direct.date >= inverse.date)) return { rate: direct[tenor] ?? NaN, legs: [direct] };
    if (inverse) return { rate: 1 / (inverse[tenor] ?? NaN), legs: [inverse] };
    return fixing === null ? undefined : this.#quoted(from, to, day, null, tenor);
  }

  /** The currencies to cross through. USD and EUR come first, because listing the others reads the whole table. */
  *#crosses(): Generator<string> {
    yield* ['USD', 'EUR'];
    yield* this.#currencies();
  }

  readonly #currencies = lazy(() =>
    [...new Set(this.#data.rows('fx').flatMap(({ base, quote }) => [base, quote]))].sort(),
  );

  readonly #series = memoize((pair: string) => {
    const [base, quote] = pair.split('/');
    const rows = this.#data.rows('fx', { base, quote }).filter((row) => row.base === base && row.quote === quote);
    return memoize((tenor: Tenor) =>
      memoize((fixing: string | null): Timeline<FxQuote> =>
        byDate(rows.filter((row) => row.fixing === fixing && row[tenor] !== null)),
      ),
    );
  });
}

/** The rows of each pair at each fixing. */
export function byPairAndFixing(rows: readonly Stored<'fx'>[]): Stored<'fx'>[][] {
  return [...Map.groupBy(rows, ({ base, quote, fixing }) => base + quote + (fixing ?? '')).values()];
}
