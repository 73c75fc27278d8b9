import { Pricer } from '../market/pricer.ts';
import type { Run } from '../run/run.ts';

/** Prices as a run does. Its own pricer keeps a record for the run's notices, which a look at other securities must not change. */
export function pricerAside({ pricer, calendar }: Run): Pricer {
  return new Pricer(pricer.market, pricer.currency, pricer.pricing, calendar);
}
