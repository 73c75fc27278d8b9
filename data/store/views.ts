import type { Chain } from '../audit/chain.ts';
import type { Connection } from '../sqlite/connection.ts';

export interface SavedView {
  name: string;
  /** The view's settings, as the query of its address. */
  query: string;
}

/** Saved views of Explore. Saving one is logged, but makes no revision because it is not market data. */
export class Views {
  readonly #connection: Connection;
  readonly #chain: Chain;

  constructor(connection: Connection, chain: Chain) {
    this.#connection = connection;
    this.#chain = chain;
  }

  all(): SavedView[] {
    return this.#connection
      .tuples<[string, string]>('SELECT name, query FROM views ORDER BY name')
      .map(([name, query]) => ({ name, query }));
  }

  /** Replaces one of the same name. */
  save({ name, query }: SavedView): void {
    this.#chain.rewrite('views', { action: 'save-view', summary: `Saved the view "${name}"` }, () =>
      this.#connection.run('INSERT OR REPLACE INTO views VALUES (?, ?)', name, query),
    );
  }

  remove(name: string): void {
    this.#chain.rewrite('views', { action: 'delete-view', summary: `Deleted the view "${name}"` }, () =>
      this.#connection.run('DELETE FROM views WHERE name = ?', name),
    );
  }
}
