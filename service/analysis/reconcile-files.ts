import type { Reconciliation } from '../../core/analysis/reconciliation/reconcile.ts';
import type { LevelUnit } from '../../core/formulas/units.ts';
import { counted, someOf } from '../../core/words.ts';
import { signedBp } from '../reports/wording.ts';
import { resultCsv, withCaveatColumn } from '../runs/run-files.ts';
import type { Session } from '../session.ts';
import { gapDay, type GapDay } from './gap-day.ts';
import { type RankedInterpretation, readingsInWords } from './rank-interpretations.ts';
import { readingRow, type ReconcileView, viewOf } from './reconcile-view.ts';

const MOST_LISTED = 10;

function listed(lines: readonly string[]): string[] {
  const more = lines.length - MOST_LISTED;
  return [...lines.slice(0, MOST_LISTED), ...(more > 0 ? [`and ${more} more`] : [])].map((line) => `  ${line}`);
}

function levelLines({ gaps, fit, tolerance, lacking }: ReconcileView, unit: LevelUnit): string[] {
  if (!fit) return ['Levels: too few official ones in these dates to compare.'];
  const [first, last] = [gaps[0], gaps[gaps.length - 1]];
  const lackedBy = (side: string, whose: string): string[] => {
    const days = lacking.flatMap(({ day, lackedBy: by }) => (by === side ? day : []));
    return days.length === 0 ? [] : [`${counted(days.length, 'day')} without ${whose}: ${someOf(days)}.`];
  };
  return [
    `Levels: ${counted(gaps.length, 'common day')} from ${first.day} to ${last.day}${!unit.compounds ? '' : `, with our ${first.ours.toFixed(4)} rebased to the official ${first.official} on the first`}.`,
    fit.opens ? `The gap opens on ${fit.opens.day}.` : 'The gap never exceeds the rounding of the official levels.',
    ...(fit.exceeds
      ? [
          `It is beyond the tolerance of ${tolerance} bp on ${counted(gaps.filter(({ isBeyond }) => isBeyond).length, 'day')}, first on ${fit.exceeds.day}.`,
        ]
      : []),
    `It is largest on ${fit.largest.day}, at ${signedBp(fit.largest.gap)}, and ends at ${signedBp(last.gap)}.`,
    ...lackedBy('official', 'an official level'),
    ...lackedBy('ours', 'a level of ours'),
  ];
}

function largeHoldingLines({ largeHoldings }: GapDay, unit: LevelUnit): string[] {
  if (largeHoldings.length === 0) return [];
  const { label: figure, decimals } = unit.input;
  const lines = largeHoldings.map(
    ({ id, name, used, implied }) =>
      `${name === id ? id : `${name} (${id})`}: ${implied.toFixed(decimals)}, against our ${used.toFixed(decimals)}`,
  );
  return [`Any one of these would explain it, if the official side used this ${figure}:`, ...listed(lines)];
}

function dayLines(day: GapDay, unit: LevelUnit): string[] {
  const { finding, events, stale } = day;
  const entries = new Set(
    events.map(({ day: date, type, id, note }) => `${date} ${type}${id === null ? '' : ` of ${id}`}: ${note}`),
  );
  const carried = stale.map(({ kind, id, since }) => `${id}: its ${kind} of ${since}`);
  return [
    '',
    finding,
    ...largeHoldingLines(day, unit),
    entries.size > 0 ? 'Events:' : 'No events.',
    ...listed([...entries]),
    stale.length > 0 ? 'Stale:' : 'Nothing is stale.',
    ...listed(carried),
  ];
}

function listLines({ lists }: ReconcileView): string[] {
  if (lists.length === 0) return [];
  const differing = lists.filter(({ differences }) => differences.length > 0);
  const first = differing.at(0);
  const heading = `Constituents: ${lists.length - differing.length} of ${counted(lists.length, 'official list')} agree${lists.length - differing.length === 1 ? 's' : ''}.`;
  if (!first) return ['', heading];
  const percent = (weight: number): string => `${(100 * weight).toFixed(4)}%`;
  const lines = first.differences.map(
    ({ id, ours, official, verdict }) => `${id}: ours ${percent(ours)}, official ${percent(official)}. ${verdict}`,
  );
  return [
    '',
    `${heading} The first that differs is of ${first.day}, against our weights (${first.basis}):`,
    ...listed(lines),
  ];
}

