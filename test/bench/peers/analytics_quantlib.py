"""Yield, modified duration and convexity at the bid, for each row of a prices file. Each bond is built once."""
import csv
import sys

import QuantLib as ql

from bonds import accrued

bonds_file, prices_file = sys.argv[1:]
to_day = ql.DateParser.parseISO
icma = ql.ActualActual(ql.ActualActual.ISMA)
terms = {row["id"]: row for row in csv.DictReader(open(bonds_file))}
built = {}


def build(row):
    start, end, coupon = to_day(row["issue_date"]), to_day(row["maturity_date"]), float(row["coupon"])
    rule = ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, False
    bond = ql.FixedRateBond(0, 100, ql.Schedule(start, end, ql.Period(ql.Semiannual), *rule), [coupon / 100], icma)
    return bond, coupon


print("date,id,accrued,yield,modified_duration,convexity")
functions = ql.BondFunctions
for row in csv.DictReader(open(prices_file)):
    id, day = row["id"], to_day(row["date"])
    bond, coupon = built.get(id) or built.setdefault(id, build(terms[id]))
    # The Canadian rule for accrued interest differs from the ICMA periods that the yield is measured in.
    earned = accrued(coupon, day - functions.accrualStartDate(bond, day), functions.accrualEndDate(bond, day) - day)
    clean = float(row["bid"]) + earned - bond.accruedAmount(day)
    found = functions.bondYield(bond, clean, icma, ql.Compounded, ql.Semiannual, day, 1e-10)
    rate = ql.InterestRate(found, icma, ql.Compounded, ql.Semiannual)
    duration = functions.duration(bond, rate, ql.Duration.Modified, day)
    print(row["date"], id, earned, 100 * found, duration, functions.convexity(bond, rate, day), sep=",")
