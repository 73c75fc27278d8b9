import type { TableName } from '../../../core/market/rows.ts';
import { memoize } from '../../../core/memoize.ts';
import { TABLE_NAMES, TABLES } from '../../tables.ts';
import { keyOf, unorderedKey } from '../values/key.ts';
import { parseHeader } from './headers.ts';

// Other names of the tables' columns. Where a file has two names for one column, the earlier one here is read.

const AS_OF =
  'as of date, as of, as at, close of business date, cob date, business date, valuation date, value date, observation date, effective date, day, dt, dates, datum, datetime, timestamp, stichtag, handelstag, kursdatum, bewertungstag, bewertungsdatum, fecha';
const QUOTED_ON = `price date, pricing date, trade date, trading date, quote date, close date, ${AS_OF}`;
const ANY_ID = 'security id, sec id, identifier, instrument id';
const BOND_ID = `${ANY_ID}, bond id, isin, isin code, id isin, isin number, code isin, bond isin, security isin, cusip, id cusip, sedol, figi, ric, wkn, code, security, instrument, bond, ticker, symbol`;
const EQUITY_ID = `${ANY_ID}, ticker, symbol, ticker symbol, issuer ticker, emittententicker, stock symbol, ric, isin, isin code, cusip, sedol, code, security, instrument, stock`;
/** These name the security's own currency, so they are preferred to a plain "Currency", which may be a fund's. */
const OWN_CURRENCY =
  'market currency, local currency, local ccy, principal currency, bond currency, security currency, issue currency, denomination currency, nominal currency, marktwahrung';
const CURRENCY =
  'price currency, quote currency, ccy, crncy, curr, cur, currency code, iso currency, trading currency, devise, wahrung';
const NAME =
  'security name, holding name, description, security des, security description, instrument name, long name, short name, bezeichnung, libelle, nom';
const AMOUNT =
  'amount outstanding, amt outstanding, amt out, outstanding, outstanding amount, amount in issue, total amount in issue, nominal outstanding, par outstanding, face outstanding, nominal amount, par amount, face amount, nominal, notional, amt, outstanding nominal, outstanding face, outstanding par, face value outstanding, par amount outstanding, face amount outstanding, nominal amount outstanding, principal outstanding, current amount, issue size, encours, umlaufvolumen, ausstehendes volumen, nominalbetrag, betrag, montant';
const LAST = 'px last, last price, last, closing price, close price';
const VALID_FROM = 'effective from, from date';
const FIXING = 'fixing label, fixing name, snap';

