// A clock inside the page, so that no time of Playwright's is counted. It stops when the browser's main thread has laid
// out and painted the last change in view; the time to put those pixels on a display is not in it.
import type { Page } from '@playwright/test';

/** A view has settled when nothing has changed, and no request has been open, for this long. */
const QUIET_MS = 600;

function startClock(): void {
  const clock = { input: 0, painted: 0, active: 0, open: 0 };
  Object.assign(window, { clock });
  const finish = (): void => {
    clock.open -= 1;
    clock.active = performance.now();
  };
  for (const type of ['keydown', 'pointerdown', 'change'])
    addEventListener(type, (event) => (clock.input = event.timeStamp), true);

  const send = window.fetch;
  window.fetch = (address, options) => {
    if (/\/(workspace|jobs)$/.test(String(address))) return send(address, options);
    clock.open += 1;
    return send(address, options).finally(finish);
  };

  const changed = new Set<Element>();
  const isInView = (element: Element): boolean => {
    const { top, bottom } = element.getBoundingClientRect();
    return element.isConnected && bottom >= 0 && top < innerHeight;
  };
  // A message that is posted from an animation frame arrives just after that frame's paint.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data: wasSeen }) => {
    if (wasSeen) clock.painted = performance.now();
    finish();
  };
  const onFrame = (): void => {
    port2.postMessage(changed.values().some(isInView));
    changed.clear();
  };
  new MutationObserver((changes) => {
    const wasIdle = changed.size === 0;
    for (const { target } of changes) {
      const element = target instanceof Element ? target : target.parentElement;
      if (element?.closest('main') && !element.closest('[aria-live]')) changed.add(element);
    }
    if (!wasIdle || changed.size === 0) return;
    clock.open += 1;
    requestAnimationFrame(onFrame);
  }).observe(document, { childList: true, characterData: true, subtree: true });
}

export async function watchPaints(page: Page): Promise<void> {
  await page.addInitScript(startClock);
}

/** Waits until the view has settled, and gives the time of its last paint, as `Date.now` would. */
export async function settle(page: Page): Promise<number> {
  return page.evaluate(async (quiet) => {
    const { clock } = window;
    do await new Promise((resolve) => setTimeout(resolve, quiet / 3));
    while (clock.open > 0 || performance.now() - Math.max(clock.active, clock.input) < quiet);
    return performance.timeOrigin + clock.painted;
  }, QUIET_MS);
}

/** The milliseconds from a key, a click or a choice in a list to its last paint. Throws unless it changed what `read` gives. */
export async function timeInput(page: Page, input: () => Promise<void>, read: () => Promise<unknown>): Promise<number> {
  const before = await read();
  await input();
  await settle(page);
  const time = await page.evaluate(() => window.clock.painted - window.clock.input);
  if (time <= 0 || (await read()) === before) throw new Error(`An input changed nothing at ${page.url()}`);
  return time;
}
