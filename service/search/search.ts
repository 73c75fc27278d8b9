import { iso } from '../../core/dates/day.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Bond } from '../../core/market/bond.ts';
import type { Equity } from '../../core/market/equity.ts';
import type { Market } from '../../core/market/market.ts';
import { memoizeWeakly } from '../../core/memoize.ts';
import { lowest } from '../../core/order.ts';
import { readableDefinition } from '../backtests/saved.ts';
import { indicesOf } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { closeness, fold, type Folded, type Terms } from './matching.ts';

export interface Hit {
  kind: 'index' | 'backtest' | 'bond' | 'stock';
  id: string;
  name: string;
  /** Its other identifiers, or its main terms. */
  detail: string;
  /** Set if the search text is a known misprint of an identifier. */
  note?: string;
}

export interface SearchResult {
  hits: Hit[];
  /** How many match in all. */
  count: number;
}

interface Findable extends Terms {
  hit: Hit;
  misprint?: { key: string; rightKey: string; note: string };
}

const MOST_HITS = 40;

type Texts = (string | null | undefined)[];
const present = (texts: Texts): string[] => [...new Set(texts.filter((text): text is string => Boolean(text)))];

function findable(hit: Omit<Hit, 'detail'>, detail: Texts, labels: Texts, about: Texts): Findable {
  return {
    hit: { ...hit, detail: present(detail).join(' · ') },
    labels: present(labels).map(fold),
    about: fold(present(about).join(' ')).words,
  };
}

function indexTerms({ id, name, family, description, identifiers }: Definition): Findable {
  const { isin, isin_as_printed: printed, ric, wkn, ticker } = identifiers;
  const detail = [family, isin, ric && `RIC ${ric}`, wkn && `WKN ${wkn}`];
  const terms = findable(
    { kind: 'index', id, name },
    detail,
    [id, name, isin, printed, ric, wkn, ticker],
    [family, description],
  );
  if (printed === undefined || isin === undefined) return terms;
  const slip = printed.replaceAll('O', '0') === isin.replaceAll('O', '0') ? ', with the letter O for a zero' : '';
  const note = `The guideline prints ${printed}${slip}. The right ISIN, whose check digit holds, is ${isin}.`;
  return { ...terms, misprint: { key: fold(printed).key, rightKey: fold(isin).key, note } };
}

/** A security is found by its earlier names too, and shown under its latest. */
function bondTerms(bond: Bond): Findable {
  const { id, versions } = bond;
  const { isin, issuer, currency, coupon, maturity_date: maturity } = bond.terms(Infinity);
  const due = maturity === null ? 'perpetual' : iso(maturity);
  return findable(
    { kind: 'bond', id, name: bond.name(Infinity) },
    [isin === id ? null : isin, issuer, `${currency} ${coupon}% ${due}`],
    [id, ...versions.rows.flatMap((terms) => [terms.name, terms.isin])],
    [issuer, currency, due.slice(0, 4)],
  );
}

function stockTerms(stock: Equity): Findable {
  const { id, versions } = stock;
  const { exchange, industry, currency } = stock.terms(Infinity);
  const labels = [id, ...versions.rows.map(({ name }) => name)];
  return findable({ kind: 'stock', id, name: stock.name(Infinity) }, [exchange, industry, currency], labels, []);
}

function backtestsIn(session: Session): Findable[] {
  return session.workspace.backtests.all().flatMap(({ id, name, copiedFrom }) => {
    const definition = readableDefinition(session, id);
    const detail = [copiedFrom && `Copied from ${copiedFrom}`];
    return definition ? findable({ kind: 'backtest', id, name }, detail, [id, name], [definition.description]) : [];
  });
}

const securitiesIn = memoizeWeakly((market: Market): Findable[] => [
  ...Array.from(market.equities().values(), stockTerms),
  // Those that matured long ago come last.
  ...[...market.bonds().values()]
    .sort(lowest((bond) => -(bond.terms(Infinity).maturity_date ?? Infinity)))
    .map(bondTerms),
]);

/** The guidelines call an index "Solactive … Index", and a terminal "… Index". */
function withoutBrand({ words }: Folded): Folded {
  return fold(
    words.filter((word, at) => !(at === 0 && word === 'solactive') && !(at > 0 && word === 'index')).join(' '),
  );
}

function matching(query: Folded, candidates: readonly Findable[]): { hit: Hit; rank: number }[] {
  return candidates.flatMap((candidate) => {
    const { hit, misprint } = candidate;
    const rank = closeness(query, candidate);
    if (rank === undefined) return [];
    const isMisprint =
      misprint?.key.includes(query.key) && !misprint.rightKey.includes(query.key) && /\d/.test(query.key);
    return [{ rank, hit: misprint && isMisprint ? { ...hit, note: misprint.note } : hit }];
  });
}

/** Returns the closest matches first, with indices before securities in a tie. An empty search lists every index. */
export function search(session: Session, text: string): SearchResult {
  const query = fold(text);
  const indices = indicesOf(session).map(indexTerms);
  const ofIndex = withoutBrand(query);
  const isBlank = text.trim() === '' || query.key === 'solactive';
  const found = [
    ...(isBlank ? indices.map(({ hit }) => ({ hit, rank: 0 })) : matching(ofIndex, indices)),
    ...(query.key === '' ? [] : matching(query, [...backtestsIn(session), ...securitiesIn(session.market())])),
  ].sort(lowest(({ rank }) => rank));
  return { hits: found.slice(0, MOST_HITS).map(({ hit }) => hit), count: found.length };
}
