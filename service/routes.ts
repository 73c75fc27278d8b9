import { analysisRoutes } from './analysis/routes.ts';
import { logRoutes, officialRoutes } from './audit/routes.ts';
import { backtestRoutes } from './backtests/routes.ts';
import { calendarRoutes } from './calendar/routes.ts';
import { checkRoutes } from './checks/routes.ts';
import { closeRoutes } from './close/routes.ts';
import { proFormaRoutes } from './committee/pro-forma-routes.ts';
import { proposalRoutes, rosterRoutes } from './committee/routes.ts';
import { holdingsRoutes } from './holdings/routes.ts';
import { importRoutes } from './import/routes.ts';
import { indexRoutes } from './indices/routes.ts';
import { intradayRoutes } from './intraday/routes.ts';
import { searchRoutes } from './search/routes.ts';
import { securityRoutes } from './securities/routes.ts';
import { area } from './server/area.ts';
import { jobRoutes } from './server/job-routes.ts';
import { sheetRoutes } from './sheets/routes.ts';
import { revisionRoutes, tableRoutes } from './tables/routes.ts';
import { whatIfRoutes } from './what-if/routes.ts';
import { workspaceRoutes } from './workspaces/routes.ts';

/** Everything under /api. One chain, because the renderer's client takes its types from it. */
export const routes = area()
  // One line for each area.
  .route('/workspace', workspaceRoutes)
  .route('/indices', indexRoutes)
  .route('/holdings', holdingsRoutes)
  .route('/close', closeRoutes)
  .route('/backtests', backtestRoutes)
  .route('/analysis', analysisRoutes)
  .route('/look-ahead', proFormaRoutes)
  .route('/what-if', whatIfRoutes)
  .route('/securities', securityRoutes)
  .route('/intraday', intradayRoutes)
  .route('/calendar', calendarRoutes)
  .route('/search', searchRoutes)
  .route('/sheets', sheetRoutes)
  .route('/imports', importRoutes)
  .route('/tables', tableRoutes)
  .route('/revisions', revisionRoutes)
  .route('/checks', checkRoutes)
  .route('/proposals', proposalRoutes)
  .route('/roster', rosterRoutes)
  .route('/official', officialRoutes)
  .route('/log', logRoutes)
  .route('/jobs', jobRoutes);

export type Routes = typeof routes;
