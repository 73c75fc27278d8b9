// The first format, spelt out rather than derived from data/tables.ts: a later column needs a migration of its own.
import { AUDIT_TABLES } from './format-1-audit.ts';

const BACKTESTS_TABLE = `
CREATE TABLE backtests (
  id TEXT PRIMARY KEY COLLATE NOCASE,
  name TEXT NOT NULL,
  definition TEXT NOT NULL,
  from_date TEXT,
  to_date TEXT,
  copied_from TEXT,
  created TEXT NOT NULL,
  saved TEXT NOT NULL
) STRICT;
`;

const LOG = `
CREATE TABLE revisions (
  number INTEGER PRIMARY KEY,
  kind TEXT NOT NULL,
  time TEXT NOT NULL,
  who TEXT NOT NULL,
  summary TEXT NOT NULL,
  reason TEXT,
  undoes INTEGER,
  changes TEXT NOT NULL,
  report TEXT
) STRICT;

CREATE TABLE sources (
  id INTEGER PRIMARY KEY,
  revision INTEGER NOT NULL,
  name TEXT NOT NULL,
  sha256 TEXT,
  simulated INTEGER NOT NULL
) STRICT;

CREATE TABLE skipped_rows (
  revision INTEGER NOT NULL,
  file TEXT NOT NULL,
  line INTEGER,
  "column" TEXT,
  value TEXT,
  cause TEXT NOT NULL,
  remedy TEXT NOT NULL,
  cells TEXT NOT NULL
) STRICT;
CREATE INDEX skipped_rows_by_revision ON skipped_rows (revision);

CREATE TABLE mappings (
  name TEXT PRIMARY KEY,
  fingerprint TEXT NOT NULL,
  mapping TEXT NOT NULL
) STRICT;

CREATE TABLE price_blocks (
  id TEXT NOT NULL,
  fixing TEXT,
  block INTEGER NOT NULL,
  revision INTEGER NOT NULL,
  first_date TEXT,
  last_date TEXT,
  row_count INTEGER NOT NULL,
  checksum INTEGER NOT NULL,
  log BLOB NOT NULL
) STRICT;
CREATE INDEX price_blocks_by_key ON price_blocks (id, fixing, block, revision, first_date, last_date, row_count);
`;

/** A history of every version of every row, and a view of the current rows under the table's own name. */
export function versioned(table: string, key: string, columns: string): string {
  const names = columns.split(',').map((column) => column.trim().split(' ')[0]);
  const sameKey = key.split(', ').map((column) => `later.${column} IS this.${column}`);
  return `
CREATE TABLE ${table}_history (
  version INTEGER PRIMARY KEY,
  ${columns},
  revision INTEGER NOT NULL, source INTEGER NOT NULL, line INTEGER NOT NULL, removed INTEGER NOT NULL
) STRICT;
CREATE INDEX ${table}_by_key ON ${table}_history (${key});
CREATE VIEW ${table} AS SELECT ${names.join(', ')}, revision, source, line FROM ${table}_history AS this
WHERE NOT removed AND NOT EXISTS (
  SELECT 1 FROM ${table}_history AS later WHERE ${sameKey.join(' AND ')} AND later.version > this.version
);`;
}

export const FORMAT_1 = [
  LOG,
  AUDIT_TABLES,
  BACKTESTS_TABLE,
  versioned(
    'bonds',
    'id, valid_from',
    `id TEXT, isin TEXT, valid_from TEXT, name TEXT, issuer TEXT, country TEXT, currency TEXT, issuer_type TEXT,
  coupon REAL, coupon_type TEXT, frequency REAL, day_count TEXT, issue_date TEXT, first_coupon_date TEXT,
  maturity_date TEXT, call_dates TEXT, put_dates TEXT, float_date TEXT, ex_dividend_days REAL, calendar TEXT,
  market TEXT, series TEXT, flags TEXT, amount REAL`,
  ),
  versioned('amounts', 'id, date', 'date TEXT, id TEXT, amount REAL, stripped REAL'),
  versioned('ratings', 'id, agency, date', 'date TEXT, id TEXT, agency TEXT, rating TEXT'),
  versioned(
    'fx',
    'base, quote, fixing, date',
    'date TEXT, base TEXT, quote TEXT, spot REAL, forward_3m REAL, fixing TEXT',
  ),
  versioned('members', 'parent, date, id', 'date TEXT, parent TEXT, id TEXT'),
  versioned(
    'equities',
    'id, valid_from',
    'id TEXT, valid_from TEXT, name TEXT, exchange TEXT, share_type TEXT, industry TEXT, currency TEXT',
  ),
  versioned('closes', 'id, date', 'date TEXT, id TEXT, close REAL, volume REAL, traded_value REAL'),
  versioned('floats', 'id, date', 'date TEXT, id TEXT, free_float_shares REAL'),
  versioned(
    'events',
    'id, date, type, amount, currency, new_id',
    `date TEXT, id TEXT, type TEXT, price REAL, share REAL, ratio REAL, amount REAL, currency TEXT, new_id TEXT,
  announced TEXT`,
  ),
  versioned('published', '"index", date', 'date TEXT, "index" TEXT, level REAL'),
  versioned('constituents', '"index", date, id', 'date TEXT, "index" TEXT, id TEXT, weight REAL'),
  versioned('holidays', 'calendar, date', 'date TEXT, calendar TEXT, status TEXT'),
].join('\n');
