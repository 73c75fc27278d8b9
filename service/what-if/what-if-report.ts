import { changesBetween, reasonAt, type RebalanceChanges } from '../../core/analysis/rebalance-changes.ts';
import { changedMoves, type Move, movesOf } from '../../core/committee/moves.ts';
import type { Outlook } from '../../core/committee/outlook.ts';
import { contextOf, screensInForce, sleevesOf } from '../../core/committee/watch/near-miss.ts';
import { iso } from '../../core/dates/day.ts';
import type { Security } from '../../core/market/security.ts';
import { sum } from '../../core/numbers/sums.ts';
import { LIST_STANDS } from '../../core/what-if/break-even-words.ts';
import type { Supposed } from '../../core/what-if/scenario.ts';
import { allOf, capitalised, counted } from '../../core/words.ts';
import {
  changedExposures,
  comparedSides,
  OF_SECURITIES,
  WEIGHT,
  weightColumns,
} from '../committee/packs/composition.ts';
import { selectionDoubts } from '../committee/packs/unusual.ts';
import {
  asAlternative,
  blankReport,
  type ColumnOf,
  DATE,
  numeric,
  percent,
  SENTENCE,
  tableOf,
  TEXT,
} from '../reports/blocks.ts';
import type { KeyFigure, Report, ReportChart, ReportTable } from '../reports/report.ts';
import { inPercent, longDate, movement, namesOf, nounOf } from '../reports/wording.ts';
import type { Session } from '../session.ts';

const HYPOTHETICAL = 'Hypothetical';
const LARGEST_SHOWN = 15;

/** The next rebalance without the changes, and with them. */
interface Sides {
  plain: Outlook;
  changed: Outlook;
  supposed: Supposed;
}

/** From the plain pro forma's weights to the hypothetical ones. Each run has its own objects for a changed security. */
function differenceOf({ plain, changed }: Sides): RebalanceChanges {
  const own = changed.run.formula.holds.all(changed.run.pricer.market);
  const weights = ({ changes }: Outlook): { security: Security; weight: number }[] =>
    [...changes.after].map(([security, weight]) => ({ security: own.get(security.id) ?? security, weight }));
  return changesBetween(changed.changes.day, { before: weights(plain), after: weights(changed) });
}

function outcomeIn({ changes: { before, after } }: Outlook): (security: Security) => string {
  const [held, kept] = [before, after].map((side) => new Set([...side.keys()].map(({ id }) => id)));
  return ({ id }) => (kept.has(id) ? (held.has(id) ? 'Stays' : 'Joins') : held.has(id) ? 'Leaves' : 'Out');
}

function tables(sides: Sides, moves: readonly Move[]): ReportTable[] {
  const { plain, changed, supposed } = sides;
  const [without, withThem] = [outcomeIn(plain), outcomeIn(changed)];
  const [was, is] = [plain, changed].map(({ run, selection, changes }) => {
    const candidates = new Map(selection.candidates().map((candidate) => [candidate.security.id, candidate]));
    return ({ security }: Move): string | undefined => {
      const candidate = candidates.get(security.id);
      return candidate && reasonAt(candidate, changes, run, selection);
    };
  });
  const isReal = ({ id }: Security): boolean => plain.run.pricer.market.security(id) !== undefined;
  const named: ColumnOf<Move>[] = [
    { header: 'Name', ...TEXT, value: ({ security }) => security.name(supposed.day) },
    { header: 'Id', ...TEXT, value: ({ security }) => (isReal(security) ? security.id : null) },
  ];
  const outcomes: ColumnOf<Move>[] = [
    { header: 'Without', ...TEXT, value: ({ security }) => without(security) },
    { header: 'With', ...TEXT, value: ({ security }) => withThem(security) },
  ];
  const weights = weightColumns(['Without', 'With']);
  const reason: ColumnOf<Move> = { header: 'Reason with', ...SENTENCE, value: (move) => is(move) ?? 'Not a candidate' };
  const inMoves = new Set(moves.map(({ security }) => security.id));
  const stillOut = [...supposed.touched]
    .flatMap((id) => (inMoves.has(id) ? [] : (changed.run.pricer.market.security(id) ?? [])))
    .map((security): Move => ({ security, status: 'out', before: 0, after: 0 }));
  const kept = changedMoves(moves).filter(({ status }) => status === 'kept');
  const swaps = moves.filter(({ status }) => status !== 'kept');
  const unmoved = [
    ...moves.filter(({ security, status }) => status === 'kept' && supposed.touched.has(security.id)),
    ...stillOut,
  ];
  const noun = nounOf(plain.run.definition);
  return [
    tableOf(
      'Who joins or leaves',
      swaps,
      [
        ...named,
        ...outcomes,
        { header: 'Weight where held', ...WEIGHT, value: ({ before, after }) => before + after },
        reason,
      ],
      { ...OF_SECURITIES, note: 'Against the plain pro forma', empty: `The same ${noun}s are selected.` },
    ),
    ...(unmoved.length === 0
      ? []
      : [tableOf('Changed, with the same verdict', unmoved, [...named, outcomes[1], reason], OF_SECURITIES)]),
    tableOf('Weight changes', kept.slice(0, LARGEST_SHOWN), [...named, ...weights], {
      ...OF_SECURITIES,
      ...(kept.length > LARGEST_SHOWN && {
        note: `The ${LARGEST_SHOWN} largest of ${kept.length.toLocaleString('en')}. The composition has them all.`,
      }),
      empty: 'No other weight changes.',
    }),
    // Each row stands alone, since this is the CSV file.
    tableOf(
      'Hypothetical composition',
      [...moves, ...stillOut],
      [
        ...[...named, ...outcomes, ...weights],
        { ...reason, detail: true },
        { header: 'Reason without', ...SENTENCE, detail: true, value: was },
        { header: 'Rebalance day', ...DATE, detail: true, value: () => iso(changed.rebalanceDay) },
        { header: 'Known on', ...DATE, detail: true, value: () => iso(changed.knownOn) },
        { header: HYPOTHETICAL, ...TEXT, detail: true, value: () => capitalised(supposed.words.join('; ')) },
      ],
      {
        ...OF_SECURITIES,
        main: true,
        unprinted: true,
        note: `Weights after the rebalance, at the close of ${iso(changed.changes.day)}`,
      },
    ),
  ];
}

