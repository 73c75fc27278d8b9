import { type Day, iso } from '../dates/day.ts';
import type { Failure } from '../failure.ts';
import { valueOf } from '../fields/field.ts';
import { FIELDS } from '../fields/registry.ts';
import type { Bond } from '../market/bond.ts';
import type { Equity } from '../market/equity.ts';
import type { Market } from '../market/market.ts';
import type { Pricer } from '../market/pricer.ts';
import { AGENCIES } from '../market/rows.ts';
import type { Security } from '../market/security.ts';
import { tidy } from '../numbers/amounts.ts';
import { counted } from '../words.ts';
import { changeAsText, exactAmount, type MarketChange, type NewIssue, refusal, type Shift } from './change.ts';
import { newIssue } from './new-issue.ts';
import { type Revised, revisedMarket } from './revised-market.ts';
import {
  amountsMoved,
  pricesMoved,
  ratingsMoved,
  withClosesMoved,
  withFacts,
  withFloatsMoved,
  withTradingMoved,
} from './shifted.ts';

export interface Applied {
  market: Market;
  /** The securities that it changed or added, as they now are. */
  touched: readonly Security[];
  /** "a tap of EUR 1.2bn of Bund 2% 2029 (to 21.2bn)". The security `own` is not named. */
  inWords: (own?: Security) => string;
}

interface Scene {
  /** The market before the change, as the index reads it. */
  pricer: Pricer;
  day: Day;
  refuse: (cause: string, remedy: string) => Failure;
}

type Made = Revised & Pick<Applied, 'inWords'>;

const LONGEST_LIFE_DAYS = 36_600;
const ANOTHER = 'Choose another security, or another day.';

/** Rounds the way that the change goes, so that the figure shown is never short of the real one. */
function beyond(value: number, by: number, unit: number): number {
  return tidy((by > 0 ? Math.ceil : Math.floor)(tidy(value / unit)) * unit);
}

function amountBeyond(amount: number, by: number): string {
  return exactAmount(beyond(amount, by, Math.max(1, 10 ** (Math.floor(Math.log10(amount)) - 4))));
}

/** With its id if the two have the same name. */
export function nameBeside(other: Security | undefined, security: Security, day: Day): string {
  return other?.name(day) === security.name(day) ? security.nameAndId(day) : security.name(day);
}

function securityIn(id: string, { pricer: { market }, refuse }: Scene): Bond | Equity {
  const found = market.security(id);
  if (found) return found;
  throw refuse(`the workspace has no security with the id ${id}`, 'Use an id from the bonds or equities table.');
}

/** The security among those that the change can apply to. */
function oneAmong<Item>(all: ReadonlyMap<string, Item>, id: string, scene: Scene, remedy: string): Item {
  const security = securityIn(id, scene);
  const found = all.get(security.id);
  if (found) return found;
  throw scene.refuse(`${security.nameAndId(scene.day)} is a ${security.kind}`, remedy);
}

const bondIn = (id: string, scene: Scene): Bond =>
  oneAmong(scene.pricer.market.bonds(), id, scene, 'Move its price or its free float, or choose a bond.');
const stockIn = (id: string, scene: Scene): Equity =>
  oneAmong(scene.pricer.market.equities(), id, scene, 'Tap it, or buy some back.');

/** Issued, and not yet gone. */
export function isLive(security: Security, day: Day): boolean {
  const [issued, maturity] = [FIELDS.issue_date, FIELDS.maturity].map((field) => valueOf(field, security, day));
  return (issued ?? -Infinity) <= day && Math.min(maturity ?? Infinity, security.ending?.date ?? Infinity) > day;
}

export function notchesOf(bond: Bond, day: Day): number[] {
  return AGENCIES.flatMap((agency) => bond.rating(agency, day)?.notch ?? []);
}

function tapped({ subject, by }: Shift, scene: Scene): Made {
  const { pricer, day, refuse } = scene;
  const bond = bondIn(subject, scene);
  const [amount, { currency }] = [bond.grossAmount(day), bond.terms(day)];
  if (!isLive(bond, day)) throw refuse(`${bond.nameAndId(day)} is not outstanding on ${iso(day)}`, ANOTHER);
  if (amount === null)
    throw refuse(`${bond.nameAndId(day)} has no amount on ${iso(day)}`, 'Import one in the amounts table.');
  if (amount + by < 0)
    throw refuse(
      `only ${currency} ${exactAmount(amount)} of ${bond.nameAndId(day)} is outstanding on ${iso(day)}`,
      'Buy back that much at most.',
    );
  return {
    bonds: [withFacts(bond, amountsMoved(bond, by, day), pricer.market)],
    inWords: (own) =>
      `a ${by > 0 ? 'tap' : 'buyback'} of ${amount + by === 0 ? 'all ' : ''}${currency} ${exactAmount(Math.abs(by))}${own?.id === bond.id ? '' : ` of ${nameBeside(own, bond, day)}`}${amount + by === 0 ? '' : ` (to ${amountBeyond(amount + by, by)})`}`,
  };
}

