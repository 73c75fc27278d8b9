import { workerData } from 'node:worker_threads';
import type { Settings } from '../../core/definition/parameters.ts';
import { lazy } from '../../core/memoize.ts';
import { Session } from '../session.ts';
import { serveTasks } from '../workers/serve-tasks.ts';
import { Sweeper, type SweepPlan, type SweepRequest } from './sweep-plan.ts';

const request = workerData as SweepRequest;
const sweeper = lazy(() => new Sweeper(Session.open(request.workspace), request));

serveTasks((name, input, progress) => {
  const { plan, settings } = input as { plan: SweepPlan; settings: Settings };
  if (name === 'plan') return sweeper().plan(progress);
  if (name === 'point') return sweeper().point(plan, settings, progress);
  sweeper().runAhead(settings, progress);
  return null;
});
