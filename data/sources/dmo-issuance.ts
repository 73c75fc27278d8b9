import { give, headingWith, lastOfEach, recordsOf, type Source } from './source.ts';

const LAYOUT = {
  name: ['text', 'giltname'],
  id: ['text', 'isincode'],
  date: ['day', 'issuedate'],
  issued: ['number', 'nominalamountissued'],
  amount: ['number', 'cumulativetotalamountinissue'],
} as const;

/** A tranche, such as "8% Treasury Stock 2015 A", has an ISIN of its own but the cumulative amount of its gilt. */
const TRANCHE = /(?<=\d{4}) +['"]?[A-Z]['"]?$/;

export const DMO_ISSUANCE: Source = {
  name: 'UK DMO gilt issuance history',
  lacks:
    "It has no maturity dates or prices: a gilt's amounts and issue date count once a price file or Gilts in Issue describes it.",
  heading: headingWith(LAYOUT),
  read(reading, grid) {
    const records = recordsOf(reading, grid, LAYOUT);
    const ids = new Map(records.map(({ name, id }) => [name, id]));
    const operations = records
      .map((record) => ({
        ...record,
        id: TRANCHE.test(record.name ?? '')
          ? (ids.get(record.name?.replace(TRANCHE, '') ?? '') ?? record.id)
          : record.id,
      }))
      .sort((a, b) => (a.date ?? 0) - (b.date ?? 0));
    if (records.some(({ name }) => TRANCHE.test(name ?? '')))
      reading.notes.add('Tranches (A, B, ...) were counted with their gilts.');
    give(
      reading,
      'amounts',
      lastOfEach(operations, ({ id, date }) => `${id} ${date}`),
    );
    // A report for a range of dates may start in the middle of a gilt's life.
    for (const { id, date, issued, amount } of lastOfEach(operations.toReversed(), (operation) => operation.id))
      if (id !== null && date !== null && issued === amount) reading.issueDates.set(id, date);
  },
};
