import { Workspace } from '../data/store/workspace.ts';

/** What a use case works on: an open workspace, and whatever is worth keeping between calls. */
export class Session {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  static open(path: string): Session {
    return new Session(Workspace.open(path));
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
