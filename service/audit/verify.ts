import { Failure, orFailure } from '../../core/failure.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { allOf, counted } from '../../core/words.ts';
import { breach, type Breach } from '../../data/audit/breach.ts';
import type { OfficialRun } from '../../data/audit/official-runs.ts';
import { packageVersion } from '../../data/package-root.ts';
import { signedBp } from '../reports/wording.ts';
import { type Session, withSession } from '../session.ts';
import { hasEndedBefore } from './ended.ts';
import { largestChange, type LevelChange, levelChanges, levelsOf } from './level-changes.ts';
import { frozenDefinition, rerun } from './rerun.ts';
import { isPricedIn } from './unpriced-days.ts';
import { closeBreaches } from './verify-closes.ts';
import { versionChangesIn } from './version-changes.ts';

/** An official run whose record is intact, but which this version of the product calculates differently. */
export interface VersionCorrection {
  run: number;
  text: string;
  /** No later run has replaced it yet. */
  isOpen: boolean;
}

export interface Verification {
  breaches: Breach[];
  corrections: VersionCorrection[];
  /** What was checked, as a sentence. */
  checked: string;
  /** The hash of the log's last entry. Stored elsewhere, it proves that nothing up to that entry was rewritten. */
  head: string | null;
}

function versionCorrection(official: OfficialRun, days: readonly LevelChange[], causes: string[]): VersionCorrection {
  const { number, index, productVersion, replacedBy } = official;
  const largest = largestChange(days);
  const size = largest ? `, most on ${largest.date} (${signedBp(largest.basisPoints)})` : '';
  const text =
    `Official run ${number} (${index}) was made by version ${productVersion}, and its record is intact. ` +
    `Version ${packageVersion()} corrects ${allOf(causes)}, and gives different levels on ${counted(days.length, 'day')}${size}.` +
    (replacedBy === null ? '' : ` Run ${replacedBy} has replaced it.`);
  return { run: number, text, isOpen: replacedBy === null };
}

/** A difference is attributed to the version only if the hashes are valid and a listed change affects the run. */
function recompute(
  session: Session,
  run: OfficialRun,
  isSealed: boolean,
  progress: Progress,
): (Breach | VersionCorrection)[] {
  const { number, index, revision, productVersion } = run;
  const version =
    productVersion === packageVersion()
      ? ''
      : ` It was made by version ${productVersion}, and this is ${packageVersion()}.`;
  const failed = (cause: string): Breach[] => [
    breach(`official run ${number} (${index})`, cause + version, { revision }),
  ];
  // A correction withdraws every day of a run that lies after its index's end.
  const isEmpty = run.replaces !== null && session.workspace.officialRuns.levels(number).length === 0;
  if (isEmpty && hasEndedBefore(session.at(revision), frozenDefinition(run), run.from)) return [];
  const again = orFailure(() => rerun(session.at(revision), run, progress));
  if (again instanceof Failure) return failed(`It cannot be recomputed: ${again.message}`);
  // A correction withdraws the days that have lost their prices.
  const isPriced = isPricedIn(again.definition, session.at(revision).market());
  const changes = levelChanges(again.definition, session.workspace.officialRuns.levels(number), levelsOf(again)).filter(
    ({ date, before }) => before !== null || run.replaces === null || isPriced(date),
  );
  if (changes.length === 0) return [];
  const causes = isSealed ? versionChangesIn(again, productVersion) : [];
  if (causes.length > 0) return [versionCorrection(run, changes, causes)];
  const [{ date, before, after }] = changes;
  const first =
    before === after
      ? 'in its unrounded level'
      : `recorded as ${before ?? 'no level'} and recomputed as ${after ?? 'no level'}`;
  return failed(`It differs on ${counted(changes.length, 'day')}. The first is ${date}, ${first}.`);
}

function verifyContents(
  session: Session,
  knownHead: string | undefined,
  isSealed: boolean,
  progress: Progress,
): Verification {
  const { chain, officialRuns, revision } = session.workspace;
  const [entries, runs] = [chain.entries(), officialRuns.all()];
  const closed = session.workspace.closedDays.all().length;
  const isKnown = knownHead === undefined || entries.some(({ hash }) => hash === knownHead.trim().toLowerCase());
  const found = runs.flatMap((run) => recompute(session, run, isSealed && isKnown, progress));
  return {
    breaches: [
      ...(isKnown
        ? []
        : [
            breach(
              'log',
              `No entry has the hash ${knownHead}: the log was cut short or rewritten, or is another workspace's.`,
            ),
          ]),
      ...found.filter((each) => 'cause' in each),
      ...closeBreaches(session, progress),
    ],
    corrections: found.filter((each) => 'run' in each),
    checked: `Checked the file, ${counted(entries.length, 'log entry', 'log entries')}, the rows of ${counted(revision, 'revision')} and ${counted(runs.length, 'official run')}.${closed > 0 ? ` Recomputed ${counted(closed, 'closed level')}.` : ''}`,
    head: entries.at(-1)?.hash ?? null,
  };
}

/** Reopens the file, since a session's cached data may not reflect what is on disk. */
export function verifyPath(path: string, knownHead?: string, progress: Progress = silent): Promise<Verification> {
  return withSession(path, (session) => {
    const inFile = session.workspace.breaches(progress);
    try {
      const contents = verifyContents(session, knownHead, inFile.length === 0, progress);
      return { ...contents, breaches: [...inFile, ...contents.breaches] };
    } catch (error) {
      // Rows that were tampered with may hold anything at all.
      if (inFile.length === 0 || (error instanceof Failure && error.code === 'cancelled')) throw error;
      return {
        breaches: inFile,
        corrections: [],
        checked: 'The official runs could not be recomputed from the contents of the file.',
        head: null,
      };
    }
  });
}

export function verifyWorkspace(
  { workspace }: Session,
  { head }: { head?: string | undefined },
  progress: Progress,
): Promise<Verification> {
  return verifyPath(workspace.path, head, progress);
}
