// Runs an index, and says why each security left at its last rebalance.
//
//   npx node last-rebalance.mjs demo.iwb SOLSOVG7
import { openWorkspace } from 'index-workbench';

const [path, index] = process.argv.slice(2);
const workspace = await openWorkspace(path);
try {
  const run = workspace.run(index);
  const { date, level } = run.levels[run.levels.length - 1];
  console.log(`${run.name} closed at ${level} on ${date}${run.simulated ? ', on simulated data' : ''}.`);
  for (const warning of run.warnings) console.error(`warning: ${warning}`);

  const last = run.rebalances[run.rebalances.length - 1];
  const before = new Set(run.rebalances.at(-2)?.weights.map(({ id }) => id));
  const leavers = last.candidates().filter(({ id, selected }) => before.has(id) && !selected);
  console.log(`${leavers.length} left on ${last.rebalanceDay}.`);
  for (const { name, reason } of leavers) console.log(`${name}. ${reason}`);
} finally {
  workspace.close();
}
