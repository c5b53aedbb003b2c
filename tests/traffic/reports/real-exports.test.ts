import { describe, expect, it } from 'vitest';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { realFiles, upload } from '../../support/export-files';
import { hasRealExports } from '../../support/real-exports';
import { analyze } from '../../support/two-periods';

async function siteFrom(url, folders, patterns) {
  const owner = await newSite({ url });
  for (const folder of folders) expect((await upload(owner, realFiles(folder))).error).toBeNull();
  for (const pattern of patterns)
    await owner.api.post(`${owner.path}/clusters`, { name: pattern, patterns: [pattern] });
  return owner;
}

describe.skipIf(!hasRealExports)('analyses of real exports', () => {
  withDatabase({ worker: true });

  it('reconciles flexikitch with Google, also when imported twice', async () => {
    const folder = 'search-console/en-flexikitch-16-months';
    const owner = await siteFrom('https://www.flexikitch.com.au', [folder], ['/products/*', '/collections/*']);
    const { snapshot } = await analyze(owner);
    expect(snapshot.totals.clicks).toBe(22_618);
    expect(snapshot.clusters).toMatchObject([
      { pages: 748, clicks: 6387, impressions: 520_585, position: expect.closeTo(19.36, 2) },
      { pages: 145, clicks: 5542, impressions: 2_686_059, position: expect.closeTo(36.57, 2) },
    ]);
    expect(snapshot.reconciliation.unlisted.clicks).toBe(22_618 - 18_103);

    await upload(owner, realFiles(folder));
    expect((await analyze(owner)).snapshot).toEqual({
      ...snapshot,
      id: expect.any(String),
      createdAt: expect.any(String),
    });
  });

  it('counts only the clicks of hamanako’s fragment rows', async () => {
    const owner = await siteFrom('https://cho-hamanako.info', ['search-console/ja-hamanako-12-months'], ['/*']);
    expect((await analyze(owner)).snapshot.clusters).toMatchObject([{ clicks: 17_021, impressions: 186_235 }]);
  });

  it('shows guanabara’s two sources in one row, each with its own period', async () => {
    const folders = ['search-console/pt-guanabara-blog-16-months', 'ga4/pt-guanabara-blog'];
    const { snapshot } = await analyze(
      await siteFrom('https://blog.viajeguanabara.com.br', folders, ['/gratuidade-viagens-de-onibus-guanabara/']),
    );
    expect(snapshot.clusters[0]).toMatchObject({ pages: 1, views: expect.any(Number), sessions: expect.any(Number) });
    expect(snapshot.clusters[0].clicks).toBeGreaterThanOrEqual(12_411);
    expect(snapshot.clusters[0].sessions).toBeGreaterThanOrEqual(651);
    expect(snapshot.totals).toMatchObject({ clicks: 68_954, sessions: 13_162, aiSessions: 31 });
    expect(snapshot.coverage).toMatchObject({
      pageSearch: { start: '2025-01-26' },
      pageSessions: { start: '2025-01-01' },
    });
    expect(snapshot.notes.map(({ code }) => code)).toEqual(expect.arrayContaining(['different_periods', 'filtered']));
  });
});