function readingLines(readings: readonly RankedInterpretation[]): string[] {
  const finding = readingsInWords(readings);
  if (finding === null) return [];
  const lines = readings.map(readingRow).map(({ rank, label, dailyError, distance, fault }) => {
    const figures = [
      ...(dailyError === null ? [] : [`daily error ${dailyError.toFixed(3)} bp`]),
      ...(distance === null ? [] : [`distance ${(100 * distance).toFixed(2)}%`]),
    ];
    return `  ${rank ?? '-'}. ${label}: ${fault ?? figures.join(', ')}`;
  });
  return ['', finding, ...lines];
}

/** What `iwb reconcile` prints, and the files of its --out, by name. */
export function reconcileFiles(
  session: Session,
  reconciliation: Reconciliation,
  readings: readonly RankedInterpretation[],
): Record<string, string> {
  const { run, fit, agrees, tolerance } = reconciliation;
  const view = viewOf(session, reconciliation);
  const { unit } = run.formula;
  const telling = fit?.opens ? [fit.opens, fit.exceeds, fit.largestDaily].flatMap((each) => each?.day ?? []) : [];
  const days = [...new Set(telling)].sort((a, b) => a - b).map((day) => gapDay(session, reconciliation, day));
  const summary = [
    `${run.definition.id} ${agrees ? 'agrees with' : 'differs from'} the official figures of ${view.against}, at a tolerance of ${tolerance} bp.`,
    ...(run.caveats ?? []).map((caveat) => `Caveat: ${caveat}.`),
    '',
    ...levelLines(view, unit),
    ...readingLines(readings),
    ...days.flatMap((day) => dayLines(day, unit)),
    ...listLines(view),
  ];
  const csv = (header: string, rows: Parameters<typeof resultCsv>[1]): string =>
    withCaveatColumn(resultCsv(header.split(' '), rows, session.workspace.simulated), run);
  return {
    'summary.txt': `${summary.join('\n')}\n`,
    'gaps.csv': csv(
      'date ours rebased official gap_bp daily_gap_bp rounding_bp beyond_tolerance',
      view.gaps.map((each) => [
        each.day,
        each.ours,
        each.rebased,
        each.official,
        each.gap,
        each.dailyGap,
        each.rounding,
        each.isBeyond,
      ]),
    ),
    'lacking.csv': csv(
      'date lacked_by reason',
      view.lacking.map(({ day, lackedBy, reason }) => [day, lackedBy, reason]),
    ),
    'suspects.csv': csv(
      'date id name weight move_bp expected_bp effect_bp used closing source',
      days.flatMap(({ day, suspects }) =>
        suspects.map((each) => [
          day,
          each.id,
          each.name,
          each.weight,
          each.move,
          each.expected,
          each.effect,
          each.used,
          each.closing,
          each.source,
        ]),
      ),
    ),
    'implied.csv': csv(
      'date id name weight used implied source',
      days.flatMap(({ day, largeHoldings }) =>
        largeHoldings.map(({ id, name, weight, used, implied, source }) => [
          day,
          id,
          name,
          weight,
          used,
          implied,
          source,
        ]),
      ),
    ),
    'differences.csv': csv(
      'date id name difference ours official verdict basis',
      view.lists.flatMap(({ day, basis, differences }) =>
        differences.map((each) => [day, each.id, each.name, each.kind, each.ours, each.official, each.verdict, basis]),
      ),
    ),
    'readings.csv': csv(
      'rank reading in_force daily_error_bp largest_gap_bp opens distance fault',
      readings
        .map(readingRow)
        .map((each) => [
          each.rank,
          each.label,
          each.inForce,
          each.dailyError,
          each.largestGap,
          each.opens,
          each.distance,
          each.fault,
        ]),
    ),
  };
}
