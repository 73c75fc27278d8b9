import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';
import { formulaQuestions } from './scripts/formula-questions.js';

export default defineConfig(
  globalIgnores(['dist', 'dist-*', 'release', 'test-results', 'playwright-report']),
  { linterOptions: { noInlineConfig: true } },
  js.configs.recommended,
  {
    files: ['{display,core,data,service,cli,electron,library,renderer,scripts}/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      'max-lines': ['error', 350],
      eqeqeq: 'error',
    },
  },
  {
    files: ['{core,data,service,cli,electron,library,renderer}/**/*.{ts,tsx}'],
    // The importer's job is to find out which table, and so which kind of security, a file holds.
    ignores: ['core/formulas/**', 'data/import/**'],
    plugins: { workbench: { rules: { 'formula-questions': formulaQuestions } } },
    rules: { 'workbench/formula-questions': 'error' },
  },
  { files: ['renderer/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['core/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'process', 'Buffer', 'console', 'fetch', 'window', 'document'],
    },
  },
  { files: ['test/**/*.{ts,tsx}', '*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['test/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExpressionStatement > CallExpression[callee.object.name="fc"][callee.property.name="assert"]',
          message: 'Await it, or its failure cannot fail the test.',
        },
      ],
    },
  },
  // Playwright reads a fixture's needs from its first parameter, which must be a pattern even when there are none.
  { files: ['test/e2e/**'], rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] } },
  {
    files: ['iwb.js', 'scripts/*.js', '**/*.mjs'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly' } },
  },
);
