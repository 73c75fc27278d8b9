import type { MarketData } from '../../core/market/market-data.ts';
import type { Stored, TableName } from '../../core/market/rows.ts';
import { memoize } from '../../core/memoize.ts';
import type { Cells, Version } from './cells.ts';
import type { Connection } from './connection.ts';
import { PlainTable, type PlainTableName } from './plain-table.ts';
import { PriceTable } from './price-table.ts';

/** What any table can do for a single row. */
export interface VersionedTable {
  versions(key: Cells): Version[];
  append(version: Version): void;
}

/** The input tables of one workspace. */
export class Tables {
  readonly connection: Connection;
  readonly prices: PriceTable;
  readonly plain = memoize((name: PlainTableName): PlainTable => new PlainTable(this.connection, name));

  constructor(connection: Connection) {
    this.connection = connection;
    this.prices = new PriceTable(connection);
  }

  named(name: TableName): VersionedTable {
    return name === 'prices' ? this.prices : this.plain(name);
  }

  /** A table is read once, when first asked for. Prices are read on each call, so that a caller may let them go. */
  marketData(revision: number): MarketData {
    const rows = memoize((name: PlainTableName) => this.plain(name).typedRows(revision));
    return {
      rows: <Table extends PlainTableName>(name: Table) => rows(name) as Stored<Table>[],
      prices: (id) => this.prices.prices(id, revision),
    };
  }
}
