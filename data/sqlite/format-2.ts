// A column that is added must allow blanks and have no default: the seals of earlier rows rely on it (data/audit/seal.ts).
import { versioned } from './format-1.ts';

function addColumns(table: string, ...columns: string[]): string {
  return columns.map((column) => `ALTER TABLE ${table}_history ADD COLUMN ${column};`).join('\n');
}

function replaceView(table: string, key: string, columns: string): string {
  const sameKey = key.split(', ').map((column) => `later.${column} IS this.${column}`);
  return `
DROP VIEW ${table};
CREATE VIEW ${table} AS SELECT ${columns} FROM ${table}_history AS this
WHERE NOT removed AND NOT EXISTS (
  SELECT 1 FROM ${table}_history AS later WHERE ${sameKey.join(' AND ')} AND later.version > this.version
);`;
}

export const FORMAT_2 = [
  `CREATE TABLE anchors (
  revision INTEGER PRIMARY KEY,
  "index" TEXT NOT NULL,
  date TEXT NOT NULL,
  level REAL NOT NULL
) STRICT;`,
  'CREATE TABLE views (name TEXT PRIMARY KEY COLLATE NOCASE, query TEXT NOT NULL) STRICT;',
  'ALTER TABLE official_runs ADD COLUMN basis TEXT;',
  addColumns('bonds', 'dated_date TEXT', 'end_of_month TEXT', 'call_prices TEXT'),
  replaceView(
    'bonds',
    'id, valid_from',
    `id, isin, valid_from, name, issuer, country, currency, issuer_type, coupon, coupon_type, frequency, day_count,
  issue_date, first_coupon_date, maturity_date, call_dates, put_dates, float_date, ex_dividend_days, calendar, market,
  series, flags, amount, revision, source, line, dated_date, end_of_month, call_prices`,
  ),
  versioned('attributes', 'id, attribute, date', 'date TEXT, id TEXT, attribute TEXT, value TEXT'),
  'ALTER TABLE drafts ADD COLUMN product_version TEXT;',
  addColumns('closes', 'adjusted_to TEXT'),
  replaceView('closes', 'id, date', 'date, id, close, volume, traded_value, revision, source, line, adjusted_to'),
  addColumns('events', 'dividend_type TEXT', 'adjusted_to TEXT'),
  replaceView(
    'events',
    'id, date, type, dividend_type, amount, currency, new_id',
    `date, id, type, price, share, ratio, amount, currency, new_id, announced, revision, source, line, dividend_type,
  adjusted_to`,
  ),
  `CREATE TABLE closed_levels (
  id INTEGER PRIMARY KEY,
  "index" TEXT NOT NULL,
  date TEXT NOT NULL,
  level REAL,
  unrounded REAL,
  change REAL,
  priced_weight REAL,
  revision INTEGER NOT NULL,
  product_version TEXT NOT NULL,
  time TEXT NOT NULL,
  who TEXT NOT NULL,
  reason TEXT
) STRICT;
CREATE INDEX closed_levels_by_day ON closed_levels ("index", date);
CREATE TABLE accepted_exceptions (
  id INTEGER PRIMARY KEY,
  key TEXT NOT NULL UNIQUE,
  time TEXT NOT NULL,
  who TEXT NOT NULL,
  reason TEXT NOT NULL
) STRICT;
CREATE TABLE close_limits (
  id INTEGER PRIMARY KEY,
  min_priced_weight REAL NOT NULL,
  max_exception_bp REAL NOT NULL
) STRICT;
CREATE TABLE checkpoints (
  id INTEGER PRIMARY KEY,
  "index" TEXT NOT NULL,
  date TEXT NOT NULL,
  revision INTEGER NOT NULL,
  last_closed INTEGER NOT NULL,
  digest TEXT NOT NULL,
  state TEXT NOT NULL
) STRICT;
CREATE INDEX checkpoints_by_day ON checkpoints ("index", date);`,
  `CREATE TABLE proposal_pages (
  id INTEGER PRIMARY KEY,
  submission INTEGER NOT NULL,
  hash TEXT NOT NULL UNIQUE,
  time TEXT NOT NULL
) STRICT;`,
  'ALTER TABLE votes ADD COLUMN page TEXT;',
].join('\n');
