import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { newSite } from '../../support/accounts';
import { pagetide } from '../../support/cli';
import { withDatabase } from '../../support/database';
import { realFiles, upload } from '../../support/export-files';
import { exportsDir, hasRealExports } from '../../support/real-exports';

async function diagnosisOf(url, folder, query) {
  const owner = await newSite({ url });
  await upload(owner, realFiles(`search-console/${folder}`));
  return owner.api.get(`${owner.path}/diagnosis?${query}`);
}

describe.skipIf(!hasRealExports)('diagnoses of real exports', () => {
  withDatabase({ worker: true });

  it('take flexikitch’s halved impressions for a change in reporting', async () => {
    const diagnosis = await diagnosisOf(
      'flexikitch.com.au',
      'en-flexikitch-16-months',
      'start=2025-09-12&end=2025-10-09',
    );
    expect(diagnosis).toMatchObject({ verdict: 'reporting_fault', level: 'total' });
    expect(diagnosis.causes.filter(({ clicks }) => clicks !== 0)).toEqual([
      { cause: 'withheld', clicks: diagnosis.change },
    ]);
  });

  it('take hamanako’s fall for real, and an update during it for a coincidence', async () => {
    const diagnosis = await diagnosisOf(
      'cho-hamanako.info',
      'ja-hamanako-12-months',
      'start=2026-03-15&end=2026-04-11',
    );
    expect(diagnosis.verdict).toBe('real');
    expect(diagnosis.change).toBeLessThan(-400);
    expect(JSON.stringify(diagnosis)).not.toContain('core update');
  });

  it('expect of leathercompany’s much-shown pages no more than pages like them get', async () => {
    const owner = await newSite({ url: 'leathercompany.co.uk' });
    await upload(owner, realFiles('search-console/en-leathercompany-6-months'));
    const [largest] = (await owner.api.get(`${owner.path}/opportunities?kind=low_ctr`)).data;
    expect(largest.usualCtr).toBeLessThan(0.02);
  });

  it('find both with `pagetide anomalies`, in the order of the arguments', async () => {
    const files = ['ja-hamanako-12-months/平均読み込み時間のチャート.csv', 'en-flexikitch-16-months/Chart.csv'].map(
      (file) => path.join(exportsDir, 'search-console', file),
    );
    const { results } = JSON.parse((await pagetide(['anomalies', ...files, '--json'])).stdout);
    expect(results.map(({ file }) => file)).toEqual(files);
    const beginningIn = (month, { anomalies }) => anomalies.filter(({ start }) => start.startsWith(month));
    expect(beginningIn('2026-03', results[0])).toContainEqual(
      expect.objectContaining({ metric: 'clicks', direction: 'drop', doubt: null }),
    );
    // Its recovery begins as the logging fault ends, but that fault can only have lowered impressions.
    expect(results[0].anomalies.filter(({ doubt }) => doubt)).toEqual([]);
    expect(beginningIn('2025-09', results[1])).toMatchObject([
      { metric: 'impressions', direction: 'drop', start: '2025-09-12', doubt: { code: 'reporting_fault' } },
    ]);
  });
});
