import { sleeveFinder, universesOf } from '../../../core/analysis/placement.ts';
import { versionOn } from '../../../core/formulas/rulebook.ts';
import type { Bond } from '../../../core/market/bond.ts';
import { BONDS, type SecurityKind } from '../../../core/market/kinds.ts';
import type { Security } from '../../../core/market/security.ts';
import { bucketMap, type BucketMap } from './bucket-map.ts';
import { curve, type Curve } from './curve.ts';
import { liquidityMap, type LiquidityMap } from './liquidity-map.ts';
import { ranking, type Ranking } from './ranking.ts';
import { stockLimits, type StockLimits } from './stock-limits.ts';
import type { Drawn, SleeveSubject, Subject } from './subject.ts';
import { termMap, type TermMap } from './term-map.ts';

/** An index of indices has a few fixed weights, which its grid shows in full. */
interface NoPicture {
  kind: 'none';
}

export type SleevePicture = NoPicture | LiquidityMap | BucketMap | TermMap | StockLimits | Curve | Ranking;

export interface Sleeves {
  kind: 'sleeves';
  sleeves: { name: string; share: number; selected: number; members: number; picture: SleevePicture }[];
}

export type Picture = SleevePicture | Sleeves;

/** A selection's candidates are all of the kind that its formula holds. */
function holding<Item extends Security>(_kind: SecurityKind<Item>, subject: SleeveSubject): SleeveSubject<Item> {
  return subject as SleeveSubject<Item>;
}

function drawBonds(subject: SleeveSubject<Bond>): Drawn<SleevePicture> {
  const { breakdown } = subject.sleeve;
  if (breakdown.rule === 'ranked') return ranking(subject, breakdown);
  if (breakdown.rule === 'liquidity-score') return liquidityMap(subject, breakdown);
  return breakdown.rule === 'stratified-sample' ? bucketMap(subject, breakdown) : termMap(subject);
}

/** The picture follows from the rules that the definition uses, never from the index's id. */
function drawSleeve(subject: SleeveSubject): Drawn<SleevePicture> {
  const {
    sleeve: { breakdown },
    selection,
    definition,
  } = subject;
  switch (definition.formula) {
    case 'composite':
      return { picture: { kind: 'none' }, cellOf: () => null };
    case 'divisor': {
      const limits = stockLimits(subject, definition);
      return breakdown.rule === 'ranked' ? ranking(subject, breakdown, limits.picture) : limits;
    }
    case 'periodic':
    case 'direct':
      return drawBonds(holding(BONDS, subject));
    case 'yield': {
      const ofBonds = holding(BONDS, subject);
      return breakdown.rule === 'bracket' && selection.sleeves.length === 1
        ? curve(ofBonds, breakdown, definition)
        : drawBonds(ofBonds);
    }
  }
}

export function drawPicture(subject: Subject): Drawn<Picture> {
  const { run, selection } = subject;
  const { sleeves } = selection;
  const definition = versionOn(run.definition, run.rulebook, selection.rebalanceDay);
  const candidates = selection.candidates();
  const universes = universesOf(selection, definition);
  if (sleeves.length === 1)
    return drawSleeve({
      ...subject,
      definition,
      sleeve: sleeves[0],
      universe: universes[0],
      candidates,
      keyOf: (label) => label,
    });

  const sleeveOf = sleeveFinder(run, selection, universes);
  const drawn = sleeves.map((sleeve, position) => ({
    sleeve,
    ...drawSleeve({
      ...subject,
      definition,
      sleeve,
      universe: universes[position],
      candidates: candidates.filter((candidate) => sleeveOf(candidate) === sleeve.name),
      keyOf: (label) => `${sleeve.name}: ${label}`,
    }),
  }));
  return {
    picture: {
      kind: 'sleeves',
      sleeves: drawn.map(({ sleeve: { name, share, steps }, picture }, position) => ({
        ...{ name, share, picture },
        selected: steps[steps.length - 1].left,
        members: universes[position].size,
      })),
    },
    cellOf: (candidate) => drawn.find(({ sleeve }) => sleeve.name === sleeveOf(candidate))?.cellOf(candidate) ?? null,
  };
}
