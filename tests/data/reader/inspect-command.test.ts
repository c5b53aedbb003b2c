import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { pagetide } from '../../support/cli';
import { exportPeriod, file, ga4Files, searchConsoleZip } from '../../support/export-files';

const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-inspect-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved({ name, buffer }) {
  writeFileSync(path.join(folder, name), buffer);
  return path.join(folder, name);
}

describe('pagetide inspect', () => {
  it('prints tables and skipped files as JSON, with no database', async () => {
    const [report, empty] = [ga4Files()[0], file('empty.csv', '')].map(saved);
    const { status, stdout } = await pagetide(['inspect', report, empty, '--json']);
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      {
        tables: [{ file: report, kind: 'analyticsPages', rows: 8, ...exportPeriod, totals: { views: 4200 } }],
        skipped: [{ file: empty, reason: 'It is empty.' }],
      },
    ]);
  });

  it('prints a readable table without --json', async () => {
    const { stdout } = await pagetide(['inspect', saved(searchConsoleZip())]);
    expect(stdout).toMatch(/searchSite +2026-03-01 +2026-03-28 +28 +1,400 +56,000 .*Chart\.csv/);
  });

  it('exits 1 with the cause and no stack trace, and takes the answer as a flag', async () => {
    const ambiguous = saved(file('days.csv', 'Date,Clicks\n03/04/2026,1'));
    const refused = await pagetide(['inspect', ambiguous, '--json']);
    expect(refused).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^[^\n]*could be 3 Apr 2026[^\n]*\n$/),
    });
    expect((await pagetide(['inspect', ambiguous, '--date-order', 'mdy'])).stdout).toContain('2026-03-04');
    expect(await pagetide(['inspect', 'absent.csv'])).toMatchObject({
      status: 1,
      stderr: 'absent.csv: there is no such file.\n',
    });
  });
});
