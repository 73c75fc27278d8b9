// Every use case that a route may call: `(session, input, progress) => JSON-able result`. Only the workers load this file.
import { writeSheet } from './sheets/write-sheet.ts';

/** These leave the workspace as it is. They share one worker, whose session keeps its caches. */
export const reads = {
  // One line for each use case.
  writeSheet,
};

/** These make a revision. They run in series on a worker of their own, so that reading goes on meanwhile. */
export const writes = {
  // One line for each use case.
};
