import { MONDAY } from '../day.ts';
import {
  type CalendarRules,
  EASTER_MONDAY,
  firstFrom,
  fixed,
  GOOD_FRIDAY,
  holiday,
  moved,
  nth,
  on,
  toMonday,
  twoDaysOn,
} from '../holiday-rules.ts';

export const XLON: CalendarRules = {
  code: 'XLON',
  name: 'London Stock Exchange',
  source: 'Bank holidays of England and Wales: Banking and Financial Dealings Act 1971, and royal proclamations',
  holidays: [
    holiday("New Year's Day", fixed(1, 1, toMonday)),
    GOOD_FRIDAY,
    EASTER_MONDAY,
    holiday('Early May bank holiday', moved(nth(1, MONDAY, 5), '2020-05-08')),
    holiday('Spring bank holiday', moved(firstFrom(MONDAY, 5, 25), '2002-06-04', '2012-06-04', '2022-06-02')),
    holiday('Summer bank holiday', firstFrom(MONDAY, 8, 25)),
    holiday('Christmas Day', fixed(12, 25, twoDaysOn)),
    holiday('Boxing Day', fixed(12, 26, twoDaysOn)),
    holiday('Jubilee', on('2002-06-03', '2012-06-05', '2022-06-03')),
    holiday('Royal wedding', on('2011-04-29')),
    holiday('State funeral', on('2022-09-19')),
    holiday('Coronation', on('2023-05-08')),
  ],
};
