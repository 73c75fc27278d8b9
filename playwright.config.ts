import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/browser.ts';

export default defineConfig({
  testDir: 'test/e2e',
  // Apart for each build, so that two runs do not clear each other's files.
  outputDir: `test-results/${process.env.IWB_DIST ?? 'dist'}`,
  forbidOnly: true,
  workers: 1,
  reporter: 'list',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    permissions: ['clipboard-read', 'clipboard-write'],
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser() },
  },
});
