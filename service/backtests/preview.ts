import { bindingCapsInWords } from '../../core/analysis/binding-caps.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import { lastRebalance, type ScheduledDays } from '../../core/dates/schedule.ts';
import { nameNotes } from '../../core/definition/name-notes.ts';
import { Failure } from '../../core/failure.ts';
import { RuleFailure } from '../../core/fields/lookup.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import { Shortfall } from '../../core/market/shortfall.ts';
import { highest } from '../../core/order.ts';
import { pricerFor } from '../../core/run/market-for.ts';
import { pricedDays } from '../../core/run/priced-days.ts';
import { gapInWords, gapsIn } from '../../core/selection/gaps.ts';
import { select, type Selection, selectorOf } from '../../core/selection/select.ts';
import { sharedRuleNotes } from '../../core/selection/shared-rules.ts';
import { sleevesIn } from '../../core/selection/sleeve.ts';
import { type Funnel, funnelsOf } from '../indices/rebalance-view.ts';
import type { Session } from '../session.ts';
import { type BacktestToSave, definitionToSave, DRAFT, placeInDraft } from './saved.ts';

export interface Problem {
  /** Null if the problem is not on a single line. */
  line: number | null;
  text: string;
}

export interface PreviewedSelection {
  selectionDay: string;
  rebalanceDay: string;
  lookedAt: number;
  selected: number;
  funnels: Pick<Funnel, 'sleeve' | 'steps'>[];
  heaviest: { id: string; name: string; weight: number }[];
  caps: string[];
  cautions: string[];
}

export interface Preview {
  /** True if the text is a valid definition with its own id, even if the data does not let it run. */
  canSave: boolean;
  problems: Problem[];
  selection: PreviewedSelection | null;
}

const HEAVIEST_SHOWN = 5;
const AT_LINE = new RegExp(`^${DRAFT}, line (\\d+): (.*)$`);

function problemsIn(message: string): Problem[] {
  return message.split('\n').map((text) => {
    const placed = AT_LINE.exec(text);
    return placed ? { line: Number(placed[1]), text: placed[2] } : { line: null, text };
  });
}

/** The last rebalance with prices. Screens are ignored, so that one that excludes everything can be previewed. */
function daysToPreview(definition: Definition, market: Market, to: Day | undefined): ScheduledDays {
  const calendar = market.calendars.join(definition.calendar);
  const unscreened = { ...definition, sleeves: definition.sleeves.map((sleeve) => ({ ...sleeve, screens: [] })) };
  const priced = pricedDays(unscreened as Definition, market);
  if (priced instanceof Shortfall) throw priced;
  const last = priced.findLast((day) => day <= (to ?? Infinity)) ?? priced[0];
  const scheduled =
    definition.schedule.rule === 'daily' ? undefined : lastRebalance(definition.schedule, calendar, last);
  return scheduled && scheduled.selectionDay >= priced[0] ? scheduled : { selectionDay: last, rebalanceDay: last };
}

function selectOn(definition: Definition, market: Market, days: ScheduledDays): Selection {
  const pricer = pricerFor(definition, market);
  return select(selectorOf(formulaOf(definition).holds, definition, pricer), days);
}

function withoutMembers({ sleeves }: Selection): string[] {
  return sleeves.some(({ breakdown }) => breakdown.rule === 'ranked' && breakdown.hasBuffer)
    ? ['A preview has no members, so the buffer shows only in a run.']
    : [];
}

function previewed(definition: Definition, market: Market, selection: Selection): PreviewedSelection {
  const { selectionDay, targets } = selection;
  return {
    selectionDay: iso(selectionDay),
    rebalanceDay: iso(selection.rebalanceDay),
    lookedAt: selection.lookedAt.length,
    selected: targets.length,
    funnels: funnelsOf(selection).map(({ sleeve, steps }) => ({ sleeve, steps })),
    heaviest: targets
      .toSorted(highest(({ weight }) => weight))
      .slice(0, HEAVIEST_SHOWN)
      .map(({ security, weight }) => ({ id: security.id, name: security.name(selectionDay), weight })),
    caps: [...bindingCapsInWords(selection), ...withoutMembers(selection)],
    cautions: [
      ...(targets.length === 0 ? ['Nothing is selected. The funnel shows the rule that leaves too few.'] : []),
      ...(formulaOf(definition).warnings?.(definition, market) ?? []),
      ...nameNotes(definition),
      ...sharedRuleNotes(sleevesIn(definition)),
      ...gapsIn([selection]).map((gap) => `Left out: ${gapInWords(gap)}.`),
      ...selection.warnings,
    ],
  };
}

/** The key to point the user to. A rule names its own line, so what is left is the schedule or the caps. */
function keyAtFault(failure: Failure, hasDays: boolean): string | undefined {
  if (failure.code === 'unknown-calendar' || failure.code === 'outside-calendar') return 'calendar';
  if (failure.code === 'bad-definition') return hasDays ? 'caps' : 'schedule';
  return failure instanceof Shortfall && failure.tables.includes('fx') ? 'currency' : undefined;
}

/** Checks a text as it is typed, and makes one selection with it: far quicker than a run. */
export function previewBacktest(session: Session, draft: BacktestToSave): Preview {
  let definition: Definition | undefined;
  let days: ScheduledDays | undefined;
  try {
    definition = definitionToSave(session, draft);
    days = daysToPreview(definition, session.market(), draft.to);
    return {
      canSave: true,
      problems: [],
      selection: previewed(definition, session.market(), selectOn(definition, session.market(), days)),
    };
  } catch (error) {
    if (!(error instanceof Failure) || error.code === 'bad-workspace') throw error;
    if (!definition) return { canSave: false, problems: problemsIn(error.message), selection: null };
    if (error instanceof RuleFailure) {
      const at = draft.text
        .split('\n')
        .findIndex((line) => line.includes(error.word) && /^(?:\s|caps|set_|add_|sleeves)/.test(line));
      const problem = { line: at < 0 ? null : at + 1, text: `${error.message} ${error.remedy}` };
      return { canSave: true, problems: [problem], selection: null };
    }
    const key = keyAtFault(error, days !== undefined);
    const place = key === undefined ? '' : `${placeInDraft(draft.text, key)}: `;
    return { canSave: true, problems: problemsIn(`${place}${error.message} ${error.remedy}`), selection: null };
  }
}
