import { eq } from 'drizzle-orm';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { shareLinks } from '@/db/schema/sharing';
import { workspaces } from '@/db/schema/workspaces';
import { contrast, legibleOn } from '@/lib/analysis/color';
import { loadBrand, loadLogo } from '@/lib/accounts/branding/load-brand';
import { openShareLink } from '@/lib/agency/sharing/open-share-link';
import { newAccount, newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { readPdf } from '../support/pdf';
import { analyze, before, now, writeDailyClicks } from '../support/two-periods';

withDatabase({ worker: true });

async function analyzedSite(fields = {}) {
  const owner = await newSite(fields);
  await writeDailyClicks(owner.write, { '/blog/a': [100, 40], '/shop/b': [50, 50] });
  await owner.api.post(`${owner.path}/clusters`, { name: 'ブログ', patterns: ['/blog/*'] });
  await analyze(owner);
  return owner;
}

const open = (link, form = 'page') => openShareLink(link.url.split('/').at(-1), form);
const setPlan = ({ actor }, plan) =>
  database().update(workspaces).set({ plan }).where(eq(workspaces.id, actor.workspaceId));
const svg =
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="10"><script>alert(1)</script><rect width="40" height="10" fill="red"/></svg>';
const dataUrl = (bytes) => `data:image/png;base64,${Buffer.from(bytes).toString('base64')}`;

describe('a share link', () => {
  it('shows the report and nothing of the workspace’s own notes', async () => {
    const owner = await analyzedSite({ businessContext: 'This client pays late' });
    const link = await owner.api.post(`${owner.path}/shares`, { label: 'For the board' });
    const content = await open(link);
    expect(content.report.totals.clicks).toBe(28 * 90);
    expect(content.trend).toHaveLength(56);
    for (const secret of ['pays late', 'For the board', owner.site.id])
      expect(JSON.stringify(content)).not.toContain(secret);
    expect((await owner.api.get(`${owner.path}/shares`)).data).toMatchObject([{ url: link.url, views: 1 }]);
    expect(JSON.stringify(await database().select().from(shareLinks))).not.toContain(link.url.split('/').at(-1));
  });

  it('shows only its segment, even once that is deleted', async () => {
    const owner = await analyzedSite();
    const segment = await owner.api.post(`${owner.path}/segments`, { name: 'Shop', filter: { pageMatch: '^/shop' } });
    const link = await owner.api.post(`${owner.path}/shares`, { segment: segment.id });
    await owner.api.delete(`${owner.path}/segments/${segment.id}`);
    const content = await open(link);
    expect(content).toMatchObject({
      site: { name: 'Example (Shop)' },
      report: { ...now, totals: { clicks: 28 * 50 } },
    });
    expect(new Set(content.trend.map(({ clicks }) => clicks))).toEqual(new Set([50]));
    expect(JSON.stringify(content)).not.toContain('/blog/a');
  });

  it('stays on its analysis or follows new ones, as chosen', async () => {
    const owner = await analyzedSite();
    const fixed = await owner.api.post(`${owner.path}/shares`, { snapshotId: 'latest' });
    const following = await owner.api.post(`${owner.path}/shares`);
    await analyze(owner, before);
    expect((await open(fixed)).report.totals.clicks).toBe(28 * 90);
    expect((await open(following)).report.totals.clicks).toBe(28 * 150);
  });

  it('stops opening once revoked or expired, and outlives a downgrade', async () => {
    const owner = await analyzedSite({ plan: 'pro' });
    const create = () => owner.api.post(`${owner.path}/shares`);
    const [revoked, expired, kept] = [await create(), await create(), await create()];
    await owner.api.delete(`${owner.path}/shares/${revoked.id}`);
    await database()
      .update(shareLinks)
      .set({ expiresAt: new Date(Date.now() - 1) })
      .where(eq(shareLinks.id, expired.id));
    await setPlan(owner, 'free');
    for (const link of [revoked, expired, { url: 'unknown' }])
      await expect(open(link)).rejects.toMatchObject({ status: 404 });
    expect((await open(kept)).site.name).toBe('Example');
    expect((await owner.api.get(`${owner.path}/shares`)).data.map(({ status, url }) => [status, url])).toEqual([
      ['active', kept.url],
      ['expired', null],
      ['revoked', null],
    ]);
    expect((await owner.api.request('POST', `${owner.path}/shares`)).status).toBe(402);
  });

  it('refuses another site’s analysis, a lifetime past a year, and too many PDFs', async () => {
    const [owner, other] = [await analyzedSite(), await analyzedSite()];
    const create = (body) => owner.api.request('POST', `${owner.path}/shares`, body);
    expect((await create({ snapshotId: (await other.api.get(`${other.path}/snapshots/latest`)).id })).status).toBe(404);
    expect((await create({ expiresInDays: 366 })).body.error.message).toContain('at most 365');
    const { body: link } = await create({});
    for (let count = 0; count < 10; count++) await open(link, 'pdf');
    await expect(open(link, 'pdf')).rejects.toMatchObject({ status: 429 });
  });
});

describe('branding', () => {
  it('keeps only a logo’s pixels, changes only what is sent, and rests on a smaller plan', async () => {
    const account = await newAccount();
    const { api, actor } = account;
    expect((await loadBrand(actor.workspaceId)).name).toBe('Pagetide');
    const { logoId } = await api.put('/branding', { name: 'North Agency', logo: dataUrl(svg) });
    expect(await sharp(await loadLogo(logoId)).metadata()).toMatchObject({ format: 'png', width: 640, height: 160 });
    await api.put('/branding', { color: '#FFCC00' });
    expect(await loadBrand(actor.workspaceId)).toMatchObject({ name: 'North Agency', color: '#ffcc00', logoId });

    await setPlan(account, 'pro');
    expect((await loadBrand(actor.workspaceId)).name).toBe('Pagetide');
    expect((await api.request('PUT', '/branding', { name: 'Other' })).status).toBe(402);
    await setPlan(account, 'agency');
    expect(await api.put('/branding', { logo: null })).toMatchObject({ name: 'North Agency', logoUrl: null });
    expect(await loadLogo(logoId)).toBeNull();
  });

  it('names what is wrong, and stores nothing', async () => {
    const { api } = await newAccount();
    const png = await sharp(Buffer.from(svg)).resize(600).png().toBuffer();
    for (const [fields, cause] of [
      [{ color: 'red;}' }, 'a color like'],
      [{ logo: dataUrl('not an image') }, 'not a whole PNG'],
      [{ logo: dataUrl(png.subarray(0, png.length / 2)) }, 'not a whole PNG'],
      [{ logo: dataUrl(Buffer.alloc(720_000)) }, 'at most 700 kB'],
    ])
      expect((await api.request('PUT', '/branding', { name: 'Kept?', ...fields })).body.error.message).toContain(cause);
    expect((await api.get('/branding')).isInUse).toBe(false);
  });

  it.each(['#ffff00', '#000000', '#ffffff', '#777777'])('finds a readable shade of %s', (color) => {
    for (const background of ['#ffffff', '#15191d'])
      expect(contrast(legibleOn(background, color), background)).toBeGreaterThanOrEqual(4.5);
    expect(legibleOn('#ffffff', '#0b6e8a')).toBe('#0b6e8a');
  });
});

describe('the PDF', () => {
  it('holds the brand, the figures, a chart and the briefing, with a name full of markup as text', async () => {
    const name = '<b>Café</b> (a\\b) & 浜名湖\r\nBcc: x';
    const { api, path } = await analyzedSite({ name });
    await api.put('/branding', { name: 'Агентство Север', logo: dataUrl(svg) });
    const { headers, body } = await api.request('GET', `${path}/snapshots/latest/pdf`);
    expect(headers.get('content-disposition')).toBe('attachment; filename="example.com-2026-06-29-2026-07-26.pdf"');
    const { text, info, images } = await readPdf(body);
    const briefing = await api.get(`${path}/briefings/latest`);
    for (const part of [
      'Агентство Север',
      '<b>Café</b> (a\\b) & 浜名湖 Bcc: x',
      'Clicks 2,520 ↓40.0% from 4,200',
      'Dashed: 1 Jun – 28 Jun 2026',
      'ブログ 1,120 ↓60.0%',
      'Site total 2,520',
      ...briefing.findings.filter(({ section }) => section === 'redFlags').map(({ title }) => title),
    ])
      expect(text).toContain(part);
    expect(info.Author).toBe('Агентство Север');
    expect(images).toHaveLength(1);
  });

  it('charts the clusters where there are no days to draw', async () => {
    const owner = await newSite();
    await owner.write('searchPages', [
      { ...now, page: '/blog/a', clicks: 300 },
      { ...now, page: '/shop/a', clicks: 900 },
    ]);
    const clusters = ['blog', 'shop', 'empty'].map((name) => ({ name, patterns: [`/${name}/*`] }));
    await owner.api.post(`${owner.path}/clusters/bulk`, { clusters });
    await analyze(owner);
    const { body } = await owner.api.request('GET', `${owner.path}/snapshots/latest/pdf`);
    expect((await readPdf(body)).text).toMatch(/Clicks of the largest clusters 900 ?shop 300 ?blog Clusters/);
  });

  it('breaks no word or figure of a table that has every column', async () => {
    const owner = await newSite();
    const page = { ...now, page: '/blog/a' };
    await owner.write('searchPages', [{ ...page, clicks: 98_765_432, impressions: 1_234_567_890, position: 4 }]);
    await owner.write('analyticsPages', [{ ...page, views: 900 }]);
    await owner.write('analyticsLandings', [
      { ...page, term: 'chatgpt.com', sessions: 80, engagedSessions: 40, keyEvents: 4 },
    ]);
    const answer = { prompt: 'Best tea?', engine: 'chatgpt', text: 'Tea.', citations: ['https://example.com/blog/a'] };
    await owner.api.post(`${owner.path}/visibility/answers`, answer);
    await analyze(owner);
    const { text } = await readPdf(await owner.api.get(`${owner.path}/snapshots/latest/pdf`));
    const table = text.slice(text.indexOf('Cluster Clicks'));
    expect(table).toMatch(/^Cluster Clicks Impressions .* AI citations/);
    expect(table).toContain('Unclustered 98,765,432 1,234,567,890');
  });

  it('repeats the table’s head on each page of a long table', async () => {
    const owner = await analyzedSite();
    const clusters = Array.from({ length: 90 }, (_, index) => ({ name: `Part ${index}.`, patterns: ['/shop/*'] }));
    await owner.api.post(`${owner.path}/clusters/bulk`, { clusters });
    await analyze(owner);
    const { pages, text } = await readPdf(await owner.api.get(`${owner.path}/snapshots/latest/pdf`));
    for (const { name } of clusters) expect(text).toContain(name);
    const withRows = pages.filter((page) => /^Part \d+\. 1,400/m.test(page));
    expect(withRows.length).toBeGreaterThan(2);
    for (const page of withRows) expect(page).toContain('Cluster Clicks Impressions');
  });
});
