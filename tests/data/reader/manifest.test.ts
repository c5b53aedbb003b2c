import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { inspectFiles } from '@/lib/data/reader/inspect-files';
import { exportsDir, hasRealExports } from '../../support/real-exports';

const manifest = hasRealExports ? JSON.parse(readFileSync(path.join(exportsDir, 'manifest.json'), 'utf8')) : [];

const ga4Names = {
  views: ['Views', 'Visualizações', 'Vues', '조회수'],
  sessions: ['Sessions', 'Sessões', 'セッション', '세션수'],
  clicks: ['Google のオーガニック検索のクリック数'],
  impressions: ['Google のオーガニック検索の表示回数'],
};

/** The manifest's answers for one file, as the tables that `inspect` should print. */
function expectedTables(answers) {
  if (answers.parts) return Object.values(answers.parts).flatMap(expectedTables);
  if (answers.tables) return answers.tables.flatMap(expectedTables);
  if (answers.periods) return answers.periods.flatMap((period) => expectedTables({ rows: answers.rows, ...period }));
  const totals = Object.entries({ ...ga4Names, volume: [] }).flatMap(([figure, names]) => {
    const sum = answers[figure] ?? names.map((name) => answers.sums?.[name]).find((value) => value !== undefined);
    return sum === undefined ? [] : [[figure, sum]];
  });
  const [start, end] = [answers.start ?? answers.date_min, answers.end ?? answers.date_max];
  return [
    expect.objectContaining({ rows: answers.rows, totals: Object.fromEntries(totals), ...(start && { start, end }) }),
  ];
}

describe.skipIf(!hasRealExports)('the real exports', () => {
  it('are all listed', () => expect(manifest.length).toBeGreaterThan(70));

  it.each(manifest.map((entry) => [entry.path, entry.answers]))(
    '%s gives its recorded rows and sums',
    async (name, answers) => {
      const inspection = await inspectFiles([{ name, path: path.join(exportsDir, name) }]);
      expect(inspection).toEqual({ tables: expectedTables(answers), skipped: [] });
    },
  );
});
