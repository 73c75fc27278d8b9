import { mkdirSync } from 'node:fs';
import { twoBanks, writeFiles } from '../../support/two-banks.ts';
import { iwb } from './product.ts';

/** The path of a new workspace that holds the two made-up banks. */
export function banksWorkspace(testInfo) {
  const [folder, path] = [testInfo.outputPath('input'), testInfo.outputPath('Banks.iwb')];
  mkdirSync(folder, { recursive: true });
  writeFiles(folder, twoBanks());
  iwb('import', folder, '-w', path);
  return path;
}
