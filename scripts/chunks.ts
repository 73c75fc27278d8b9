import type { Rolldown } from 'vite';
import { lazy } from '../core/memoize.ts';
import { packagePath } from '../data/package-root.ts';

/** What starts before the calculation has loaded, and must not wait for it. */
const EARLY = ['cli/main.ts', 'service/workspaces/read-ahead.ts', 'service/workspaces/read-ahead-worker.ts'];

/** What nearly every command and worker goes on to load. */
const CALCULATION = [
  'service/session.ts',
  'service/runs/calculate-index.ts',
  'service/runs/definition-of.ts',
  'service/runs/definitions.ts',
];

/** The files, and all that they import before they run. */
function loadedBy(files: readonly string[], graph: Rolldown.ChunkingContext): Set<string> {
  const loaded = new Set(files.map((file) => packagePath(file).replaceAll('\\', '/')));
  for (const id of loaded) for (const other of graph.getModuleInfo(id)?.importedIds ?? []) loaded.add(other);
  return loaded;
}

/** Left to itself, the bundler makes a hundred small files of these, and Node takes a millisecond to find and link each. */
export function sharedChunks(): Rolldown.CodeSplittingGroup {
  let graph: Rolldown.ChunkingContext;
  const early = lazy(() => loadedBy(EARLY, graph));
  const calculation = lazy(() => loadedBy(CALCULATION, graph));
  return {
    debugName: 'shared',
    includeDependenciesRecursively: false,
    name(id, context) {
      graph = context;
      return calculation().has(id) ? (early().has(id) ? 'basics' : 'calculation') : null;
    },
  };
}
