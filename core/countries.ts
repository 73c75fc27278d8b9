import { lazy } from './memoize.ts';

const EURO_AREA = 'AT BE BG CY DE EE ES EU FI FR GR HR IE IT LT LU LV MT NL PT SI SK'.split(' ');

const OWN_CURRENCY: Readonly<Record<string, string | undefined>> = {
  ...Object.fromEntries(EURO_AREA.map((country) => [country, 'EUR'])),
  ...{ AU: 'AUD', BR: 'BRL', CA: 'CAD', CH: 'CHF', CL: 'CLP', CN: 'CNY', CO: 'COP', CZ: 'CZK', DK: 'DKK', GB: 'GBP' },
  ...{ HK: 'HKD', HU: 'HUF', ID: 'IDR', IL: 'ILS', IN: 'INR', IS: 'ISK', JP: 'JPY', KR: 'KRW', MX: 'MXN', MY: 'MYR' },
  ...{ NO: 'NOK', NZ: 'NZD', PE: 'PEN', PH: 'PHP', PL: 'PLN', RO: 'RON', SE: 'SEK', SG: 'SGD', TH: 'THB', TR: 'TRY' },
  ...{ TW: 'TWD', US: 'USD', ZA: 'ZAR' },
};

export function ownCurrency(country: string | null): string | null {
  return OWN_CURRENCY[country ?? ''] ?? null;
}

const NAMES = lazy(() => new Intl.DisplayNames('en', { type: 'region' }));

export function countryName(code: string): string {
  return (/^[A-Z]{2}$/.test(code) ? NAMES().of(code) : undefined) ?? code;
}