function rerated({ subject, by }: Shift, scene: Scene): Made {
  const { pricer, day, refuse } = scene;
  const { market } = pricer;
  const keyOf = (name: string | null): string | undefined => name?.toLowerCase().replace(/\s+/g, ' ');
  const [isOneBond, wanted] = [market.security(subject) !== undefined, keyOf(subject)];
  const own = isOneBond
    ? [bondIn(subject, scene)]
    : [...market.bonds().values()].filter((bond) => keyOf(bond.terms(day).issuer) === wanted);
  if (own.length === 0)
    throw refuse(`no bond has the issuer or the id "${subject}"`, 'Spell the issuer as the bonds table does.');
  const name = isOneBond ? own[0].name(day) : (own[0].terms(day).issuer ?? subject);
  const rated = own.filter((bond) => isLive(bond, day) && notchesOf(bond, day).length > 0);
  if (rated.length === 0)
    throw refuse(`${name} has no outstanding bond with a rating on ${iso(day)}`, 'Import one in the ratings table.');
  if (by > 0 && rated.every((bond) => Math.max(...notchesOf(bond, day)) === 1))
    throw refuse(`${name} has the highest rating already`, 'Choose another issuer, or a downgrade.');
  return {
    bonds: rated.map((bond) => withFacts(bond, ratingsMoved(bond, by, day), market)),
    inWords: (about) =>
      `${by > 0 ? 'an upgrade' : 'a downgrade'}${about?.id === subject ? '' : ` of ${name}`} by ${counted(Math.abs(by), 'notch', 'notches')} at every agency`,
  };
}

function moveInWords({ by }: Shift, what: string, security: Security, day: Day, to: string): Applied['inWords'] {
  return (own) =>
    `a ${by > 0 ? 'rise' : 'fall'} of ${Math.abs(by)}% in ${own?.id === security.id ? `its ${what}` : `the ${what} of ${nameBeside(own, security, day)}`}${to && ` (to ${to})`}`;
}

function movedPrice(price: number, by: number): string {
  return beyond((price * (100 + by)) / 100, by, price < 10 ? 0.0001 : 0.01).toFixed(price < 10 ? 4 : 2);
}

const PRICE_MOVES: Record<(Bond | Equity)['kind'], (change: Shift, scene: Scene) => Made> = {
  bond(change, scene) {
    const [{ pricer, day }, bond] = [scene, bondIn(change.subject, scene)];
    return {
      bonds: [withFacts(bond, pricesMoved(bond, change.by, day), pricer.market)],
      inWords: moveInWords(change, 'price', bond, day, movedPrice(pricer.price(bond, day), change.by)),
    };
  },
  stock(change, scene) {
    const [{ pricer, day }, stock] = [scene, stockIn(change.subject, scene)];
    const to = `${stock.terms(day).currency} ${movedPrice(pricer.close(stock, day).price, change.by)}`;
    return { stocks: [withClosesMoved(stock, change.by, day)], inWords: moveInWords(change, 'price', stock, day, to) };
  },
};

function repriced(change: Shift, scene: Scene): Made {
  const { pricer, day, refuse } = scene;
  const security = securityIn(change.subject, scene);
  if (!security.quotation(pricer, day))
    throw refuse(`${security.nameAndId(day)} has no price on or before ${iso(day)}`, ANOTHER);
  return PRICE_MOVES[security.kind](change, scene);
}

function stockMoved(change: Shift, scene: Scene): Made {
  const { day, refuse } = scene;
  const { kind, subject, by } = change;
  const stock = stockIn(subject, scene);
  if (kind === 'trading')
    return {
      stocks: [withTradingMoved(stock, by)],
      inWords: moveInWords(change, 'mean daily traded value', stock, day, ''),
    };
  const shares = stock.floatOn(day)?.free_float_shares;
  if (shares === undefined)
    throw refuse(`${stock.nameAndId(day)} has no free float on ${iso(day)}`, 'Import one in the floats table.');
  const to = `${amountBeyond((shares * (100 + by)) / 100, by)} shares`;
  return { stocks: [withFloatsMoved(stock, by, day)], inWords: moveInWords(change, 'free float', stock, day, to) };
}

function issued(change: NewIssue, scene: Scene): Made {
  const { pricer, day, refuse } = scene;
  const { subject, coupon, maturity, amount, price } = change;
  const model = bondIn(subject, scene);
  if (!isLive(model, day)) throw refuse(`${model.nameAndId(day)} is not outstanding on ${iso(day)}`, ANOTHER);
  if (maturity <= day || maturity > day + LONGEST_LIFE_DAYS)
    throw refuse(
      `a bond issued on ${iso(day)} cannot mature on ${iso(maturity)}`,
      'Give a maturity within 100 years after that day.',
    );
  return {
    ...newIssue(change, model, pricer.market, day),
    inWords: () =>
      `a new issue of ${model.terms(day).currency} ${exactAmount(amount)}, ${coupon}% to ${iso(maturity)} at ${price}, by the issuer of ${model.name(day)}`,
  };
}

const SHIFTS = { amount: tapped, rating: rerated, price: repriced, float: stockMoved, trading: stockMoved };

/** Makes the change on `day`, to last. The pricer's own market stays as it is. */
export function applyChange(change: MarketChange, pricer: Pricer, day: Day): Applied {
  const scene: Scene = { pricer, day, refuse: (cause, remedy) => refusal(changeAsText(change), cause, remedy) };
  const { inWords, ...revised } = change.kind === 'issue' ? issued(change, scene) : SHIFTS[change.kind](change, scene);
  return { market: revisedMarket(pricer.market, revised), touched: revised.bonds ?? revised.stocks ?? [], inWords };
}
