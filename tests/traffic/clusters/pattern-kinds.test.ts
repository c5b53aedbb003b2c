import { beforeAll, describe, expect, it } from 'vitest';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { searchTable, upload } from '../../support/export-files';
import { analyze } from '../../support/two-periods';

withDatabase({ worker: true });

describe('a site with subdomains', () => {
  let owner;
  beforeAll(async () => {
    owner = await newSite();
    const table = searchTable('Pages.csv', 'Top pages', [
      ['https://example.com/', 500, 5000, 2],
      ['https://example.com/pricing', 200, 2000, 3],
      ['https://blog.example.com/', 30, 600, 5],
      ['https://blog.example.com/tea', 70, 1400, 6],
      ['https://docs.example.com/start', 9, 90, 4],
    ]);
    await upload(owner, [table], { start: '2026-11-01', end: '2026-11-28' });
  });

  it('has clusters by host, exclusion and expression, and conversion pages with a star', async () => {
    const { api, path } = owner;
    const clusters = [
      { name: 'Blog', patterns: ['https://blog.example.com/*'] },
      { name: 'Main', patterns: ['example.com/*', '!/'] },
      { name: 'Words', patterns: ['re:^/(tea|start)$'] },
    ];
    await api.post(`${path}/clusters/bulk`, { clusters });
    await api.put(path, { conversionPages: ['/pri*', 'https://blog.example.com/'] });
    const { snapshot } = await analyze(owner);
    expect(snapshot.clusters).toMatchObject([
      { patterns: ['blog.example.com/*'], pages: 2, clicks: 100 },
      { pages: 1, clicks: 200 },
      { pages: 2, clicks: 79 },
    ]);
    expect(snapshot.conversionPages).toMatchObject([
      { path: '/pri*', clicks: 200 },
      { path: 'blog.example.com/', clicks: 30 },
    ]);
  });

  it('keeps a pasted host in vanity filters and annotations', async () => {
    const { api, path } = owner;
    const patterns = ['https://blog.example.com/*', '!https://blog.example.com/tea?utm_source=x'];
    const stored = ['blog.example.com/*', '!blog.example.com/tea'];
    const annotation = await api.post(`${path}/annotations`, { title: 'Redesign', date: '2026-11-02', patterns });
    expect(annotation.patterns).toEqual(stored);
    expect((await api.put(path, { vanityFilters: patterns, conversionPages: [] })).vanityFilters).toEqual(stored);
    await analyze(owner);
    const { data } = await api.get(`${path}/pages?vanity=exclude`);
    expect(data.map(({ clicks }) => clicks)).toEqual([500, 200, 70, 9]);
  });

  it('lends its clusters to another site, on that site’s hosts', async () => {
    const { api, path, site } = owner;
    const { id: clusterId } = await api.post(`${path}/clusters`, { name: 'Docs', patterns: ['docs.example.com/*'] });
    const { id } = await api.post('/sites', { name: 'Other', url: 'https://other.example' });
    const { added } = await api.post(`/sites/${id}/clusters/copy`, { fromSiteId: site.id, clusterIds: [clusterId] });
    expect(added[0].patterns).toEqual(['docs.other.example/*']);
  });

  it('previews what each line becomes, and what an exclusion takes out', async () => {
    const patterns = ['https://blog.example.com/*', '!/tea', '!/pricing'];
    expect(await owner.api.post(`${owner.path}/clusters/preview`, { patterns })).toMatchObject({
      pages: 1,
      traffic: 30,
      patterns: [
        { typed: patterns[0], pattern: 'blog.example.com/*', pages: 2 },
        { pages: 1, hint: null },
        { pages: 0, hint: { message: 'The other patterns match none of its pages.' } },
      ],
    });
  });
});
