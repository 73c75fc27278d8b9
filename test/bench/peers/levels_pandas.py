"""SOLCAUTR's levels on the benchmark's market, as whole-array arithmetic on tables of days by bonds."""
import sys

import numpy as np
import pandas as pd

from bonds import INVESTMENT_GRADE, add_months, coupon_dates, rebalances

folder = sys.argv[1]
bonds = pd.read_csv(f"{folder}/bonds.csv", parse_dates=["issue_date", "maturity_date"], index_col="id")
prices = pd.read_csv(f"{folder}/prices.csv", dtype={"date": "category", "id": "category"})
days = pd.to_datetime(prices.date.cat.categories)
numbers = days.values.astype("datetime64[D]").astype(int)

quoted = np.full((len(days), len(bonds)), np.nan)
columns = bonds.index.get_indexer(prices.id.cat.categories)
quoted[prices.date.cat.codes, columns[prices.id.cat.codes]] = (prices.bid + prices.ask) / 2
mid = pd.DataFrame(quoted).ffill().to_numpy()
priced_on = np.maximum.accumulate(np.where(np.isnan(quoted), 0, numbers[:, None]))


def standing(table, value):
    """Each row holds from its date until the bond's next one."""
    rows = pd.read_csv(f"{folder}/{table}.csv", parse_dates=["date"]).sort_values("date")
    grid = np.full(quoted.shape, np.nan)
    grid[days.searchsorted(rows.date), bonds.index.get_indexer(rows.id)] = value(rows)
    return pd.DataFrame(grid).ffill().fillna(0).to_numpy()


amount = standing("amounts", lambda rows: rows.amount)
well_rated = standing("ratings", lambda rows: rows.rating.isin(INVESTMENT_GRADE)) > 0
redemption = standing("events", lambda rows: rows.price)

allowed = ((bonds.market == "domestic") & (bonds["flags"] != "abs")).to_numpy()
passes = allowed & (amount > 1e8) & well_rated & (redemption == 0) & (numbers[:, None] - priced_on <= 5)
year_on = pd.to_datetime([add_months(day, 12) for day in days.date]).values
long_enough = bonds.maturity_date.values >= year_on[:, None]
joins = passes & long_enough & (bonds.issue_date.values == days.values[:, None])
held = np.zeros(quoted.shape, bool)
for selection, rebalance in rebalances(list(days.date)).items():
    joined = np.logical_or.accumulate(joins[selection:])[rebalance - selection :]
    held[rebalance:] = (passes[selection] & long_enough[rebalance]) | joined
held &= redemption == 0

accrued, coupons = np.zeros(quoted.shape), np.zeros(quoted.shape)
for column in np.flatnonzero(held.any(axis=0)):
    rate = bonds.coupon.iat[column]
    dates = coupon_dates(bonds.issue_date.iat[column].date(), bonds.maturity_date.iat[column].date())
    dates = np.array(dates, "datetime64[D]").astype(int)
    period = dates.searchsorted(numbers, "right").clip(1, len(dates) - 1)
    gone, left = numbers - dates[period - 1], dates[period] - numbers
    accrued[:, column] = np.where(gone < 182.5, rate * gone / 365, rate / 2 - rate * left / 365)
    coupons[1:, column] = np.diff(period) * rate / 2

face = (amount * held)[:-1]
dirty = np.nan_to_num(np.where(redemption > 0, redemption, mid)) + accrued
growth = (face * (dirty + coupons)[1:]).sum(axis=1) / (face * dirty[:-1]).sum(axis=1)
pd.DataFrame({"date": days, "unrounded": 1000 * np.cumprod([1, *growth])}).to_csv(sys.stdout, index=False)
