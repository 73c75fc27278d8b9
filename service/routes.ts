import { checkRoutes } from './checks/routes.ts';
import { area } from './server/area.ts';
import { sheetRoutes } from './sheets/routes.ts';
import { revisionRoutes, tableRoutes } from './tables/routes.ts';
import { jobRoutes } from './workers/routes.ts';
import { workspaceRoutes } from './workspaces/routes.ts';

/** Everything under /api. One chain, because the renderer's client takes its types from it. */
export const routes = area()
  // One line for each area.
  .route('/workspace', workspaceRoutes)
  .route('/sheets', sheetRoutes)
  .route('/tables', tableRoutes)
  .route('/revisions', revisionRoutes)
  .route('/checks', checkRoutes)
  .route('/jobs', jobRoutes);

export type Routes = typeof routes;
