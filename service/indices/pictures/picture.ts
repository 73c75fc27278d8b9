import { selectionBefore } from '../../../core/analysis/periods.ts';
import { Bond } from '../../../core/market/bond.ts';
import type { Security } from '../../../core/market/security.ts';
import type { Candidate } from '../../../core/selection/verdict.ts';
import { bucketMap, type BucketMap } from './bucket-map.ts';
import { curve, type Curve } from './curve.ts';
import { liquidityMap, type LiquidityMap } from './liquidity-map.ts';
import { stockLimits, type StockLimits } from './stock-limits.ts';
import type { Drawn, SleeveSubject, Subject } from './subject.ts';
import { termMap, type TermMap } from './term-map.ts';

export type SleevePicture = LiquidityMap | BucketMap | TermMap | StockLimits | Curve;

export interface Sleeves {
  kind: 'sleeves';
  sleeves: { name: string; share: number; selected: number; members: number; picture: SleevePicture }[];
}

export type Picture = SleevePicture | Sleeves;

/** The picture follows from the rules that the definition uses, never from the index's id. */
function drawSleeve(subject: SleeveSubject): Drawn<SleevePicture> {
  const { sleeve, candidates, selection, run } = subject;
  const { working } = sleeve;
  if (run.definition.formula === 'divisor') return stockLimits(subject, run.definition);
  if (working.rule === 'liquidity-score')
    return liquidityMap({ ...subject, selection: { ...selection, candidates: () => [...candidates] } }, working);
  if (working.rule === 'stratified-sample') return bucketMap(subject, working);
  if (working.rule === 'bracket' && run.definition.formula === 'yield' && selection.sleeves.length === 1)
    return curve(subject, working, run.definition);
  return termMap(subject);
}

/** From the verdicts, since a member may have no price to weigh it by. */
function universesOf({ run, selection }: Subject): Set<Security>[] {
  return selection.sleeves.map(({ candidates }, position) => {
    const screens = run.definition.sleeves[position].universe.length;
    return new Set(candidates().flatMap(({ security, stepsPassed }) => (stepsPassed >= screens ? [security] : [])));
  });
}

/** A holding that is in no universe any more stays with the sleeve that chose it, or that chose the bond it replaced. */
function sleeveFinder(
  { run, selection }: Subject,
  universes: readonly Set<Security>[],
): (candidate: Candidate) => string {
  const chosenBy = new Map<string, string>();
  const chosen = [...(selectionBefore(run, selection)?.candidates() ?? []), ...selection.candidates()];
  for (const { security, sleeve } of chosen.filter(({ selected }) => selected)) {
    const successor = security instanceof Bond ? security.ending?.new_id : null;
    for (const id of successor ? [security.id, successor] : [security.id]) chosenBy.set(id, sleeve);
  }
  return ({ security, sleeve }) =>
    universes.some((universe) => universe.has(security)) ? sleeve : (chosenBy.get(security.id) ?? sleeve);
}

export function drawPicture(subject: Subject): Drawn<Picture> {
  const { sleeves } = subject.selection;
  const candidates = subject.selection.candidates();
  const universes = universesOf(subject);
  if (sleeves.length === 1)
    return drawSleeve({ ...subject, sleeve: sleeves[0], universe: universes[0], candidates, keyOf: (label) => label });

  const sleeveOf = sleeveFinder(subject, universes);
  const drawn = sleeves.map((sleeve, position) => ({
    sleeve,
    ...drawSleeve({
      ...subject,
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
