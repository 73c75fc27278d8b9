import { Calendars } from '../../core/dates/calendars.ts';
import { fromIso, iso } from '../../core/dates/day.ts';

const BONDS = { A1: ['Alder', 400], A2: ['Alder', 200], B1: ['Birch', 250], C1: ['Cedar', 150] };

/** Four made-up Canadian bonds, from January to June 2025. All are at 100, until Alder's fall to 90 on 1 April. */
export function threeIssuers() {
  const days = new Calendars().get('IIAC').businessDays(fromIso('2025-01-02'), fromIso('2025-06-30')).map(iso);
  const rows = (line: (id: string, issuer: string, millions: number, order: number) => string) =>
    Object.entries(BONDS)
      .map(([id, [issuer, millions]], order) => `${line(id, String(issuer), Number(millions), order)}\n`)
      .join('');
  return {
    'bonds.csv': `id,name,issuer,country,currency,issuer_type,coupon,frequency,day_count,issue_date,maturity_date,market,amount\n${rows(
      (id, issuer, millions, order) =>
        `${id},${issuer} 4% ${2028 + order},${issuer},CA,CAD,corporate,4,2,ACT/365-CA,2020-01-01,${2028 + order}-01-01,domestic,${millions}000000`,
    )}`,
    'ratings.csv': `date,id,agency,rating\n${rows((id) => `2020-01-01,${id},S&P,${id === 'C1' ? 'BBB' : 'AA'}`)}`,
    'prices.csv': `date,id,price\n${days
      .map((day) => rows((id, issuer) => `${day},${id},${issuer === 'Alder' && day >= '2025-04-01' ? 90 : 100}`))
      .join('')}`,
  };
}

/** A price return, so that the level follows the prices alone. Uncapped, Alder weighs 60%. */
export const CAPPED = `id: CAPPED
name: Capped issuers
extends: SOLCAUTR
pricing: { return: price }
parameters: { cap: 0.4 }
caps:
  - { by: issuer, max: $cap }
`;
