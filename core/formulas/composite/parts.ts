import { type Day, iso } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import { IndexPart, type PartHistory } from '../../market/index-part.ts';
import type { Market } from '../../market/market.ts';
import { Shortfall } from '../../market/shortfall.ts';
import { lazy } from '../../memoize.ts';
import { sum } from '../../numbers/sums.ts';
import { all } from '../../rules/selections/all.ts';
import type { Sleeve } from '../../selection/sleeve.ts';
import { allOf, figure } from '../../words.ts';
import { type CompositeIndex, type PartSource, weightsOf } from './schema.ts';

const percent = (weight: number): string => `${figure(100 * weight)}%`;

/** Completes a definition with the source of each of its parts, and with the rules that select and weigh them. */
export function withParts(definition: CompositeIndex, found: readonly PartSource[]): CompositeIndex {
  const written = weightsOf(definition.parts);
  const total = sum(written, (weight) => weight);
  const sources = found.map((source, at) => ({ ...source, weight: written[at] / total }));
  const weights = new Map(sources.map(({ id, weight }) => [id, weight]));
  const inWords = sources.map(
    ({ id, name, weight, rules }) =>
      `${percent(weight)} ${rules ? `${id} (${name})` : `the published levels of ${id}`}`,
  );
  const sleeve: Sleeve<IndexPart> = {
    name: 'Parts',
    universe: [
      {
        ...{ rule: 'part', title: 'Part', section: null, needs: 'an index that the definition names' },
        prepare:
          () =>
          ({ id }) => ({
            passed: weights.has(id),
            seen: () => (weights.has(id) ? 'a part' : 'not a part of this version'),
          }),
      },
    ],
    screens: [],
    selection: { ...all<IndexPart>().parse({ rule: 'all' }), text: 'Every part is held.' },
    weighting: {
      ...{ rule: 'fixed', title: 'Fixed weights', section: null, cause: 'drift', ignoresSize: true },
      text: `Each rebalance resets the index to ${allOf(inWords)}.`,
      weigh: (selected) => selected.map(({ id }) => weights.get(id) ?? 0),
      coverageCaveat: (selected) =>
        selected.flatMap(({ id, history }) => history().caveats.map((caveat) => `${id}: ${caveat}`)).join('; ') || null,
    },
  };
  return { ...definition, sources, sleeves: [sleeve] };
}

/** Names the part in a failure to calculate it. */
function historyOf(source: PartSource, market: Market): PartHistory {
  const calculate = market.indices.historyOf;
  if (!calculate) throw new RangeError('This market cannot calculate the parts of an index');
  try {
    return calculate(source, market);
  } catch (error) {
    if (!(error instanceof Failure) || error.code === 'cancelled' || error.code === 'bad-workspace') throw error;
    const start = `The part ${source.id} has no levels.`;
    throw error instanceof Shortfall
      ? new Shortfall(`${start} ${error.message}`, error.remedy, error.tables, `${start} ${error.gist}`, error.wants)
      : new Failure(error.code, `${start} ${error.message}`, error.remedy);
  }
}

/** The market with the parts of all these versions in it. */
export function marketWithParts(versions: readonly CompositeIndex[], market: Market): Market {
  const parts = new Map<string, IndexPart>();
  for (const source of versions.flatMap(({ sources }) => sources)) {
    const earlier = parts.get(source.id)?.source;
    if (!earlier)
      parts.set(
        source.id,
        new IndexPart(
          source,
          lazy(() => historyOf(source, market)),
        ),
      );
    else if (earlier.rules?.key !== source.rules?.key || earlier.currency !== source.currency)
      throw new Failure(
        'bad-definition',
        `Two versions of ${versions[0].id} have a part ${source.id}, but with different rules.`,
        'Give the changed part an id of its own, so that the earlier levels stay as they are.',
      );
  }
  return market.over(market.data, { ...market.indices, parts });
}

/** A part is carried over its own holidays and gaps, but never beyond its history. */
export function requireHistory(part: IndexPart, day: Day): void {
  const { first, last, through } = part.span();
  if (day >= first && day <= through) return;
  const span = `its levels run from ${iso(first)} to ${iso(last)}`;
  throw new Shortfall(
    `The part ${part.id} has no level on ${iso(day)}: ${span}.`,
    'Choose dates inside those, or import more of its data.',
    part.source.rules ? [] : ['published'],
    `The part ${part.id} has no level: ${span}.`,
  );
}

/** The days that every part's history covers. */
export function sharedSpan(parts: readonly IndexPart[]): { first: Day; last: Day } {
  const spans = parts.map((part) => part.span());
  const first = Math.max(...spans.map((span) => span.first));
  const last = Math.min(Math.max(...spans.map((span) => span.last)), ...spans.map((span) => span.through));
  if (first <= last) return { first, last };
  const each = parts.map(({ id }, at) => `${id} covers ${iso(spans[at].first)} to ${iso(spans[at].last)}`);
  const cause = `The parts have no day in common: ${allOf(each)}.`;
  throw new Shortfall(cause, 'Import data for the same dates.', [], cause);
}
