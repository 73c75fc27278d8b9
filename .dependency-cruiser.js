import { readdirSync } from 'node:fs';

const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

/** Inside each of these folders, a subfolder may import the values of those before it. One that is not listed comes last. */
const ORDERS = {
  core: 'dates numbers bonds market fields rules selection formulas definition run analysis holdings exceptions checks committee',
  'core/analysis': 'attribution',
  'core/rules': 'screens',
  data: 'sqlite committee import audit close store',
  'data/import': 'values formats headers columns layout mapping sources',
  service:
    'reports server workers runs checks sheets workspaces import audit calendar intraday host indices holdings tables analysis backtests securities committee',
  cli: 'committee audit import open',
  renderer: 'kit calendar data runs security reports search backtests shell audit close committee indices',
  'renderer/committee': 'proposal',
  'renderer/data': 'checks tables',
  'renderer/indices': 'what-if holdings',
  'renderer/indices/rebalances': 'map',
};

const VALUES = { dependencyTypesNot: ['type-only'] };
const oneOf = (names) => `(?:${names.join('|')})`;

/** Sibling folders never import each other's values. Where no order is given, they import none at all. */
function siblingRules(parent, order) {
  const may = (from, earlier) =>
    forbid(`order-in-${parent}`, `^${parent}/(${from})/`, {
      path: `^${parent}/[^/]+/`,
      pathNot: `^${parent}/${oneOf(['$1', ...earlier])}/`,
      ...VALUES,
    });
  return [...order.map((name, at) => may(name, order.slice(0, at))), may(`(?!${oneOf([...order, ''])}/)[^/]+`, order)];
}

function foldersIn(parent) {
  const children = readdirSync(parent, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return children.length === 0 ? [] : [parent, ...children.flatMap(({ name }) => foldersIn(`${parent}/${name}`))];
}

/** Imports point one way: electron, cli, library -> service -> data -> core. */
export default {
  forbidden: [
    ...['core', 'data', 'service', 'cli', 'renderer']
      .flatMap(foldersIn)
      .flatMap((parent) => siblingRules(parent, ORDERS[parent]?.split(' ') ?? [])),
    forbid('display-stands-alone', '^display/', {
      pathNot: '^display/|^core/committee/tally.ts$|node_modules/@noble/hashes/',
    }),
    forbid('core-stands-alone', '^core/', { path: '^(display|data|service|cli|electron|library|renderer)/' }),
    forbid('core-has-no-node', '^core/', { dependencyTypes: ['core'] }),
    forbid('data-is-below-service', '^data/', { path: '^(service|cli|electron|library|renderer)/' }),
    forbid('service-is-below-its-hosts', '^service/', { path: '^(cli|electron|library|renderer)/' }),
    forbid('cli-knows-no-other-host', '^cli/', { path: '^(electron|library|renderer)/' }),
    forbid('electron-knows-no-other-host', '^electron/', { path: '^(cli|library|renderer)/' }),
    forbid('library-knows-no-other-host', '^library/', { path: '^(cli|electron|renderer)/' }),
    forbid('renderer-knows-no-host', '^renderer/', { path: '^(data|cli|electron|library)/' }),
    forbid('renderer-takes-only-types', '^renderer/', { path: '^(core|service)/', dependencyTypesNot: ['type-only'] }),
    forbid('renderer-has-no-node', '^renderer/', { dependencyTypes: ['core'] }),
    forbid('no-cycles', '.', { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
