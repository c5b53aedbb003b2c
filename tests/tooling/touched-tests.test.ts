import { expect, it } from 'vitest';
import { projectRoot } from '@/lib/operations/runtime/package';
import { testsTouchedBy } from '../support/touched-tests.mjs';

const touchedBy = (...files) => testsTouchedBy(files, projectRoot);

it('chooses the tests of the nearest mirrored folder, and not those of the whole area', () => {
  const tests = touchedBy('lib/data/reader/files/dialect.ts');
  expect(tests).toContain('tests/data/reader/dialects.test.ts');
  expect(tests).not.toContain('tests/data/facts/columns.test.ts');
});

it('chooses a changed test, and one elsewhere that imports a changed file', () => {
  expect(touchedBy('tests/analysis/urls.test.ts', 'README.md')).toEqual(['tests/analysis/urls.test.ts']);
  expect(touchedBy('lib/analysis/note-codes.ts')).toContain('tests/api/documented-codes.test.ts');
});
