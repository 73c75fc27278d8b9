import { Market } from '../core/market/market.ts';
import { Workspace } from '../data/store/workspace.ts';

/** What a use case works on: an open workspace, and whatever is worth keeping between calls. */
export class Session {
  readonly workspace: Workspace;
  #loaded: { revision: number; market: Market } | undefined;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  static open(path: string): Session {
    return new Session(Workspace.open(path));
  }

  /** The latest revision's data. It is the same object until the next revision, so results can be cached by it. */
  market(): Market {
    const { revision } = this.workspace;
    if (this.#loaded?.revision !== revision)
      this.#loaded = { revision, market: new Market(this.workspace.marketData(revision || undefined)) };
    return this.#loaded.market;
  }

  /** The revision that `market` last gave. */
  get revision(): number {
    return this.#loaded?.revision ?? this.workspace.revision;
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
