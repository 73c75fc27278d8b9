import { type Day, iso } from '../dates/day.ts';
import { lastRebalance } from '../dates/schedule.ts';
import { nameNotes } from '../definition/name-notes.ts';
import type { MissingLevel, Stale } from '../formulas/calculation.ts';
import type { Attribute } from '../market/attributes.ts';
import { shareFactor } from '../market/equity-events.ts';
import { attributesUsed } from '../selection/fields-used.ts';
import { gapInWords, gapsIn } from '../selection/gaps.ts';
import { APPROXIMATION_WARNING } from '../selection/select.ts';
import { sharedRuleNotes } from '../selection/shared-rules.ts';
import { screensOf, sleevesIn } from '../selection/sleeve.ts';
import { counted, figure, someOf } from '../words.ts';
import { isApproximation } from './caveats.ts';
import { anchorIn } from './decisions/decision.ts';
import { exceptionsOf } from './exceptions.ts';
import { baseOf, type Run } from './run.ts';

/** Something that a reader of a run's figures must know. A warning may make them differ from the official ones. */
export interface Notice {
  kind: 'warning' | 'note';
  text: string;
  /** Set on those that other code looks for. */
  code?: 'undated-attribute';
}

const warning = (text: string): Notice => ({ kind: 'warning', text });
const note = (text: string): Notice => ({ kind: 'note', text });

/** A price or rate older than this many days cannot be explained by a holiday, and gets a warning. */
const LONG_STALE = 7;
const MOST_SELECTION_WARNINGS = 6;

function span(first: Day, last: Day): string {
  return first === last ? `on ${iso(first)}` : `from ${iso(first)} to ${iso(last)}`;
}

function aboutStart({ definition, formula, rulebook, calendar, start, rebalances, days, scaledBy }: Run): Notice[] {
  const base = baseOf(definition);
  if (!base) return [];
  const notices: Notice[] = [];
  const before = lastRebalance(rulebook.schedule, calendar, start)?.rebalanceDay;
  if (before !== start && !formula.startsOnAnyDay?.(definition)) {
    const first = rebalances.at(1);
    const until = first ? `its first rebalance, on ${iso(first.rebalanceDay)}` : 'a first rebalance';
    const advice = before === undefined ? '' : ` The rebalance day before its start is ${iso(before)}.`;
    notices.push(
      note(
        `The run starts on ${iso(start)}, which is not a rebalance day, so it differs from the live index until ${until}.${advice}`,
      ),
    );
  }
  const { date, level } = base;
  if (date !== undefined && scaledBy === null) {
    notices.push(
      note(
        `The run does not cover the base date, ${iso(date)}, so it starts at ${level} on ${iso(days[0])}: compare its returns, not its levels.`,
      ),
    );
  }
  return notices;
}

function aboutAnchor({ decisions, scaledBy }: Run): Notice[] {
  const anchor = anchorIn(decisions);
  if (!anchor) return [];
  const { level, date } = anchor;
  if (scaledBy === 'anchor') return [note(`The levels are anchored to ${level} on ${iso(date)}.`)];
  return anchor.stretch()
    ? []
    : [warning(`The anchor of ${iso(date)} is not used: the data no longer gives a level on that day.`)];
}

export function proxyNotice(parent: string): string {
  return `There is no member list for the parent ${parent}, so a proxy universe was used`;
}

function aboutSelections({ rebalances }: Run): Notice[] {
  const proxiedParents = [...new Set(rebalances.flatMap((selection) => selection.proxiedParents))].map((parent) => {
    const used = rebalances.filter((selection) => selection.proxiedParents.includes(parent));
    return warning(
      `${proxyNotice(parent)} in ${used.length === rebalances.length ? 'every selection' : `the selections up to ${iso(used[used.length - 1].selectionDay)}`}.`,
    );
  });
  const gaps = gapsIn(rebalances).map((gap) => warning(`Left out of one selection or more: ${gapInWords(gap)}.`));
  const texts = [...new Set(rebalances.flatMap(({ warnings }) => warnings))].filter(
    (text) => text !== APPROXIMATION_WARNING,
  );
  const more = texts.length - MOST_SELECTION_WARNINGS;
  const shown =
    more > 1
      ? [...texts.slice(0, MOST_SELECTION_WARNINGS), `${more} more warnings are listed under their rebalances.`]
      : texts;
  return [...proxiedParents, ...gaps, ...shown.map(warning)];
}

/** A value without a date is usually today's, and a backtest that reads it knows the future. */
export function undatedAttributeNotices(attribute: Attribute, { rebalances }: Run): Notice[] {
  const { lookedAt = [], selectionDay = 0 } = rebalances.at(0) ?? {};
  const count = lookedAt.filter(({ id }) => attribute.rowOn(id, selectionDay)?.date === null).length;
  const text = `The attribute ${attribute.name} has no date for ${counted(count, 'security', 'securities')}, so it is applied to the past, when it may not have been known. Import it with the date from which each value held.`;
  return count === 0 ? [] : [{ ...warning(text), code: 'undated-attribute' }];
}

/** The attributes that any version of the run's rules reads. */
export function attributesOf({ definition, rulebook, pricer }: Run): Attribute[] {
  const versions = [definition, ...rulebook.versions.map((version) => version.definition)];
  return [...new Set(versions.flatMap((version) => attributesUsed(version, pricer.market)))];
}

