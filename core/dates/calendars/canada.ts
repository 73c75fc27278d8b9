import { MONDAY } from '../day.ts';
import {
  type CalendarRules,
  firstFrom,
  fixed,
  GOOD_FRIDAY,
  holiday,
  nth,
  on,
  since,
  toMonday,
  twoDaysOn,
} from '../holiday-rules.ts';

const SHARED = [
  holiday("New Year's Day", fixed(1, 1, toMonday)),
  holiday('Family Day', since(2008, nth(3, MONDAY, 2))),
  GOOD_FRIDAY,
  holiday('Victoria Day', firstFrom(MONDAY, 5, 18)),
  holiday('Canada Day', fixed(7, 1, toMonday)),
  holiday('Civic Holiday', nth(1, MONDAY, 8)),
  holiday('Labour Day', nth(1, MONDAY, 9)),
  holiday('Thanksgiving Day', nth(2, MONDAY, 10)),
  holiday('Christmas Day', fixed(12, 25, twoDaysOn)),
  holiday('Boxing Day', fixed(12, 26, twoDaysOn)),
];

export const XTSE: CalendarRules = {
  code: 'XTSE',
  name: 'Toronto Stock Exchange',
  source: "TMX Group's calendar of stock market holidays",
  holidays: [...SHARED, holiday('September 11 attacks', on('2001-09-11', '2001-09-12'))],
};

export const IIAC: CalendarRules = {
  code: 'IIAC',
  name: 'Canadian bond market',
  source: 'The full-day closures that the Investment Industry Association of Canada recommends for bond markets',
  holidays: [
    ...SHARED,
    holiday('National Day for Truth and Reconciliation', since(2021, fixed(9, 30, toMonday))),
    holiday('Remembrance Day', fixed(11, 11, toMonday)),
  ],
};
