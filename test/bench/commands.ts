import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../../core/numbers/sums.ts';
import { Workspace } from '../../data/store/workspace.ts';
import { csvRows } from '../support/csv-rows.ts';
import { largestGap } from './agreement.ts';
import { type Cost, floor, inTurns, iwb, python, timed } from './processes.ts';
import { RELEASE, releasedIwb } from './release.ts';
import { count, printTable, ratio, seconds, times, verdict } from './report.ts';
import type { Site } from './site.ts';

/** QuantLib would take a quarter of an hour over every day. */
const SAMPLED_DAYS = 10;
const SWEEP = ['sweep', 'SOLCAUTR', '--vary', 'min_months=6:15:1'];
const read = (path: string): string => readFileSync(path, 'utf8');

function fresh(path: string): string {
  rmSync(path, { force: true });
  return path;
}

const ours = (site: Site) => ({
  import: () => iwb(['import', site.tables, '-w', fresh(site.workspace)]),
  run: () => iwb(['run', 'SOLCAUTR', '-w', site.workspace], site.file('levels.csv')),
  analytics: () => iwb(['analytics', '-w', site.workspace]),
});

function sqliteImport(site: Site): Cost {
  return timed('sqlite3', [fresh(site.file('peer.db')), `.import --csv "${join(site.tables, 'prices.csv')}" prices`]);
}

function importGap(site: Site): number {
  const query = 'SELECT count(*) AS rows, sum(bid) AS bids, sum(ask) AS asks FROM prices';
  timed('sqlite3', ['-csv', '-header', site.file('peer.db'), query], site.file('peer.csv'));
  const workspace = Workspace.open(site.workspace);
  const data = workspace.marketData();
  const totals = data
    .rows('bonds')
    .flatMap(({ id }) =>
      data.prices(id).map(({ date, bid, ask }) => [date.length, sum(bid, Number), sum(ask, Number)]),
    );
  workspace.close();
  const stored = [0, 1, 2].map((column) => sum(totals, (each) => each[column]));
  return largestGap(`rows,bids,asks\n${stored}\n`, read(site.file('peer.csv')), 1e-11);
}

function levelsPeer(site: Site, script: string): () => Cost {
  return () => python(script, [site.tables], site.file(`${script}.csv`));
}

const levelsGap = (site: Site, script: string): number =>
  largestGap(read(site.file('levels.csv')), read(site.file(`${script}.csv`)), 1e-12);

function sweepGap(site: Site): number {
  const figures = [
    'return_pct',
    'tracking_error_pct',
    'turnover_pct',
    'bid_ask_cost_bp',
    'yield_pct',
    'duration_years',
  ];
  const theirs = csvRows(read(site.file('released-sweep.csv'))).map((row) => figures.map((name) => row[name]).join());
  return largestGap(read(site.file('sweep.csv')), [figures.join(), ...theirs, ''].join('\n'), 1e-10);
}

function analyticsSample(site: Site) {
  const days = site.days.slice(site.days.length / 2).slice(0, SAMPLED_DAYS);
  const [header, ...lines] = read(join(site.tables, 'prices.csv')).split('\n');
  const sample = lines.filter((line) => days.includes(line.slice(0, 10)));
  writeFileSync(site.file('sample.csv'), [header, ...sample, ''].join('\n'));
  const inputs = [join(site.tables, 'bonds.csv'), site.file('sample.csv')];
  return {
    rows: sample.length,
    iwb: () => iwb(['analytics', '-w', site.workspace, '--from', days[0], '--to', days.at(-1)], site.file('ours.csv')),
    peer: () => python('analytics_quantlib.py', inputs, site.file('peer.csv')),
    gap: () => largestGap(read(site.file('ours.csv')), read(site.file('peer.csv')), 1e-7),
  };
}

