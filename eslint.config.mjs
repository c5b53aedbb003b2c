import next from 'eslint-config-next/core-web-vitals';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['.next', 'next-env.d.ts', 'test-results', 'playwright-report']),
  // React's rules take half the time, and have nothing to say of other code.
  { files: ['{app,components}/**/*.{ts,tsx}', '**/*.tsx'], extends: [next] },
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{app,bin,components,lib}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-floating-promises': 'error' },
  },
  {
    files: ['{app,components}/**'],
    ignores: ['components/ui/link.tsx'],
    rules: { 'no-restricted-imports': ['error', { name: 'next/link', message: 'Use components/ui/link.' }] },
  },
  // What pure code may import is in .dependency-cruiser.mjs. These need no import.
  {
    files: ['lib/analysis/**', 'lib/*/pure/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        'console',
        'crypto',
        'fetch',
        'performance',
        'process',
        'setInterval',
        'setTimeout',
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now' },
        { object: 'Math', property: 'random' },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: 'Pure code is given the time.' },
      ],
    },
  },
);
