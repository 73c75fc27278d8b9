// Every use case that a route may call: `(session, input, progress) => JSON-able result`. Only the workers load this file.
import { attributionView } from './analysis/attribution.ts';
import { factsheet } from './analysis/factsheet/factsheet.ts';
import { officialIndices, reconcileDay, reconcileReadings, reconcileView } from './analysis/reconcile-view.ts';
import { splitChoices, subIndicesView } from './analysis/sub-indices.ts';
import { tradesView } from './analysis/trades.ts';
import { turnoverTrades, turnoverView, turnoverWeights } from './analysis/turnover.ts';
import { anchorIndex, anchorOptions } from './audit/anchor.ts';
import { correctOfficialRun, keepOfficialRun } from './audit/official.ts';
import { verifyWorkspace } from './audit/verify.ts';
import { correctionFile, listOfficialRuns, logEntries, officialView } from './audit/views.ts';
import { compareHoldings, compareRuns } from './backtests/compare.ts';
import { copyDraft, exampleDraft, writtenInFull } from './backtests/drafts.ts';
import { listExamples, runExample } from './backtests/examples.ts';
import { formChoices } from './backtests/form-choices.ts';
import { previewBacktest } from './backtests/preview.ts';
import { deleteBacktest, duplicateBacktest, listBacktests, renameBacktest, saveBacktest } from './backtests/saved.ts';
import { supersededRules } from './backtests/superseded.ts';
import { requestSweep } from './backtests/sweep-plan.ts';
import { exportCalendar } from './calendar/calendar-files.ts';
import { calendarView } from './calendar/calendar.ts';
import { checkData } from './checks/check-data.ts';
import { indexCoverage } from './checks/coverage.ts';
import { closeFromScreen } from './close/close.ts';
import { correctFromScreen, correctionNote, indicesToCorrect } from './close/corrections.ts';
import { acceptException, setCloseLimits } from './close/decisions.ts';
import { todayView } from './close/today.ts';
import { previewBallots, recordBallots } from './committee/ballots.ts';
import { draftOptions } from './committee/draft-options.ts';
import { saveDraft, submitProposal, withdrawProposal } from './committee/drafting.ts';
import { proposalPage, recordPage } from './committee/page/page.ts';
import { lookAhead, lookAheadFile } from './committee/pro-forma.ts';
import { proposalFile } from './committee/proposal-file.ts';
import { committeeRoster, listProposals, proposalReport, proposalView } from './committee/views.ts';
import { castVote, setRoster } from './committee/voting.ts';
import { nextDayFiles } from './demo/next-day.ts';
import { firstReads } from './first-reads.ts';
import { explore } from './holdings/explore.ts';
import { holdingsTable } from './holdings/holdings-table.ts';
import { exploreChoices } from './holdings/presets.ts';
import { deleteView, saveView } from './holdings/saved-views.ts';
import { importFiles, previewImport } from './import/import-files.ts';
import { forgetMapping, savedMappings, saveMapping } from './import/saved-mappings.ts';
import { dayView } from './indices/day-view.ts';
import { indexJournal } from './indices/journal.ts';
import { hedgeTwin, indexPerformance, runOverview } from './indices/performance.ts';
import { rebalanceView } from './indices/rebalance-view.ts';
import { indexRules } from './indices/rules.ts';
import { rebalanceTimeline } from './indices/timeline.ts';
import { intradayTick } from './intraday/intraday-tick.ts';
import { search } from './search/search.ts';
import { securityFigureHistory, securityFigures } from './securities/figures.ts';
import { securityInIndex } from './securities/in-index.ts';
import { membership } from './securities/membership.ts';
import { securityView } from './securities/security-view.ts';
import { writeSheet } from './sheets/write-sheet.ts';
import { listTables, rowVersions, tableRows } from './tables/browse.ts';
import { editRow, previewRowEdit } from './tables/edit.ts';
import { tableCsv, tablesZip } from './tables/export.ts';
import { listRevisions, revisionDetail, undoRevision } from './tables/history.ts';
import { breakEvenView } from './what-if/break-even-view.ts';
import { checkWhatIf, whatIf, whatIfChoices, whatIfFile } from './what-if/what-if.ts';
import { backupFile } from './workspaces/backup.ts';
import { rememberedList } from './workspaces/remembered-list.ts';
import { workspaceStatus } from './workspaces/status.ts';

/** These leave the workspace as it is. They run on the readers, whose sessions keep their caches. */
export const reads = {
  ...firstReads,
  // One line for each use case.
  writeSheet,
  todayView,
  correctionNote,
  indicesToCorrect,
  nextDayFiles,
  rememberedList,
  runOverview,
  indexPerformance,
  hedgeTwin,
  rebalanceTimeline,
  rebalanceView,
  lookAhead,
  lookAheadFile,
  breakEvenView,
  whatIf,
  checkWhatIf,
  whatIfChoices,
  whatIfFile,
  dayView,
  holdingsTable,
  explore,
  exploreChoices,
  indexJournal,
  indexRules,
  anchorOptions,
  listBacktests,
  listExamples,
  runExample,
  exampleDraft,
  copyDraft,
  writtenInFull,
  formChoices,
  previewBacktest,
  compareRuns,
  supersededRules,
  compareHoldings,
  requestSweep,
  attributionView,
  splitChoices,
  subIndicesView,
  officialIndices,
  reconcileView,
  reconcileDay,
  reconcileReadings,
  tradesView,
  turnoverView,
  turnoverTrades,
  turnoverWeights,
  factsheet,
  securityView,
  membership,
  securityInIndex,
  securityFigures,
  securityFigureHistory,
  intradayTick,
  calendarView,
  exportCalendar,
  search,
  listTables,
  tableRows,
  rowVersions,
  previewRowEdit,
  tableCsv,
  tablesZip,
  listRevisions,
  revisionDetail,
  previewImport,
  savedMappings,
  checkData,
  indexCoverage,
  listProposals,
  proposalView,
  proposalReport,
  proposalFile,
  proposalPage,
  previewBallots,
  draftOptions,
  committeeRoster,
  listOfficialRuns,
  officialView,
  correctionFile,
  logEntries,
  verifyWorkspace,
  workspaceStatus,
  backupFile,
};

/**
 * These write to the workspace, though only an import, an edit, an undo or an approval makes a revision.
 * They run in series on a worker of their own, so that reading goes on meanwhile.
 */
export const writes = {
  // One line for each use case.
  importFiles,
  closeFromScreen,
  acceptException,
  correctFromScreen,
  setCloseLimits,
  saveMapping,
  forgetMapping,
  saveView,
  deleteView,
  saveBacktest,
  renameBacktest,
  duplicateBacktest,
  deleteBacktest,
  editRow,
  undoRevision,
  anchorIndex,
  setRoster,
  saveDraft,
  submitProposal,
  withdrawProposal,
  castVote,
  recordPage,
  recordBallots,
  keepOfficialRun,
  correctOfficialRun,
};
