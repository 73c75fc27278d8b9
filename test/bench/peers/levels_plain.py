"""SOLCAUTR's levels on the benchmark's market, with the standard library alone."""
import csv
import sys
from bisect import bisect_right
from collections import defaultdict
from datetime import date

from bonds import INVESTMENT_GRADE, accrued, add_months, coupon_dates, rebalances

folder = sys.argv[1]
to_day = date.fromisoformat


def rows(table):
    with open(f"{folder}/{table}.csv", newline="") as file:
        yield from csv.DictReader(file)


def by_day(table, column, convert):
    found = defaultdict(dict)
    for row in rows(table):
        found[to_day(row["date"])][row["id"]] = convert(row[column])
    return found


bonds = {row["id"]: row for row in rows("bonds")}
issues = defaultdict(list)
for id, bond in bonds.items():
    bond["dates"] = coupon_dates(to_day(bond["issue_date"]), to_day(bond["maturity_date"]))
    bond["coupon"] = float(bond["coupon"])
    issues[bond["dates"][0]].append(id)
amounts = by_day("amounts", "amount", float)
ratings = by_day("ratings", "rating", str)
redemptions = by_day("events", "price", float)
mids = defaultdict(dict)
with open(f"{folder}/prices.csv", newline="") as file:
    reader = csv.reader(file)
    next(reader)
    for day, id, bid, ask in reader:
        mids[day][id] = (float(bid) + float(ask)) / 2

days = sorted(map(to_day, mids))
schedule = rebalances(days)
amount, rating, mid, priced_on, redeemed = {}, {}, {}, {}, set()
for known, changes in (amount, amounts), (rating, ratings):
    for day in sorted(day for day in changes if day < days[0]):
        known.update(changes[day])


def interest(id, day):
    dates = bonds[id]["dates"]
    at = bisect_right(dates, day)
    return accrued(bonds[id]["coupon"], (day - dates[at - 1]).days, (dates[at] - day).days), dates[at - 1]


def eligible(ids, day, rebalance_day):
    earliest = add_months(rebalance_day, 12)
    return {
        id
        for id in ids
        if id in priced_on
        and (day - priced_on[id]).days <= 5
        and id not in redeemed
        and bonds[id]["market"] == "domestic"
        and bonds[id]["flags"] != "abs"
        and bonds[id]["dates"][-1] >= earliest
        and amount[id] > 1e8
        and rating[id] in INVESTMENT_GRADE
    }


print("date,unrounded")
level, base, held, pending, rebalance = 1000, None, set(), set(), None
for at, day in enumerate(days):
    prices = mids[day.isoformat()]
    mid.update(prices)
    priced_on.update(dict.fromkeys(prices, day))
    dirty, value = {}, 0
    for id in held:
        earned, last_coupon = interest(id, day)
        dirty[id] = redemptions[day].get(id, mid[id]) + earned
        value += amount[id] * (dirty[id] + (bonds[id]["coupon"] / 2 if last_coupon > days[at - 1] else 0))
    if base:
        level *= value / base
    print(f"{day},{level!r}")

    amount.update(amounts[day])
    rating.update(ratings[day])
    redeemed.update(redemptions[day])
    if at in schedule:
        rebalance = schedule[at]
        pending = eligible(bonds, day, days[rebalance])
    if at == rebalance:
        held = pending
    joining = eligible(issues[day], day, day)
    held, pending = (held | joining) - redeemed, pending | joining
    base = sum(amount[id] * (dirty.get(id) or mid[id] + interest(id, day)[0]) for id in held)
