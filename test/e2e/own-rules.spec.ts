import { mkdirSync, writeFileSync } from 'node:fs';
import { threeIssuers } from '../support/three-issuers.ts';
import { writeFiles } from '../support/two-banks.ts';
import { expect, expectAccessible, iwb, test } from './support/fixtures.ts';

// In February, A2 falls from second to third and stays. In May it falls to fourth, and leaves.
const SCORES = `ISIN;As of;Quality score
A1;31.10.2024;90,5
A2;31.10.2024;80,5
B1;31.10.2024;70,5
C1;31.10.2024;n/a
B1;31.01.2025;85,5
C1;30.04.2025;82,5
`;

test('builds a top 2 with a buffer from an imported attribute, in the form alone', async ({
  page,
  openWorkspace,
}, testInfo) => {
  const [folder, path, scores] = ['files', 'Issuers.iwb', 'scores.csv'].map((name) => testInfo.outputPath(name));
  mkdirSync(folder, { recursive: true });
  writeFiles(folder, threeIssuers());
  writeFileSync(scores, SCORES);
  iwb('import', folder, '-w', path);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const link = (name) => page.getByRole('link', { name, exact: true });
  const control = (name) => page.getByLabel(name, { exact: true });

  await openWorkspace(path, '/data/import');
  await page.locator('input[type=file]').first().setInputFiles(scores);
  await button('These are my own attributes').click();
  await expect(page.getByText('The attribute quality_score holds numbers, and has no value in 1 row.')).toBeVisible();
  await page.getByRole('button', { name: /^Import/ }).click();
  await expect(page.getByText(/as revision 2/).first()).toBeVisible();

  await link('Indices').click();
  await page.getByText('SOLCAUTR', { exact: true }).click();
  await link('Copy and change').click();
  await control('Selection rule').selectOption('ranked');
  await control('Rank by').selectOption({ label: 'quality score' });
  await control('How many').fill('2');
  await control('Buffer for members').check();
  await control('Stays within').fill('1');
  await expect(page.getByRole('alert').filter({ hasText: 'at least the number selected, 2' })).toBeVisible();
  await control('Stays within').fill('3');
  await expect(page.getByText(/^2 of 4 selected/)).toBeVisible();
  await expect(page.getByText('Top 2 by quality score')).toBeVisible();
  await expectAccessible(page);

  await button('Save and run').click();
  await link('Rebalances').click();
  const ranking = page.getByRole('group', { name: /^The ranking/ });
  const rows = ranking.getByRole('button');
  await expect(rows).toHaveText([/90\.5.*Kept/, /85\.5.*Added/, /82\.5.*Out/, /80\.5.*Deleted/]);
  await expectAccessible(page);
  await page.keyboard.press('ArrowLeft');
  await expect(rows).toHaveText([/90\.5.*Kept/, /85\.5.*displaced/, /80\.5.*Kept.*by the buffer/]);
  await expect(ranking).toContainText('Cut-off: 2 of 3');
});
