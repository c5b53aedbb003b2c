import next from 'eslint-config-next/core-web-vitals';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Keeps imports pointing one way; docs/architecture.md draws the layers. */
function layer(files, message, regex, { allowTypeImports = false, ignores = [] } = {}) {
  return {
    files,
    ignores,
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ regex, message, allowTypeImports }] }],
    },
  };
}

// Relative imports may not climb far enough to leave their layer unseen.
const climbing = String.raw`^(\.\./)+(app|bin|components|db|lib|tests)/`;
const doors = '^@/(app|bin|components|tests)/';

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
  layer(['app/**'], 'Pages and routes reach data through verbs.', `^@/(bin|db|tests)/|^drizzle-orm|^pg$|${climbing}`),
  layer(['bin/**'], 'Commands use lib only.', `^@/(app|components|db|tests)/|${climbing}`),
  layer(
    ['components/**'],
    'Components take only types and pure helpers from lib.',
    `^@/(?!components/|lib/analysis/)|${climbing}`,
    {
      allowTypeImports: true,
    },
  ),
  layer(
    ['lib/**'],
    'Domain code knows nothing of the doors that call it.',
    `${doors}|^@/lib/(api|jobs|mcp)/|${climbing}`,
  ),
  layer(['lib/{api,jobs,mcp}/**'], 'Doors call verbs.', `${doors}|^@/db/|${climbing}`),
  layer(
    ['lib/services/**'],
    'Service clients depend on configuration only.',
    String.raw`^@/(?!lib/(config|services)/)|^\.\./\.\./`,
  ),
  layer(
    ['lib/analysis/**'],
    'Analysis is pure: it imports nothing.',
    String.raw`^(?!\./|\.\./(?!\.\./)|@/lib/analysis/)`,
  ),
  layer(['lib/analysis/*.ts'], 'Analysis is pure: it imports nothing.', String.raw`^(?!\./)`),
  layer(['db/**'], 'The database layer imports nothing of ours.', `^@/|${climbing}`),
);
