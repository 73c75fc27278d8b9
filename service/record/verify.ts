import { Failure, orFailure } from '../../core/failure.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { counted } from '../../core/words.ts';
import { packageVersion } from '../../data/package-root.ts';
import { type Breach, breach } from '../../data/record/breach.ts';
import type { OfficialRun } from '../../data/record/official-runs.ts';
import { withSession, type Session } from '../session.ts';
import { levelChanges, levelsOf } from './level-changes.ts';
import { frozenDefinition, rerun } from './rerun.ts';

export interface Verification {
  breaches: Breach[];
  /** What was checked, as a sentence. */
  checked: string;
  /** The hash of the log's last entry. Kept elsewhere, it proves that nothing up to that entry was rewritten. */
  head: string | null;
}

function recompute(session: Session, run: OfficialRun, progress: Progress): Breach[] {
  const { number, index, revision, productVersion } = run;
  const version =
    productVersion === packageVersion()
      ? ''
      : ` It was made by version ${productVersion}, and this is ${packageVersion()}.`;
  const failed = (cause: string): Breach[] => [
    breach(`official run ${number} (${index})`, cause + version, { revision }),
  ];
  const changes = orFailure(() => {
    const again = levelsOf(rerun(session.at(revision), run, progress));
    return levelChanges(frozenDefinition(run), session.workspace.officialRuns.levels(number), again);
  });
  if (changes instanceof Failure) return failed(`It cannot be recomputed: ${changes.message}`);
  if (changes.length === 0) return [];
  const [{ date, before, after }] = changes;
  const first =
    before === after
      ? 'in its unrounded level'
      : `recorded as ${before ?? 'no level'} and recomputed as ${after ?? 'no level'}`;
  return failed(`It differs on ${counted(changes.length, 'day')}. The first is ${date}, ${first}.`);
}

function verifyContents(session: Session, knownHead: string | undefined, progress: Progress): Verification {
  const { chain, officialRuns, revision } = session.workspace;
  const [entries, runs] = [chain.entries(), officialRuns.all()];
  const isKnown = knownHead === undefined || entries.some(({ hash }) => hash === knownHead.trim().toLowerCase());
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
      ...runs.flatMap((run) => recompute(session, run, progress)),
    ],
    checked: `Checked the file, ${counted(entries.length, 'log entry', 'log entries')}, the rows of ${counted(revision, 'revision')} and ${counted(runs.length, 'official run')}.`,
    head: entries.at(-1)?.hash ?? null,
  };
}

/** Opens the file afresh: what a session holds in memory says nothing of what is in it now. */
export function verifyPath(path: string, knownHead?: string, progress: Progress = silent): Promise<Verification> {
  return withSession(path, (session) => {
    const inFile = session.workspace.breaches(progress);
    try {
      const contents = verifyContents(session, knownHead, progress);
      return { ...contents, breaches: [...inFile, ...contents.breaches] };
    } catch (error) {
      // Rows that were tampered with may hold anything at all.
      if (inFile.length === 0 || (error instanceof Failure && error.code === 'cancelled')) throw error;
      return {
        breaches: inFile,
        checked: 'The official runs could not be recomputed from what the file holds.',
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
