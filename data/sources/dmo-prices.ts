import { counted } from '../../core/words.ts';
import { describeGilts } from './gilts.ts';
import { give, headingWith, recordsOf, type Source } from './source.ts';

const LAYOUT = {
  name: ['text', 'giltname'],
  id: ['text', 'isincode'],
  maturity_date: ['day', 'redemptiondate'],
  date: ['day', 'closeofbusinessdate'],
  price: ['number', 'cleanprice'],
  accrued: ['number', 'accruedinterest'],
  yield: ['number', 'yield'],
  duration: ['number', 'modifiedduration'],
} as const;

export const DMO_PRICES: Source = {
  name: 'UK DMO gilt reference prices',
  lacks: "It has one price, with no bid or ask. Amounts and issue dates are in the DMO's issuance history.",
  heading: headingWith(LAYOUT),
  read(reading, grid) {
    const records = recordsOf(reading, grid, LAYOUT);
    const gilts = describeGilts(reading, records);
    const known = records.filter(({ id }) => gilts.has(id));
    // From its last ex-dividend date a gilt is no longer priced, and its rows read 100, 100, 0, 0.
    const priced = known.filter((record) => record.price && !(record.yield === 0 && record.duration === 0));
    if (priced.length < known.length)
      reading.notes.add(
        `Left out ${counted(known.length - priced.length, 'placeholder row')} without a market price, as in a gilt's last ex-dividend period.`,
      );
    // An index-linked gilt's accrued and yield include inflation, so there is nothing to check them against.
    const rows = priced.map((record) =>
      gilts.get(record.id)?.coupon_type === 'inflation-linked' ? { ...record, accrued: null, yield: null } : record,
    );
    give(reading, 'prices', rows);
  },
};
