import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Size, writeMarket } from './market.ts';
import { iwb } from './processes.ts';

/** A folder with one market's tables, and room for what is made from them. */
export class Site {
  readonly tables: string;
  readonly workspace: string;
  readonly days: string[];
  readonly priceRows: number;
  readonly #folder: string;

  constructor(folder: string, size: Size) {
    mkdirSync(folder);
    this.#folder = folder;
    this.tables = this.file('tables');
    this.workspace = this.file('market.iwb');
    ({ days: this.days, priceRows: this.priceRows } = writeMarket(this.tables, size));
  }

  file(name: string): string {
    return join(this.#folder, name);
  }

  /** The workspace, with the tables in it. */
  imported(): string {
    if (!existsSync(this.workspace)) iwb(['import', this.tables, '-w', this.workspace]);
    return this.workspace;
  }
}
