import { parseDocument } from 'yaml';
import { requireBusinessDay } from '../../core/committee/check-action.ts';
import { refusal } from '../../core/committee/refusal.ts';
import { type Day, fromIso, iso } from '../../core/dates/day.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { COMMON_KEYS } from '../../core/formulas/common-keys.ts';
import type { Progress } from '../../core/progress.ts';
import { isApproximation } from '../../core/run/caveats.ts';
import { isUnscaled, type Run } from '../../core/run/run.ts';
import type { NewDraft, Proposal } from '../../data/committee/proposals.ts';
import { definitionInText } from '../../data/definitions.ts';
import { packageVersion } from '../../data/package-root.ts';
import { frozenDefinition } from '../audit/rerun.ts';
import { copyText, withKeys } from '../backtests/copies.ts';
import { savedBacktest, saveBacktest } from '../backtests/saved.ts';
import { calculateRun } from '../runs/calculate.ts';
import { isIndex } from '../runs/indices.ts';
import { ownParts } from '../runs/definition-of.ts';
import { originOf, supersededInCopy } from '../runs/what-if-rules.ts';
import type { Session } from '../session.ts';
import type { RequestOf } from './request.ts';

const OWN_FAMILY = 'Own indices';
/** A backtest may have inherited these from the index that it extends. They are not true of the new index. */
const INHERITED = ['history_start', 'published_start_level', 'decision_point'];

/** Checked when the launch is drafted, and again at each vote. */
export function requireFreeId(session: Session, id: string): void {
  const remedy = 'Propose the launch under another id.';
  if (!COMMON_KEYS.id.safeParse(id).success)
    throw refusal(
      `"${id}" cannot be the id of an index.`,
      'Use up to 64 letters, digits, dots, dashes or underscores.',
    );
  if (isIndex(session, id)) throw refusal(`${id} is already the id of an index.`, remedy);
  const official = session.workspace.officialRuns.all().find(({ index }) => index.toUpperCase() === id.toUpperCase());
  if (official)
    throw refusal(`Official run ${official.number} was kept under the id ${id}, before any launch.`, remedy);
}

function rulesToLaunch(session: Session, { index, backtest, name = '', live }: RequestOf<'launch'>): string {
  const saved = savedBacktest(session, backtest);
  if ((session.workspace.backtests.find(index) ?? saved).id !== saved.id)
    throw refusal(`${index} is the id of another backtest.`, 'Propose the launch under another id.');
  const keys = { id: index, name: name.trim() || saved.name, family: OWN_FAMILY, live_date: live };
  const document = parseDocument(
    withKeys(definitionInText({ name: saved.id, text: saved.text }, {}, ownParts(session)).yaml(), keys, INHERITED),
  );
  document.set('backtest_caveat', true);
  return document.toString({ lineWidth: 120 });
}

/** Without a base date, importing earlier prices would rescale every level that has been closed. */
function withBaseDate(text: string, run: Run, wanted: string | null | undefined): string {
  const document = parseDocument(text);
  const day = run.days.find((each) => iso(each) >= (wanted ?? '')) ?? run.days[0];
  document.setIn(['base', 'date'], iso(day));
  return document.toString({ lineWidth: 120 });
}

/** Freezes a saved backtest's rules, in full, as the first version of a new index. */
export function freezeLaunch(
  session: Session,
  request: RequestOf<'launch'>,
  progress: Progress,
): Omit<NewDraft, 'who'> {
  const { backtest, live } = request;
  const index = request.index.trim();
  requireFreeId(session, index);
  const parse = (text: string): ParsedDefinition => definitionInText({ name: `The definition of ${index}`, text });
  const text = request.yaml ?? rulesToLaunch(session, { ...request, index });
  const { definition } = parse(text);
  if (definition.id !== index || definition.live_date !== fromIso(live) || !definition.backtest_caveat)
    throw refusal(`These are not the rules of a launch of ${index} on ${live}.`, 'Name a saved backtest instead.');
  const market = session.market();
  const { run } = calculateRun(definition, market, {}, progress, []);
  if (isApproximation(run))
    throw refusal(`${backtest} is an approximation, so it cannot be launched.`, 'Import the amounts of its bonds.');
  requireBusinessDay(fromIso(live), {
    ...{ definition, market, decisions: [] },
    ...{ calendar: run.calendar, from: run.start - 1, to: run.end },
  });
  // The rules of a resubmission were fixed before the prices that have arrived since.
  if (request.yaml === undefined && fromIso(live) < run.end)
    throw refusal(
      `The levels of ${backtest} are already known up to ${iso(run.end)}, so it cannot be live from ${live}.`,
      `Choose ${iso(run.end)} or a later day. Earlier levels are kept as backtested history.`,
    );
  const based = isUnscaled(run) ? withBaseDate(text, run, session.workspace.backtests.find(backtest)?.from) : text;
  return {
    index,
    title: `Launch ${definition.name} (${index}), live from ${live}`,
    reason: request.reason.trim(),
    revision: session.revision,
    definition: parse(based).yaml(),
    ...{ from: iso(run.start), to: iso(run.end), effective: live, whatIf: false },
    terms: { kind: 'launch', live, backtest, actions: [], origin: request.origin ?? originOf(session, backtest) },
    productVersion: packageVersion(),
  };
}

/** A launch cannot be undone, so this also tells of a rule change that was approved after the draft. */
export function supersededLaunch(session: Session, proposal: Proposal, day: Day): string[] {
  const { terms } = proposal;
  if (terms.kind !== 'launch') return [];
  const origin = terms.origin ?? originOf(session, terms.backtest);
  const superseded = supersededInCopy(session, frozenDefinition(proposal), origin, day);
  if (!superseded) return [];
  return [
    `${superseded.finding} A launch cannot be undone. To launch the rules in force, make the same change in the backtest and propose it again.`,
  ];
}

/** A saved backtest whose id a launch has taken stays, as a copy. It may have been edited since the draft. */
export function renameLaunchedBacktest(session: Session, { index, terms, status }: Proposal): void {
  const saved = terms.kind === 'launch' && status === 'approved' && session.workspace.backtests.find(index);
  if (!saved) return;
  const [from, to] = [saved.from, saved.to].map((day) => (day === null ? undefined : fromIso(day)));
  saveBacktest(session, {
    text: copyText(session, saved.text, saved),
    from,
    to,
    copiedFrom: index,
    replaces: saved.id,
  });
}
