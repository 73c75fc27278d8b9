import { Calendars } from '../../core/dates/calendars.ts';
import { fromIso, iso } from '../../core/dates/day.ts';

const csv = (header: string, lines: string[]) => `${[header, ...lines].join('\n')}\n`;
const daysOf = (calendar: string, from: string, to: string) =>
  new Calendars().get(calendar).businessDays(fromIso(from), fromIso(to)).map(iso);

const GILTS = [2019, 2025, 2030];
const IN_2016 = daysOf('XLON', '2016-01-04', '2016-12-30');

const yahoo = (close: number) =>
  csv(
    'Date,Open,High,Low,Close,Adj Close,Volume',
    daysOf('XTSE', '2025-01-02', '2025-03-31').map((day) => `${day},${`${close},`.repeat(5)}2000000`),
  );

/** Made-up files under the names that the manual uses. `levels` serve as the official ones. */
export const filesTakenForGranted = (levels: Record<string, string>[]) => ({
  'downloads/bonds.csv': csv(
    'id,country,currency,issuer_type,coupon,issue_date,maturity_date,amount',
    GILTS.map((year) => `GILT${year},GB,GBP,sovereign,2,2015-03-07,${year}-09-07,20000000000`),
  ),
  'downloads/prices.csv': csv(
    'date,id,price',
    IN_2016.flatMap((day) => GILTS.map((year) => `${day},GILT${year},101`)),
  ),
  'downloads/fx.csv': csv(
    'date,base,quote,spot',
    IN_2016.map((day) => `${day},GBP,CAD,1.8`),
  ),
  'yahoo/BMO.TO.csv': yahoo(140),
  'yahoo/RY.TO.csv': yahoo(170),
  'official-levels.csv': csv(
    'date,index,level',
    levels.map(({ date, level }) => `${date},SOLSOVG7,${level}`),
  ),
  'official-weights.csv': csv('date,index,id,weight', ['2026-03-20,SOLCBEW,CASIM0002999,1']),
  'latest.csv': csv('id,price', ['CASIM0002999,100']),
  'mine.yaml': 'id: MINE\nname: Mine\nextends: SOLSOVG7\n',
});