/** Each side is grouped by its own facts, so that a downgrade moves weight from one rating to another. */
function charts({ plain, changed }: Sides, moves: readonly Move[]): ReportChart[] {
  const side = ({ changes }: Outlook, name: 'before' | 'after'): Move[] =>
    [...changes.after].map(([security, weight]) => ({ security, status: 'kept', before: 0, after: 0, [name]: weight }));
  const { run, changes } = changed;
  return changedExposures(
    run.formula.isBroad ? [...side(plain, 'before'), ...side(changed, 'after')] : moves,
    run,
    changes.day,
  );
}

function whoDiffers({ plain: { run }, changed, supposed }: Sides, moves: readonly Move[]): string {
  const noun = nounOf(run.definition);
  if (changed.changes.after.size === 0) return `The rules would select no ${noun}, so the index would have no level.`;
  const said = (status: Move['status'], verb: string): string[] => {
    const own = moves.filter((move) => move.status === status);
    const who = own.length > 3 ? counted(own.length, noun) : namesOf(own, supposed.day);
    return own.length === 0
      ? []
      : [`${verb} ${who}, with ${inPercent(sum(own, ({ before, after }) => before + after))} of the weight`];
  };
  const parts = [...said('added', 'gain'), ...said('deleted', 'lose')];
  if (parts.length > 0) return `Against the plain pro forma, the index would ${parts.join('. It would ')}.`;
  const moved = sum(moves, ({ before, after }) => Math.max(0, after - before));
  const weights =
    changedMoves(moves).length === 0
      ? 'at the same weights'
      : `but ${inPercent(moved)} of the weight would move between them`;
  return `The index would hold the same ${counted(moves.length, noun)} as in the plain pro forma, ${weights}.`;
}

function rebalanceFigures({ plain, changed }: Sides): KeyFigure[] {
  const pair = (of: (changes: RebalanceChanges) => number | null): Pick<KeyFigure, 'before' | 'value'> => ({
    before: of(plain.changes),
    value: of(changed.changes),
  });
  const turnover = { label: 'Turnover', format: percent(2), ...pair((each) => each.turnover), note: 'One way' };
  return [
    { label: 'Additions', format: numeric(0), ...pair(({ added }) => added.length), note: 'At the rebalance' },
    { label: 'Deletions', format: numeric(0), ...pair(({ deleted }) => deleted.length), note: 'At the rebalance' },
    ...(plain.run.formula.portfolio ? [turnover] : []),
  ];
}

function timing({ plain: { stage, changes }, changed, supposed }: Sides): string[] {
  const [was, is] = [changes, changed.changes].map(({ before }) => before.size);
  const context = contextOf(changed);
  const hasList = sleevesOf(changed).some((sleeve) => screensInForce(sleeve, context).some(({ parts }) => parts));
  const texts = [
    stage !== 'preliminary' &&
      changed.run.formula.portfolio !== undefined &&
      `The real selection was made on ${longDate(supposed.day)}, so the changes are taken to have happened by then. One that came later would not alter it.`,
    is > was &&
      changed.run.formula.portfolio !== undefined &&
      'This index takes in a new issue at once, so the rebalance keeps it and does not count it as an addition or as turnover.',
    hasList && `${LIST_STANDS} Only a new issue joins one, if the bond that it is modelled on is a member.`,
  ];
  return texts.filter((text) => typeof text === 'string');
}

export function whatIfReport(session: Session, sides: Sides): Report {
  const { plain, changed, supposed } = sides;
  const difference = differenceOf(sides);
  const moves = movesOf(difference);
  const [without, withThem] = [plain.changes.turnover, changed.changes.turnover];
  const isTraded = plain.run.formula.portfolio && without !== null && withThem !== null;
  // The plain side is valued by its own run, which finds its own objects by id.
  const { figures } = comparedSides(difference, changed.run, plain.run);
  // A yield index has no turnover, and its yield is what a what-if is asked for.
  const level = plain.run.formula.portfolio ? undefined : figures.find(({ label }) => label === 'Yield');
  return {
    ...blankReport(session, plain.run.definition, `Hypothetical rebalance of ${iso(plain.rebalanceDay)}`),
    status: `A what-if on the data up to ${iso(plain.knownOn)}, changed on ${iso(supposed.day)}`,
    warnings: [
      `${HYPOTHETICAL}: none of this has happened, and nothing is stored. It supposes ${allOf(supposed.words)}.`,
      ...selectionDoubts(changed.selection),
      ...changed.selection.caveats.map((caveat) => `The selection has a caveat: ${caveat}.`),
    ],
    summary: [
      whoDiffers(sides, moves),
      ...(isTraded ? [`The rebalance's turnover ${movement(without, withThem, percent(2))}.`] : []),
      ...(level && typeof level.before === 'number' && level.value !== null
        ? [`The yield of the selected bonds ${movement(level.before, level.value, level.format)}.`]
        : []),
      ...timing(sides),
    ],
    figures: [...rebalanceFigures(sides), ...figures].map(asAlternative),
    blocks: tables(sides, moves).flatMap((table) => (table.main ? [...charts(sides, moves), table] : [table])),
  };
}
