import { Market } from '../core/market/market.ts';
import { partHistories } from '../core/run/part-history.ts';
import { Workspace } from '../data/store/workspace.ts';
import { Recent } from './recent.ts';
import { decisionsFor } from './runs/decisions.ts';

const PAST_REVISIONS_KEPT = 2;

/** What a use case works on: an open workspace, and whatever is worth keeping between calls. */
export class Session {
  readonly workspace: Workspace;
  readonly #pinned: number | undefined;
  readonly #past = new Recent<Session>(PAST_REVISIONS_KEPT);
  #loaded: { revision: number; market: Market } | undefined;

  constructor(workspace: Workspace, pinned?: number) {
    this.workspace = workspace;
    this.#pinned = pinned;
  }

  static open(path: string): Session {
    return new Session(Workspace.open(path));
  }

  /** The workspace as it stood at a revision, for good: its data, and the decisions taken by then. Do not close it. */
  at(revision: number | undefined): Session {
    if (revision === undefined || revision === this.#pinned) return this;
    return this.#past.get(String(revision), () => {
      const past = new Session(this.workspace, this.workspace.log.revision(revision).number);
      if (revision === this.workspace.revision) this.market();
      if (this.#loaded?.revision === revision) past.#loaded = this.#loaded;
      return past;
    });
  }

  /** The latest revision's data, unless `at` chose another. It is the same object until the next revision, so results can be cached by it. */
  market(): Market {
    const revision = this.#pinned ?? this.workspace.revision;
    if (this.#loaded?.revision !== revision) {
      // The market outlives this revision as the latest, so its parts take their decisions from a session that stays.
      const pinned = new Session(this.workspace, revision);
      const indices = partHistories((id) => decisionsFor(pinned, id));
      const market = new Market(this.workspace.marketData(revision || undefined), indices);
      pinned.#loaded = this.#loaded = { revision, market };
    }
    return this.#loaded.market;
  }

  /** The revision that `market` last gave. */
  get revision(): number {
    return this.#pinned ?? this.#loaded?.revision ?? this.workspace.revision;
  }

  close(): void {
    this.workspace.close();
  }
}

/** Opens the workspace for one piece of work, and closes it whatever happens. */
export async function withSession<Result>(
  path: string,
  work: (session: Session) => Result | Promise<Result>,
): Promise<Result> {
  const session = Session.open(path);
  try {
    return await work(session);
  } finally {
    session.close();
  }
}
