// The exchange rates that can be had free of charge, in files that are read as they are downloaded.
import { allOf } from '../words.ts';

/** FRED's own codes: CH is China, and Switzerland is SZ. */
export const FRED_CURRENCIES: Partial<Record<string, string>> = {
  ...{ AL: 'AUD', BZ: 'BRL', CA: 'CAD', CH: 'CNY', DN: 'DKK', EU: 'EUR', HK: 'HKD', IN: 'INR', JP: 'JPY', KO: 'KRW' },
  ...{ MA: 'MYR', MX: 'MXN', NO: 'NOK', NZ: 'NZD', SD: 'SEK', SF: 'ZAR', SI: 'SGD', SL: 'LKR', SZ: 'CHF', TA: 'TWD' },
  ...{ TH: 'THB', UK: 'GBP', US: 'USD' },
};
/** FRED quotes these in US dollars, and the others per US dollar. */
const IN_DOLLARS = ['AL', 'EU', 'NZ', 'UK'];

/** Each has rates against its first currency, which give every cross of its others. */
const CENTRAL_BANKS = {
  "the ECB's reference rates":
    'EUR AUD BRL CAD CHF CNY CZK DKK GBP HKD HUF IDR ILS INR ISK JPY KRW MXN MYR NOK NZD PHP PLN RON SEK SGD THB TRY USD ZAR',
  "the Bank of Canada's daily rates":
    'CAD AUD BRL CHF CNY EUR GBP HKD IDR INR JPY KRW MXN NOK NZD PEN SEK SGD TRY TWD USD ZAR',
};

function fredSeries(currency: string): string | undefined {
  const code = Object.keys(FRED_CURRENCIES).find((each) => FRED_CURRENCIES[each] === currency);
  return code && (IN_DOLLARS.includes(code) ? `DEXUS${code}` : `DEX${code}US`);
}

/** A sentence on where to get the spot rates of a pair, or null if no free source is known. */
export function freeSpotRates(pair: readonly [string, string]): string | null {
  const series = pair.filter((currency) => currency !== 'USD').map(fredSeries);
  const files = [
    ...(series.every((each) => each !== undefined) ? [`FRED's series ${allOf(series)}`] : []),
    ...Object.entries(CENTRAL_BANKS).flatMap(([file, has]) => (pair.every((each) => has.includes(each)) ? file : [])),
  ];
  return files.length === 0 ? null : `Free, and read as downloaded: ${files.join('; or ')}.`;
}
