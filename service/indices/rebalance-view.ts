import { bindingCapsInWords } from '../../core/analysis/binding-caps.ts';
import { changesAt, figuresOf, reasonAt, type Status, statusOf } from '../../core/analysis/rebalance-changes.ts';
import { selectionOn } from '../../core/analysis/selection-on.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { cellOf, type FieldValue, type SecurityField } from '../../core/fields/field.ts';
import { builtInField, type FieldName, fieldNamed, fieldsOf, fieldsShownIn } from '../../core/fields/registry.ts';
import { versionOn } from '../../core/formulas/rulebook.ts';
import type { AverageFigures } from '../../core/market/bond-figures.ts';
import type { Progress } from '../../core/progress.ts';
import { proxyNotice } from '../../core/run/notices.ts';
import type { Run } from '../../core/run/run.ts';
import { fieldsUsed } from '../../core/selection/fields-used.ts';
import { gapInWords, gapsIn } from '../../core/selection/gaps.ts';
import type { Selection } from '../../core/selection/select.ts';
import { runOf } from '../runs/run-cache.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { type BridgeLine, bridgeOf } from './bridge.ts';
import { drawPicture, type Picture } from './pictures/picture.ts';
import type { Subject } from './pictures/subject.ts';

/** A row also has a cell for each field that the registry shows for candidates. */
export interface CandidateRow extends Partial<Record<FieldName, FieldValue>> {
  /** The other fields that the index's rules read, by name. */
  read: Record<string, FieldValue>;
  id: string;
  name: string;
  sleeve: string;
  status: Status;
  reason: string;
  group: string | null;
  /** Its place in the picture. */
  cell: string | null;
  score: number | null;
  targetWeight: number | null;
  weightBefore: number | null;
  weightAfter: number | null;
}

export interface Funnel {
  sleeve: string;
  share: number;
  steps: { title: string; section: string | null; left: number; removed: number }[];
  /** For each candidate, in their order: how many of these steps it passed. */
  stepsPassed: number[];
}

export interface RebalanceView {
  rebalanceDay: string;
  selectionDay: string;
  /** The close that the weights and figures are taken at. */
  valuedOn: string;
  upcoming: boolean;
  added: number;
  deleted: number;
  countBefore: number;
  countAfter: number;
  turnover: number | null;
  before: AverageFigures | null;
  after: AverageFigures | null;
  cautions: string[];
  funnels: Funnel[];
  /** How many the rules selected, in all sleeves, and what leads from there to `countAfter`. */
  countSelected: number;
  bridge: BridgeLine[];
  /** The sleeve to show first: one with a selection rule, if there is one. */
  usualSleeve: string;
  /** The fields that the index's kind of security has. */
  fields: (Pick<SecurityField, 'label' | 'type' | 'unit' | 'decimals'> & { name: string })[];
  candidates: CandidateRow[];
  picture: Picture;
}

export function funnelsOf({ sleeves, lookedAt }: Selection): Funnel[] {
  return sleeves.map(({ name, share, steps, candidates }) => ({
    sleeve: name,
    share,
    steps: steps.map(({ title, section, left }, position) => ({
      title,
      section,
      left,
      removed: (position === 0 ? lookedAt.length : steps[position - 1].left) - left,
    })),
    stepsPassed: candidates().map(({ stepsPassed }) => stepsPassed),
  }));
}

function cautionsOf(run: Run, selection: Selection): string[] {
  const missing = run.missing.find(({ day }) => day === selection.rebalanceDay);
  return [
    ...(missing
      ? [`No level on this day. ${missing.cause.message}`]
      : gapsIn([selection]).map((gap) => `Left out: ${gapInWords(gap)}.`)),
    ...selection.warnings,
    ...bindingCapsInWords(selection),
    ...selection.proxiedParents.map((parent) => `${proxyNotice(parent)}.`),
  ];
}

/** The attributes and figures that the rules read, other than those that every index shows. */
function fieldsRead(run: Run, { rebalanceDay }: Selection, shown: readonly string[]): [string, SecurityField][] {
  return fieldsUsed(versionOn(run.definition, run.rulebook, rebalanceDay)).flatMap((name) => {
    const field = builtInField(name) ?? fieldsOf(run.pricer.market, run.formula.holds.name).get(name);
    return field && (field.attribute ?? field.type !== 'category') && !shown.includes(name) ? [[name, field]] : [];
  });
}

export function rebalanceView(
  session: Session,
  { day, ...request }: RunRequest & { day?: Day | undefined },
  progress: Progress,
): RebalanceView {
  const { run } = runOf(session, request, progress);
  const selection = selectionOn(run, day);
  return viewOfRebalance({ session, run, selection, changes: changesAt(run, selection) });
}

export function viewOfRebalance({ session, run, selection, changes }: Subject): RebalanceView {
  const { picture, cellOf: placeOf } = drawPicture({ session, run, selection, changes });
  const shown = fieldsShownIn('candidates');
  const read = fieldsRead(run, selection, shown);
  const candidates = selection.candidates().map((candidate): CandidateRow => {
    const { security, sleeve, group, score, selected, weight } = candidate;
    return {
      ...{ id: security.id, name: security.name(selection.selectionDay) },
      ...Object.fromEntries(
        shown.map((name) => [name, cellOf(fieldNamed(name), security, selection.selectionDay, run)]),
      ),
      read: Object.fromEntries(
        read.map(([name, field]) => {
          // A security outside the universe may be in a currency for which there is no rate.
          const cell = orFailure(() => cellOf(field, security, selection.selectionDay, run));
          return [name, cell instanceof Failure ? null : cell];
        }),
      ),
      ...{ sleeve, group, score, cell: placeOf(candidate), status: statusOf(security, changes) },
      reason: reasonAt(candidate, changes, run, selection),
      targetWeight: selected ? weight : null,
      weightBefore: changes.before.get(security) ?? null,
      weightAfter: changes.after.get(security) ?? null,
    };
  });
  return {
    rebalanceDay: iso(selection.rebalanceDay),
    selectionDay: iso(selection.selectionDay),
    valuedOn: iso(changes.day),
    upcoming: selection === run.upcoming,
    added: changes.added.length,
    deleted: changes.deleted.length,
    countBefore: changes.before.size,
    countAfter: changes.after.size,
    turnover: changes.turnover,
    before: figuresOf(changes.before, changes.day, run),
    after: figuresOf(changes.after, changes.day, run),
    cautions: cautionsOf(run, selection),
    funnels: funnelsOf(selection),
    countSelected: selection.targets.length,
    bridge: bridgeOf(run, selection, changes),
    usualSleeve: (selection.sleeves.find(({ breakdown }) => breakdown.rule !== 'all') ?? selection.sleeves[0]).name,
    fields: [
      ...read.map(([name, { label, type, unit, decimals = 2 }]) => ({ name, label, type, unit, decimals })),
      ...fieldsShownIn('candidates', run.formula.holds.name).map((name) => {
        const { label, type, unit } = fieldNamed(name);
        return { name, label, type, unit };
      }),
    ],
    candidates,
    picture,
  };
}