const SYNONYMS: Record<TableName, Partial<Record<string, string>>> = {
  bonds: {
    id: BOND_ID,
    isin: 'isin code, id isin, isin number',
    valid_from: VALID_FROM,
    name: `bond name, gilt name, ${NAME}`,
    issuer: 'issuer name, borrower, company, emittent, emetteur',
    country:
      'country code, cntry, ctry, country iso, issuer country, country of risk, cntry of risk, country of issue, country name, country full name, country iso code, cntry issue iso, country of domicile, land, pays',
    currency: CURRENCY,
    issuer_type: 'type of issuer, issuer category, issuer class',
    coupon:
      'cpn, coupon rate, cpn rate, interest rate, annual coupon, kupon, zinssatz, taux, taux nominal, taux du coupon',
    coupon_type: 'cpn typ, cpn type, interest type',
    frequency:
      'freq, cpn freq, coupon freq, coupon frequency, coupon frequency months, frequency months, payment frequency, coupons per year, payments per year, cpn frequency, cpn freq des, pay freq, pay frequency, payment freq, pmt freq, interest frequency, periodicity, zinstermine pro jahr, frequence',
    day_count:
      'day cnt, day cnt des, day count convention, day count basis, dcc, day count fraction, day count method, day count conv, day basis, accrual basis, interest basis, basis, zinsmethode',
    issue_date:
      'issue dt, first issue date, date of issue, issuance date, issued, issue, issued on, original issue date, emissionsdatum, emissionstag, date d emission',
    dated_date:
      'dated, dated dt, interest accrual date, accrual date, int acc dt, accrual start date, first accrual date, interest start date, interest commencement date, zinslaufbeginn',
    end_of_month: 'eom, eom rule, end of month rule',
    call_prices: 'call price, next call price, nxt call px',
    kind: '',
    first_coupon_date: 'first cpn dt, first cpn date, first coupon, first cpn, 1st coupon date, first payment date',
    maturity_date:
      'maturity, maturity dt, mat date, mat dt, mat, mty, final maturity, final maturity date, redemption date, redemption, matures, mty date, due date, falligkeit, endfalligkeit, echeance, date d echeance',
    call_dates: 'call date, call schedule, next call date, nxt call dt, first call date',
    put_dates: 'put date, put schedule, next put date, nxt put dt',
    float_date: 'floating date, floating from',
    ex_dividend_days: 'ex div days, ex days, ex coupon days',
    market: 'market issue, market of issue, issue market, mkt of distrib',
    flags: 'flag, features',
    amount: `${AMOUNT}, amount issued, amt issued, issued amount, issue amount, size, emissionsvolumen, volumen`,
  },
  amounts: {
    date: AS_OF,
    id: BOND_ID,
    amount: `${AMOUNT}, face value, par value`,
    stripped: 'amount stripped, stripped amount, amt stripped',
    currency: CURRENCY,
  },
  ratings: {
    date: `rating date, action date, ${AS_OF}`,
    id: BOND_ID,
    agency: 'rating agency, rater',
    rating: 'credit rating, long term rating, rtg, grade',
  },
  prices: {
    date: QUOTED_ON,
    id: BOND_ID,
    bid: 'px bid, bid price, bid px, price bid, clean bid, bid clean, bid clean price, clean bid price, geldkurs',
    ask: 'px ask, ask price, ask px, price ask, clean ask, ask clean, ask clean price, clean ask price, offer, offer price, px offer, briefkurs',
    price: `clean price, price clean, local price, clean, px mid, mid, mid price, price mid, px, ${LAST}, close, kurs, schlusskurs, prix, cours`,
    fixing: FIXING,
    accrued: 'accrued interest, accrued int, int acc, acc int, ai',
    yield: 'ytm, yld, yield to maturity, yld ytm mid, yld ytm bid, gross redemption yield, gry',
    dirty_price:
      'dirty, px dirty, px dirty mid, px dirty bid, dirty mid, dirty bid, full price, gross price, invoice price, all in price, price incl accrued, price including accrued, kurs inkl stuckzinsen',
    price_type:
      'price basis, quote type, quote basis, quotation type, quotation, clean dirty, clean or dirty, side, price side',
    currency: CURRENCY,
  },
  fx: {
    date: `fixing date, rate date, time period, ${QUOTED_ON}`,
    base: 'base cur, base currency, base ccy, from currency, from ccy, from, ccy1, foreign currency, unit currency, currency1, currency, ccy, currency code',
    quote:
      'quote cur, quote currency, quote ccy, to currency, to ccy, to, ccy2, counter currency, term currency, terms, currency, ccy, currency code',
    per: 'unit multiplier, units, unit, per unit, per units, number of units, currency units, base units, quantity, nominal, amount, multiplier, factor, scale, ratio, einheit, einheiten, menge',
    pair: 'currency pair, ccy pair, fx pair, cross, ticker, symbol',
    spot: `spot rate, fx rate, exchange rate, rate, fx, mid, px mid, ${LAST}, close, price, zuletzt, obs value`,
    forward_3m:
      '3m forward, fwd 3m, 3m fwd, 3m outright, outright 3m, 3m forward rate, 3 month forward, three month forward, 3m forward outright, forward rate 3m, forward rate, outright, forward, fwd, 3m',
    fixing: FIXING,
  },
  members: {
    date: `rebalance date, ${AS_OF}`,
    parent: 'parent index, parent id, universe, benchmark, index',
    id: `${BOND_ID}, member, constituent`,
  },
  equities: {
    id: EQUITY_ID,
    valid_from: VALID_FROM,
    name: `company, company name, bank, ${NAME}`,
    exchange: 'mic, exchange mic, primary exchange, primary listing, listing, exch, exchange code',
    share_type: 'share class, security type, security typ, stock type, type',
    industry: 'industry name, factset industry, sub industry, industry group, sector',
    currency: CURRENCY,
  },
  closes: {
    date: QUOTED_ON,
    id: EQUITY_ID,
    close: `${LAST}, close last, px close, closing, price, local price, px, zuletzt, kurs, schlusskurs, cours`,
    volume: 'px volume, vol, shares traded, traded volume, trading volume',
    traded_value: 'value traded, turnover, trading value',
    currency: CURRENCY,
  },
  floats: {
    date: `float date, ${AS_OF}`,
    id: EQUITY_ID,
    free_float_shares:
      'free float, float shares, shares float, floating shares, ff shares, float, eqy float, public float, shares free float',
  },
  events: {
    date: `ex date, ex dividend date, ex div date, ex dt, event date, ${AS_OF}`,
    id: `${BOND_ID}, stock, old id, old isin, old ticker, old symbol, old cusip`,
    type: 'event, event type, action, action type, corporate action',
    price: 'redemption price, call price, subscription price',
    share: 'take up, participation',
    ratio: 'split ratio',
    amount: 'dividend, dividends, dividend amount, dividend per share, dps, cash amount, amt',
    currency: CURRENCY,
    new_id: 'new isin, new ticker, new symbol, new cusip, new security',
    dividend_type: 'div type, dvd type, distribution type, dividend kind',
    announced: 'announcement date, announced date, announce date, declared date, declaration date',
  },
  attributes: {
    date: `${AS_OF}, valid from, ${VALID_FROM}`,
    id: `${BOND_ID}, ticker symbol, stock symbol, stock`,
    attribute: 'attribute name, attr',
    value: 'attribute value',
  },
  published: {
    date: QUOTED_ON,
    index: 'index id, index name, index ticker, ric, ticker',
    level: `index level, published level, closing level, index value, value, ${LAST}, close, price, zuletzt`,
  },
  constituents: {
    date: `rebalance date, rebalance day, ${AS_OF}`,
    index: 'index id, index ticker, index ric, index isin, index name, index code',
    id: `${BOND_ID}, member, constituent, component, stock`,
    weight: 'index weight, weighting, weights, wgt, wt, closing weight, market value weight, percent weight, gewicht',
  },
  holidays: {
    date: 'holiday date, day',
    calendar: 'calendar id, calendar code, exchange, mic, market',
    status: 'state, open closed',
  },
};

