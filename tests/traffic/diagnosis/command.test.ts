import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { daysOf } from '@/lib/analysis/periods';
import { pagetide } from '../../support/cli';
import { searchTable, zip } from '../../support/export-files';

const scratch = mkdtempSync(path.join(tmpdir(), 'pagetide-anomalies-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function saved({ name, buffer }) {
  writeFileSync(path.join(scratch, name), buffer);
  return path.join(scratch, name);
}

describe('pagetide anomalies', () => {
  it('prints a table, whatever the order of the days', async () => {
    const rows = daysOf({ start: '2026-05-01', end: '2026-07-31' }).map((day) => [
      day,
      day >= '2026-07-25' ? 40 : 100,
      5000,
      8,
    ]);
    const { stdout } = await pagetide(['anomalies', saved(searchTable('Dates.csv', 'Date', rows.reverse()))]);
    expect(stdout).toMatch(/clicks +drop +2026-07-25 +2026-07-31 +not yet +280 +700\n$/);
  });

  it('leaves out a holiday of --country, or of the archive’s own, and refuses what is no country', async () => {
    const isEaster = (day) => day >= '2026-04-03' && day <= '2026-04-06';
    const days = daysOf({ start: '2026-01-10', end: '2026-04-20' });
    const chart = searchTable(
      'Chart.csv',
      'Date',
      days.map((day) => [day, isEaster(day) ? 300 : 500, 9000, 8]),
    );
    const archive = zip('export.zip', [chart, searchTable('Countries.csv', 'Country', [['Germany', 9, 90, 8]])]);
    const counts = async (...args) =>
      JSON.parse((await pagetide(['anomalies', ...args, '--json'])).stdout).results.map(
        ({ anomalies }) => anomalies.length,
      );
    expect(await counts(saved(chart), saved(archive))).toEqual([1, 0]);
    expect(await counts(saved(chart), '--country', 'gb')).toEqual([0]);
    expect(await pagetide(['anomalies', saved(chart), '--country', 'XX'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--country must be an ISO code'),
    });
  });

  it('says what a file without days lacks', async () => {
    const { status, stderr } = await pagetide([
      'anomalies',
      saved(searchTable('Pages.csv', 'Top pages', [['/a', 1, 2, 3]])),
      '--json',
    ]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('Pages.csv has no clicks, impressions or sessions by day'),
    ]);
  });
});
