// Work that fills a cache with what the user is likely to ask for next. Only a window's workers do it, between tasks.

let pending: Iterator<unknown> | undefined;

/** Each step should take a few milliseconds, since a task waits for it. It replaces any work that was put off before. */
export function inSpareTime(steps: Iterator<unknown>): void {
  pending = steps;
}

/** Does one step, and says whether there may be more. */
export function doSpareStep(): boolean {
  try {
    if (pending?.next().done === false) return true;
  } catch {
    // The request that needs this work meets the same failure, and reports it.
  }
  pending = undefined;
  return false;
}