export function benchCommands(site: Site, rounds: number): void {
  const imports = inTurns(rounds, {
    iwb: ours(site).import,
    peer: () => sqliteImport(site),
    floor: () => floor(join(site.tables, 'prices.csv')),
  });
  const storedGap = importGap(site);
  const [released, itsWorkspace] = [`version ${RELEASE.version}`, site.file('released.iwb')];
  releasedIwb(['import', site.tables, '-w', fresh(itsWorkspace)]);
  const runs = inTurns(rounds, {
    iwb: ours(site).run,
    release: () => releasedIwb(['run', 'SOLCAUTR', '-w', itsWorkspace]),
    plain: levelsPeer(site, 'levels_plain.py'),
    pandas: levelsPeer(site, 'levels_pandas.py'),
    floor: () => floor(site.workspace),
  });
  const sweeps = inTurns(rounds, {
    iwb: () => iwb([...SWEEP, '-w', site.workspace], site.file('sweep.csv')),
    release: () => releasedIwb([...SWEEP, '-w', itsWorkspace], site.file('released-sweep.csv')),
  });
  const sample = analyticsSample(site);
  const yields = inTurns(rounds, { iwb: ours(site).analytics, sample: sample.iwb, peer: sample.peer });
  const [rate, peerRate] = [site.priceRows / yields.iwb.seconds, sample.rows / yields.peer.seconds];
  const against = (work: string, own: Cost, name: string, peer: Cost, goal: number | null, least: Cost): string[] => [
    work,
    seconds(own),
    `${name}: ${seconds(peer)}`,
    ratio(peer, own),
    goal === null ? '' : verdict(`${goal} ×`, peer.seconds >= goal * own.seconds),
    `${ratio(own, least)} ${seconds(least)}`,
  ];
  const gaps = [
    storedGap,
    Math.max(...['levels_plain.py', 'levels_pandas.py'].map((peer) => levelsGap(site, peer))),
    sample.gap(),
    sweepGap(site),
  ];
  const [stored, levels, figures, swept] = gaps.map((gap) => gap.toExponential(0));
  printTable(
    `The standard market: ${count(site.priceRows)} prices`,
    [
      ['Work', '`iwb`', 'Peer', 'As fast', 'Goal', 'Floor'],
      against('`import`', imports.iwb, '`sqlite3 .import`', imports.peer, 1.5, imports.floor),
      against('`run SOLCAUTR`', runs.iwb, 'pandas', runs.pandas, 3, runs.floor),
      against('`run SOLCAUTR`', runs.iwb, 'plain Python', runs.plain, null, runs.floor),
      against('`run SOLCAUTR`', runs.iwb, released, runs.release, null, runs.floor),
      against('`sweep` of 10 runs', sweeps.iwb, released, sweeps.release, 2, runs.floor),
      [
        '`analytics`, every price',
        `${count(rate)} a second`,
        `QuantLib: ${count(peerRate)} a second`,
        times(rate / peerRate),
        verdict('250 ×', rate >= 250 * peerRate),
        `${ratio(yields.iwb, runs.floor)} ${seconds(runs.floor)}`,
      ],
      [
        `\`analytics\`, ${SAMPLED_DAYS} days`,
        seconds(yields.sample),
        `QuantLib: ${seconds(yields.peer)}`,
        ratio(yields.peer, yields.sample),
        '',
        `${ratio(yields.sample, runs.floor)} ${seconds(runs.floor)}`,
      ],
    ],
    `Largest relative gaps to the peers: ${stored} in the totals of stored prices, ${levels} in levels, ${figures} in analytics, ${swept} in the sweep.`,
  );
}

export function benchSize(standard: Site, large: Site, rounds: number): void {
  const rows = (['import', 'run', 'analytics'] as const).map((work) => {
    const costs = inTurns(rounds, {
      standard: ours(standard)[work],
      large: ours(large)[work],
      floor: () => floor(work === 'import' ? join(large.tables, 'prices.csv') : large.workspace),
    });
    return [
      `\`${work}\``,
      seconds(costs.large),
      ratio(costs.large, costs.standard),
      verdict('12 ×', costs.large.seconds <= 12 * costs.standard.seconds),
      `${count(costs.large.megabytes)} MB`,
      verdict('2 GB', costs.large.megabytes < 2000),
      `${ratio(costs.large, costs.floor)} ${seconds(costs.floor)}`,
    ];
  });
  const pandas = levelsPeer(large, 'levels_pandas.py')();
  printTable(
    `Ten times the size: ${count(large.priceRows)} prices`,
    [['Work', '`iwb`', 'To standard', 'Goal', 'Memory', 'Goal', 'Floor'], ...rows],
    `pandas took ${seconds(pandas)} for these levels, and they agree to ${levelsGap(large, 'levels_pandas.py').toExponential(0)}.`,
  );
}
