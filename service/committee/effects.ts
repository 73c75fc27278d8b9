import { iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Progress } from '../../core/progress.ts';
import { launchDayOf } from '../../core/run/caveats.ts';
import { withCurrentIds } from '../../core/run/decisions/decided-market.ts';
import { decisionsTo } from '../../core/run/decisions/decision.ts';
import { carriedForward, isWhollyOverridden } from '../../core/run/decisions/overrides.ts';
import { removalsIn } from '../../core/run/decisions/removals.ts';
import { allOf, capitalised, someOf } from '../../core/words.ts';
import type { Proposal } from '../../data/committee/proposals.ts';
import { inPercent, longDate } from '../reports/wording.ts';
import { approvedFor, changesTheIndex, coveredBy } from '../runs/decisions.ts';
import type { Session } from '../session.ts';
import { perIndex } from './freeze.ts';
import { type Impact, impactOn } from './impact.ts';
import { differenceInWords, type Statement } from './packs/difference-sentences.ts';
import { partFor, type Relatives, relativesOf } from './related.ts';

export interface Effect extends Statement {
  index: string;
  /** It is for the committee, and not for the public notice. */
  isInternal?: boolean;
}

/** Every consequence of a proposal, for its own indices and for those that follow them. */
export interface Effects {
  impacts: Impact[];
  statements: Effect[];
}

const EARLIER = 'Earlier decisions';
const OTHERS = 'Other indices';

/** "proposal 3 (its title)". */
function titled(frozen: Session, { definition }: Impact, name: string): string {
  const proposal = approvedFor(frozen, definition.id).find(({ number }) => `proposal ${number}` === name);
  return proposal ? `${name} (${proposal.title})` : name;
}

function aboutOverrides(frozen: Session, impact: Impact): string[] {
  const { overrides, mooted, subject } = impact;
  const overridden = [...Map.groupBy(overrides(), ({ earlier }) => earlier.name)].map(([name, lost]) => {
    const isGone = isWhollyOverridden(name, subject.decisions, lost);
    return `It overrides ${isGone ? '' : 'part of '}${titled(frozen, impact, name)}. ${lost.map(({ text }) => text).join(' ')}`;
  });
  const idle = mooted().map(
    ({ name, date }) =>
      `${capitalised(titled(frozen, impact, name))} stands, but on the data so far, what it decided for ${iso(date)} no longer changes any level or weight.`,
  );
  return [...overridden, ...idle];
}

/** The earlier decisions on the same rules or security that go on beside the proposal. */
function aboutStanding(frozen: Session, impact: Impact): Statement[] {
  const { definition, decisions, proposed } = impact.subject;
  const [market, all] = [frozen.market(), [...decisions, ...proposed]];
  const versions = decisionsTo('change-rules', proposed).length > 0 ? carriedForward(definition, market, all) : [];
  const carried = versions.map(({ name, rules }) => {
    const quoted = allOf(rules.map((rule) => `"${rule}"`));
    return `It carries forward the change that ${titled(frozen, impact, name)} made to the ${rules.length === 1 ? 'rule' : 'rules'} ${quoted}.`;
  });
  const told = [...proposed, ...impact.mooted(), ...impact.overrides().map(({ earlier }) => earlier)];
  const removals = removalsIn(withCurrentIds(all, market)).filter(
    ({ id, name, until = Infinity }) =>
      told.every((each) => each.name !== name) &&
      proposed.some((each) => 'id' in each && market.currentId(each.id) === id && each.date <= until),
  );
  const standing = [...new Set(removals.map(({ name }) => name))].map(
    (name) => `${capitalised(titled(frozen, impact, name))} still stands.`,
  );
  return [
    ...carried.map((text): Statement => ({ topic: EARLIER, text, weight: 'plain', isPublic: true })),
    ...standing.map((text): Statement => ({ topic: EARLIER, text, weight: 'plain' })),
  ];
}

/** How an index that is calculated from another takes a decision on that one. */
function followingInWords({ runs, subject: { proposed, inParts } }: Impact): string {
  const isEnding = decisionsTo('end', [...proposed, ...(inParts?.proposed ?? [])]).length > 0;
  if (!isEnding) return 'follows the decision.';
  if (runs instanceof Failure) return 'ends too.';
  const { withIt, without } = runs;
  if (!(without instanceof Failure) && without.end <= withIt.end) return 'follows the decision.';
  const [last, live] = [withIt.days[withIt.days.length - 1], launchDayOf(withIt.definition) ?? -Infinity];
  return `ends too. Its last level is that of ${longDate(last)}${last < live ? `, before its live date of ${longDate(live)}` : ''}.`;
}

/** The approved rebalances whose notices would no longer be true. */
function aboutAnnounced(frozen: Session, { definition, difference }: Impact): string[] {
  if (difference instanceof Failure) return [];
  const { reschedulings, reselections, coming } = difference;
  const relisted = [...reselections, ...coming].filter(({ moves }) => moves.some(({ status }) => status !== 'kept'));
  const days = [...reschedulings.flatMap(({ was }) => was?.rebalanceDay ?? []), ...relisted.map(({ day }) => day)].map(
    iso,
  );
  return approvedFor(frozen, definition.id)
    .filter(({ terms, effective }) => terms.kind === 'rebalance' && days.includes(effective))
    .map(
      ({ number, effective }) =>
        `It changes the rebalance of ${effective}, which the committee approved in proposal ${number}.`,
    );
}

