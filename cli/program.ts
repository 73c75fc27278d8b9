import { resolve } from 'node:path';
import { packageVersion } from '../data/package-root.ts';
import { syncWarning } from '../service/workspaces/synced-folder.ts';
import { addCorrection, addOfficial } from './audit/official.ts';
import { addLog, addVerify } from './audit/verify.ts';
import { addClose, addClosed, addCloseLimits, addExceptions } from './close/close.ts';
import { IwbCommand } from './command.ts';
import { addAnalytics } from './commands/analytics.ts';
import { addAnchor } from './commands/anchor.ts';
import { addAttribution } from './commands/attribution.ts';
import { addBackup } from './commands/backup.ts';
import { addCalendar, addHolidays, addSchedule } from './commands/calendar.ts';
import { addCheck } from './commands/check.ts';
import { addCompare } from './commands/compare.ts';
import { addDemo } from './commands/demo.ts';
import { addExport, addTemplate } from './commands/export.ts';
import { addFactsheet } from './commands/factsheet.ts';
import { addHistory, addUndo } from './commands/history.ts';
import { addHoldings } from './commands/holdings.ts';
import { addImport } from './commands/import.ts';
import { addBacktests, addDefinition, addIndices } from './commands/indices.ts';
import { addIntraday } from './commands/intraday.ts';
import { addOpenCommand } from './commands/open.ts';
import { addRebalance } from './commands/rebalance.ts';
import { addReconcile } from './commands/reconcile.ts';
import { addRun } from './commands/run.ts';
import { addSubIndices } from './commands/sub-indices.ts';
import { addSweep } from './commands/sweep.ts';
import { addTrades } from './commands/trades.ts';
import { addTurnover } from './commands/turnover.ts';
import { addBallots } from './committee/ballots.ts';
import { addRoster, addSubmit, addVote, addWithdraw } from './committee/decide.ts';
import { addProposal, addProposals } from './committee/proposals.ts';
import { addPropose } from './committee/propose.ts';
import { requireAscendingDays } from './options.ts';
import { startOutput } from './output.ts';

/** Each function registers one command. Its action imports the service lazily, which keeps start-up short. */
const COMMANDS: Record<string, ((program: IwbCommand) => void)[]> = {
  'Start:': [addOpenCommand, addDemo],
  'Data:': [addImport, addCheck, addExport, addTemplate, addHistory, addUndo, addBackup],
  'Calculate:': [addRun, addAnalytics, addIntraday, addIndices, addSchedule, addHolidays, addCalendar],
  'Daily close:': [addClose, addExceptions, addClosed, addCloseLimits],
  'Research:': [
    addDefinition,
    addBacktests,
    addCompare,
    addSweep,
    addHoldings,
    addAttribution,
    addSubIndices,
    addReconcile,
    addTrades,
    addTurnover,
    addFactsheet,
  ],
  'Review:': [
    addRebalance,
    addRoster,
    addPropose,
    addSubmit,
    addVote,
    addBallots,
    addWithdraw,
    addProposals,
    addProposal,
  ],
  'Audit:': [addAnchor, addOfficial, addCorrection, addLog, addVerify],
};

export function createProgram(): IwbCommand {
  const program = new IwbCommand('iwb')
    .description('Index Workbench calculates and explains rules-based indices, offline.')
    .version(packageVersion())
    .exitOverride()
    .showHelpAfterError('Add --help for the options and examples.')
    .option('--bom', 'start CSV results with a byte-order mark, so that Excel reads accented letters')
    .configureHelp({ showGlobalOptions: true })
    .hook('preAction', (root, command) => {
      requireAscendingDays(command.opts());
      startOutput(root.opts().bom === true, command.opts());
      const { workspace } = command.opts<{ workspace?: string }>();
      const warning = workspace === undefined ? null : syncWarning(resolve(workspace));
      if (warning) console.error(`warning: ${warning}`);
    })
    .addExamples(
      'iwb import downloads/ -w bonds.iwb',
      'iwb run SOLSOVG7 -w bonds.iwb --from 2024-02-29 --to 2024-12-31 --out results',
      'iwb open bonds.iwb',
    )
    .addHelpText('after', '\nExit status: 0, or 1 for bad data or a run that cannot be computed, or 2 for bad usage.');
  for (const [heading, commands] of Object.entries(COMMANDS)) {
    program.commandsGroup(heading);
    for (const addCommand of commands) addCommand(program);
  }
  program.commandsGroup('Help:').helpCommand(true);
  return program;
}
