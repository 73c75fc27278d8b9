import { isCurrency } from '../reading/values/codes.ts';
import { rateSource } from './rate-series.ts';

/** The file does not say that its base is the euro. Its name does, or failing that its long list that starts USD, JPY. */
export const ECB = rateSource({
  name: 'ECB euro reference rates',
  pairOf: (header) => (isCurrency(header) ? `EUR${header}` : null),
  isOwn: (headers, file) =>
    !headers.includes('EUR') &&
    (/eurofxref/i.test(file) || (headers.length > 25 && headers[1] === 'USD' && headers[2] === 'JPY')),
  yields: () => false,
});