const aboutAttributes = (run: Run): Notice[] => attributesOf(run).flatMap((each) => undatedAttributeNotices(each, run));

function aboutFixings({ pricer: { unlabelled, pricing } }: Run): Notice[] {
  const warningFor = (what: string, fixing: string | undefined, ids: ReadonlySet<string>): Notice[] =>
    ids.size === 0
      ? []
      : [
          warning(
            `Unlabelled ${what} were used instead of the ${fixing ?? ''} fixing, for ${someOf([...ids].sort())}.`,
          ),
        ];
  return [
    ...warningFor('prices', pricing.price_fixing, unlabelled.prices),
    ...warningFor('FX rates', pricing.fx_fixing, unlabelled.fx),
  ];
}

const STALE_KINDS: Record<Stale['kind'], string> = { price: 'price', spot: 'spot rate', forward: 'forward rate' };

function aboutStale({ stale }: Run): Notice[] {
  return [...Map.groupBy(stale, ({ kind }) => kind)].map(([kind, entries]) => {
    const oldest = entries.reduce((a, b) => (b.day - b.since > a.day - a.since ? b : a));
    const age = oldest.day - oldest.since;
    const days = new Set(entries.map(({ day }) => day)).size;
    const text = `On ${counted(days, 'day')} a stale ${STALE_KINDS[kind]} was carried over. The oldest was that of ${oldest.id}, ${counted(age, 'day')} old on ${iso(oldest.day)}.`;
    return age > LONG_STALE ? warning(text) : note(text);
  });
}

function aboutMissing({ missing, calendar }: Run): Notice[] {
  const runs: MissingLevel[][] = [];
  for (const each of missing) {
    const last = runs.at(-1)?.at(-1);
    if (last?.cause.gist === each.cause.gist && calendar.step(last.day, 1) === each.day) runs.at(-1)?.push(each);
    else runs.push([each]);
  }
  return runs.map((days) => {
    const cause = days.length === 1 ? days[0].cause.message : days[0].cause.gist;
    return warning(`No level ${span(days[0].day, days[days.length - 1].day)}. ${cause}`);
  });
}

function aboutDecision({ definition: { decision_point: point }, end }: Run): Notice[] {
  return point && end >= point.date
    ? [warning(`From ${iso(point.date)} the guideline calls for a decision. ${point.text}`)]
    : [];
}

/** Notes where the run shows a security differently from its source file, after an id change or a split. */
function aboutRestatements({ pricer: { market }, rebalances, start }: Run): Notice[] {
  const held = new Set(rebalances.flatMap(({ targets }) => targets.map(({ security }) => security.id)));
  const applies = ({ id, date }: { id: string; date: Day }): boolean => date > start && held.has(market.currentId(id));
  const renamed = market.idChanges().filter(applies);
  const splits = market.includedSplits().filter(applies);
  return [
    ...renamed.map(({ id, new_id, date }) =>
      note(`${id} became ${new_id} on ${iso(date)}, and is shown under its latest id on earlier days too.`),
    ),
    ...splits.map((split) =>
      note(
        `Closes of ${split.id} are adjusted for its split of ${iso(split.date)}, in which each share became ${figure(shareFactor(split))}. Its earlier closes and dividends are all shown per new share.`,
      ),
    ),
  ];
}

const aboutApproximation = (run: Run): Notice[] => (isApproximation(run) ? [warning(APPROXIMATION_WARNING)] : []);
const aboutDefinition = ({ formula, definition, pricer }: Run): Notice[] => [
  ...(formula.warnings?.(definition, pricer.market).map(warning) ?? []),
  ...[...nameNotes(definition), ...sharedRuleNotes(sleevesIn(definition))].map(note),
];
const aboutInputs = ({ notices = [] }: Run): Notice[] => [...notices];
const aboutData = (run: Run): Notice[] => exceptionsOf(run).map(warning);

/** Warnings first. */
export function noticesOf(run: Run): Notice[] {
  const notices = [
    aboutApproximation,
    aboutMissing,
    aboutData,
    aboutDefinition,
    aboutInputs,
    aboutDecision,
    aboutSelections,
    aboutAttributes,
    aboutFixings,
    aboutStale,
    aboutRestatements,
    aboutStart,
    aboutAnchor,
  ].flatMap((about) => about(run));
  return [...notices.filter(({ kind }) => kind === 'warning'), ...notices.filter(({ kind }) => kind === 'note')];
}

/** A restart has no members, so a security between a rule's limits to enter and to stay is left out, perhaps for years. */
export function lostBufferWarnings({ definition, rebalances: [first] }: Run): Notice[] {
  const buffered = sleevesIn(definition)
    .flatMap(screensOf)
    .filter(({ gauge }) => gauge && gauge.limits.length > 1);
  if (buffered.length === 0) return [];
  const between = first.candidates().filter(({ verdicts }) => {
    const { passed, title, measure } = verdicts().at(-1) ?? {};
    const limits = buffered.find((screen) => screen.title === title)?.gauge?.limits ?? [];
    return !passed && measure && limits.some(({ value }) => measure.value >= value);
  });
  if (between.length === 0) return [];
  const ids = someOf(between.map(({ security }) => security.id));
  return [
    warning(
      `A restart has no members, so it leaves out ${ids}: large enough to stay in the index, but not to enter it. The history may hold more, even after later rebalances.`,
    ),
  ];
}
