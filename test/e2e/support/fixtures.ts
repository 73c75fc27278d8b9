import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { serve } from './product.ts';

export { expect };
export { iwb } from './product.ts';

export const test = base.extend({
  /** Patterns of console errors that a test provokes on purpose: `allowedErrors.push(/status of 422/)`. */
  allowedErrors: ({}, use) => use([]),

  /** Every test fails on an error in the console, and on a request to any other host. */
  cleanConsole: [
    async ({ page, allowedErrors }, use) => {
      const errors = [];
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      page.on('pageerror', (error) => errors.push(String(error)));
      page.on('request', (request) => {
        if (!/^(data:|(blob:)?http:\/\/127\.0\.0\.1:)/.test(request.url()))
          errors.push(`A request to ${request.url()}`);
      });
      await use();
      expect(errors.filter((text) => !allowedErrors.some((pattern) => pattern.test(text)))).toEqual([]);
    },
    { auto: true },
  ],

  /** `await openWorkspace(path, view)` serves that workspace and shows the view. Further arguments go to `iwb open`. */
  openWorkspace: async ({ page }, use, testInfo) => {
    const services = [];
    await use(async (workspace, view = '/', ...args) => {
      const service = await serve(testInfo.outputPath('home'), workspace, ...args);
      services.push(service);
      await page.goto(service.address(view));
      return service;
    });
    // The page polls, and would report that its service has gone.
    await page.close();
    await Promise.all(services.map((service) => service.stop()));
  },

  /** `await openEmpty(view)` shows a new, empty workspace, and returns its path. */
  openEmpty: ({ openWorkspace }, use, testInfo) =>
    use(async (view = '/') => {
      const path = testInfo.outputPath('Empty.iwb');
      await openWorkspace(path, view, '--new');
      return path;
    }),

  /** The demo, made once by a first start and shared by all tests. One that writes copies `demo.path` first. */
  demo: [
    async ({}, use, workerInfo) => {
      const home = join(workerInfo.project.outputDir, 'demo');
      const service = await serve(home);
      await use({ ...service, path: join(home, 'Demo.iwb') });
      await service.stop();
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  /** `await openDemo(view)` shows a view of the shared demo. */
  openDemo: ({ page, demo }, use) => use((view = '/') => page.goto(demo.address(view))),
});

/** What axe finds serious on the page as it stands: by all its rules, or by those named. */
export async function seriousFindings(page, rules) {
  // No page has frames, and legacy mode saves opening a blank page for each check.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await (rules ? axe.withRules(rules) : axe).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  return serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

export async function expectAccessible(page) {
  // Figures that are about to be replaced are faded on purpose.
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0, { timeout: 60_000 });
  expect(await seriousFindings(page)).toEqual([]);
}