function aboutIndex(frozen: Session, impact: Impact): Statement[] {
  const { runs, difference } = impact;
  const earlier = [...aboutOverrides(frozen, impact), ...aboutAnnounced(frozen, impact)];
  const unknown = (cause: Failure): Statement[] => [
    { topic: 'Levels and holdings', text: `They cannot be compared. ${cause.message}`, weight: 'plain' },
  ];
  return [
    ...(runs instanceof Failure
      ? unknown(runs)
      : difference instanceof Failure
        ? unknown(difference)
        : differenceInWords(difference, runs.withIt)),
    ...earlier.map((text): Statement => ({ topic: EARLIER, text, weight: 'grave' })),
    ...(earlier.length === 0 ? [{ topic: EARLIER, text: 'It overrides none.', weight: 'none' as const }] : []),
    ...aboutStanding(frozen, impact),
  ];
}

function aboutBystanders({ holders, kin }: Relatives, { index }: Proposal): Effect[] {
  const held = holders.map(({ definition: { id, name }, security, day, weight, isAhead }): Effect => {
    const holding = isAhead
      ? `selects ${security.name(day)} for ${longDate(day)}, with ${inPercent(weight)}`
      : `holds ${security.name(day)} too, with ${inPercent(weight)} on ${longDate(day)}`;
    const text = `${name} ${holding}. This proposal does not cover that index, so nothing changes there.`;
    return { index: id, topic: 'Not covered', text, weight: 'grave', isInternal: true };
  });
  if (kin.length === 0) return held;
  const text = `${someOf(
    kin.map(({ id }) => id),
    5,
  )} ${kin.length === 1 ? 'is' : 'are'} built on the same rules. This proposal does not cover ${kin.length === 1 ? 'it' : 'them'}, so nothing changes there.`;
  return [...held, { index, topic: OTHERS, text, weight: 'plain', isInternal: true }];
}

/** An earlier approval of the same rebalance, whose notice this one replaces. */
function aboutRepetition(frozen: Session, { index, terms, effective }: Proposal): Effect[] {
  if (terms.kind !== 'rebalance') return [];
  const earlier = approvedFor(frozen, index).filter(
    (each) => each.terms.kind === 'rebalance' && each.effective === effective,
  );
  if (earlier.length === 0) return [];
  const text = `It replaces the notice of ${allOf(earlier.map(({ number }) => `proposal ${number}`))}, on the same rebalance.`;
  return [{ index, topic: EARLIER, text, weight: 'grave' }];
}

export function effectsOf(session: Session, proposal: Proposal, progress: Progress): Effects {
  const frozen = session.at(proposal.revision);
  const { index } = proposal;
  const own = coveredBy(proposal);
  const relatives = relativesOf(frozen, proposal, progress);
  const following = relatives.followers.flatMap(({ id }) => partFor(frozen, proposal, id) ?? []);
  const nameOf = (id: string): string => relatives.followers.find((each) => each.id === id)?.name ?? id;
  if (!changesTheIndex(proposal.terms)) {
    const followers = following.map((part): Effect => ({
      index: part.index,
      topic: 'Follows',
      text: `${nameOf(part.index)} is calculated from ${index}, and so takes in this rebalance.`,
      weight: 'plain',
    }));
    const text = 'The vote changes none: the index rebalances by its rules either way.';
    const confirms: Effect = { index, topic: 'Levels and holdings', text, weight: 'none' };
    return { impacts: [], statements: [confirms, ...aboutRepetition(frozen, proposal), ...followers] };
  }
  const [lead, ...others] = [...perIndex(session, proposal), ...following].map((part) =>
    impactOn(frozen, proposal, part, progress),
  );
  const ofOthers = others.flatMap((impact) => {
    const { id, name } = impact.definition;
    const changes = aboutIndex(frozen, impact).filter(({ weight }) => weight !== 'none');
    const [topic, role] = own.includes(id)
      ? ['Also covered', `the same is decided for ${name} (${id}).`]
      : [
          'Follows',
          `${name} (${id}) is calculated from ${own.length === 1 ? index : 'one of these indices'}, so it ${followingInWords(impact)}`,
        ];
    const isChanged = changes.some((each) => each.topic !== EARLIER || each.weight === 'grave');
    const text = capitalised(isChanged ? role : `${role} On the data so far, nothing changes in it.`);
    // A follower's holdings and earlier decisions are those of the index that it follows.
    const told = own.includes(id) ? changes : changes.filter((each) => /levels/i.test(each.topic));
    return [{ topic, text, weight: 'grave' as const }, ...told].map((each) => ({ ...each, index: id }));
  });
  const related = [...ofOthers, ...aboutBystanders(relatives, proposal)];
  const alone: Effect = {
    index,
    topic: OTHERS,
    text: 'No other index follows this one, or is concerned.',
    weight: 'none',
  };
  const repeated = aboutRepetition(frozen, proposal);
  return {
    impacts: [lead, ...others],
    statements: [
      ...aboutIndex(frozen, lead)
        .filter(({ topic, weight }) => repeated.length === 0 || topic !== EARLIER || weight !== 'none')
        .map((each) => ({ ...each, index })),
      ...repeated,
      ...(related.length > 0 ? related : [alone]),
    ],
  };
}
