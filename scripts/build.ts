import { chmodSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import react from '@vitejs/plugin-react';
import typescript from 'typescript';
import { build } from 'vite';
import { prepareDefinitions } from '../data/definitions.ts';
import { packagePath } from '../data/package-root.ts';
import { builtPath, STAMP, WORKERS } from '../service/built-files.ts';
import { sharedChunks } from './chunks.ts';
import { sourcesFingerprint } from './sources.ts';

const ENTRIES = {
  iwb: 'cli/launcher.ts',
  electron: 'electron/main.ts',
  library: 'library/index.ts',
  ...WORKERS,
};

/** Libraries are bundled, which loads far faster than their many files. The native ones stay outside, as does pdfmake, which reads files beside its code. */
async function buildNodeBundles(outDir: string): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    root: packagePath(),
    define: { PREPARED_DEFINITIONS: JSON.stringify(JSON.stringify(prepareDefinitions())) },
    ssr: { noExternal: true, external: ['better-sqlite3', 'electron', 'pdfmake'] },
    build: {
      ssr: true,
      outDir,
      target: 'node24',
      license: { fileName: 'licenses.md' },
      rolldownOptions: {
        input: ENTRIES,
        output: { chunkFileNames: '[name]-[hash].js', codeSplitting: { groups: [sharedChunks()] } },
      },
    },
  });
  chmodSync(join(outDir, 'iwb.js'), 0o755);
}

/** The library's types. They name none from inside the product, so these files are all that a script's compiler needs. */
function declareLibrary(outDir: string): void {
  for (const fileName of ['library/index.ts', 'library/types.ts', 'core/failure.ts']) {
    const { outputText } = typescript.transpileDeclaration(readFileSync(packagePath(fileName), 'utf8'), { fileName });
    const path = join(outDir, fileName.replace(/\.ts$/, '.d.ts'));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, outputText);
  }
}

async function buildRenderer(outDir: string): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    root: packagePath('renderer'),
    plugins: [react()],
    build: {
      outDir,
      emptyOutDir: true,
      license: { fileName: 'licenses.md' },
      // The content policy allows no inline fonts, and the size of a chunk matters little when it comes from this machine.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      reportCompressedSize: false,
    },
  });
}

/** One script and one style sheet, which the service puts inside each proposal's page. */
async function buildProposalPage(outDir: string): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    root: packagePath('renderer'),
    plugins: [react()],
    build: {
      outDir,
      emptyOutDir: true,
      license: { fileName: 'licenses.md' },
      cssCodeSplit: false,
      chunkSizeWarningLimit: 2500,
      reportCompressedSize: false,
      rolldownOptions: {
        input: packagePath('renderer', 'proposal-page', 'main.tsx'),
        output: { format: 'iife', entryFileNames: 'page.js', assetFileNames: 'page[extname]' },
      },
    },
  });
}

// Built aside and then moved, so that a failed build leaves the last good one in place.
const destination = builtPath('');
const draft = `${destination}-${process.pid}`;
try {
  const fingerprint = sourcesFingerprint();
  await buildNodeBundles(draft);
  declareLibrary(join(draft, 'types'));
  await buildRenderer(join(draft, 'renderer'));
  await buildProposalPage(join(draft, 'proposal-page'));
  writeFileSync(join(draft, STAMP), fingerprint);
  rmSync(destination, { recursive: true, force: true });
  renameSync(draft, destination);
} finally {
  rmSync(draft, { recursive: true, force: true });
}
