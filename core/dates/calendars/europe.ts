import { FRIDAY } from '../day.ts';
import {
  type CalendarRules,
  EASTER_MONDAY,
  easterPlus,
  firstFrom,
  fixed,
  GOOD_FRIDAY,
  holiday,
  on,
} from '../holiday-rules.ts';

const SHARED = [
  holiday("New Year's Day", fixed(1, 1)),
  GOOD_FRIDAY,
  EASTER_MONDAY,
  holiday('Christmas Day', fixed(12, 25)),
  holiday("St Stephen's Day", fixed(12, 26)),
];

export const EUBANK: CalendarRules = {
  code: 'EUBANK',
  name: 'European banking holidays',
  source: 'Assumed: the guidelines name these holidays without listing them',
  holidays: SHARED,
};

export const TARGET: CalendarRules = {
  code: 'TARGET',
  name: 'Euro payment system (TARGET)',
  source: "The European Central Bank's long-term calendar of TARGET closing days, of 14 December 2000",
  holidays: [...SHARED, holiday('Labour Day', fixed(5, 1)), holiday('Euro cash changeover', on('2001-12-31'))],
};

export const XHEL: CalendarRules = {
  code: 'XHEL',
  name: 'Helsinki Stock Exchange',
  source: "Nasdaq's trading calendar for its Nordic markets",
  holidays: [
    ...SHARED,
    holiday('Epiphany', fixed(1, 6)),
    holiday('May Day', fixed(5, 1)),
    holiday('Ascension Day', easterPlus(39)),
    holiday('Midsummer Eve', firstFrom(FRIDAY, 6, 19)),
    holiday('Independence Day', fixed(12, 6)),
    holiday('Christmas Eve', fixed(12, 24)),
    holiday("New Year's Eve", fixed(12, 31)),
  ],
};