/** The columns that count money or shares, and so may come in thousands or millions. */
export const QUANTITIES = ['amount', 'stripped', 'free_float_shares', 'volume', 'traded_value'];

/** Columns that are not stored, but affect how the stored columns are read. */
export const QUALIFIERS: Partial<Record<TableName, readonly string[]>> = {
  bonds: ['kind'],
  amounts: ['currency'],
  prices: ['dirty_price', 'price_type', 'currency'],
  closes: ['currency'],
  fx: ['per'],
};

export interface Synonym {
  column: string;
  /** Lower is better: 0 for the column's own name. */
  rank: number;
}

/** The columns that a file may give: the table's own, its qualifiers, and for FX a `pair` in place of base and quote. */
export function readableColumns(table: TableName): string[] {
  return [...new Set([...Object.keys(TABLES[table].columns), ...Object.keys(SYNONYMS[table])])];
}

const namesOf = memoize((table: TableName): Record<'byKey' | 'byWords', Map<string, Synonym[]>> => {
  const names = readableColumns(table).flatMap((column) => {
    const preferred = column === 'currency' && table !== 'events' ? OWN_CURRENCY.split(',') : [];
    return [...preferred, column, ...(SYNONYMS[table][column]?.split(',') ?? [])]
      .filter(Boolean)
      .map((name, at) => ({ name, column, rank: at < preferred.length ? -0.5 : at - preferred.length }));
  });
  return {
    byKey: Map.groupBy(names, ({ name }) => keyOf(name)),
    byWords: Map.groupBy(names, ({ name }) => unorderedKey(name)),
  };
});

/** The columns of a table that a header may stand for. */
export function synonymsOf(table: TableName, header: string): Synonym[] {
  const { key, unordered } = parseHeader(header);
  const { byKey, byWords } = namesOf(table);
  return byKey.get(key) ?? byWords.get(unordered) ?? [];
}

export function columnsNamedBy(header: string, tables: readonly TableName[] = TABLE_NAMES): string[] {
  return tables.flatMap((table) => synonymsOf(table, header)).map(({ column }) => column);
}
