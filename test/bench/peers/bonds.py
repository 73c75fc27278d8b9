"""What the peers share: the benchmark's bonds are semi-annual, ACT/365-CA, with regular periods."""
import calendar
from datetime import date

INVESTMENT_GRADE = ["AAA", "AA+", "AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-"]


def add_months(day, months):
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def coupon_dates(issue, maturity):
    """From the issue date to maturity, both included."""
    months = (maturity.year - issue.year) * 12 + maturity.month - issue.month
    return [add_months(issue, step) for step in range(0, months + 1, 6)]


def accrued(coupon, days_gone, days_left):
    return coupon * days_gone / 365 if days_gone < 182.5 else coupon / 2 - coupon * days_left / 365


def rebalances(days):
    """The position of each selection day, with that of its rebalance day. The first day is both."""
    ends = [at for at, day in enumerate(days[:-1]) if day.month in (2, 5, 8, 11) and days[at + 1].month != day.month]
    return {0: 0, **{at - 7: at for at in ends if at > 7}}
