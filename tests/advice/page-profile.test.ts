import { expect, it } from 'vitest';
import { database, transaction } from '@/db/connection';
import { indexPages } from '@/db/schema/index-status';
import { pageChanges, watchedPages } from '@/db/schema/watch';
import { pageKey } from '@/lib/analysis/page-key';
import { proposeActions } from '@/lib/traffic/actions/propose-actions';
import { allowed, siteAt } from '../health/support';
import { startWebsite } from '../standins/website';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { writeDailyClicks } from '../support/two-periods';

withDatabase({ worker: true });

const profileOf = ({ api, path }, query) => api.get(`${path}/page-profile?${new URLSearchParams(query)}`);

it('gathers what the audit, the watch, Google, the AI answers and the board know of one page', async () => {
  const web = await allowed(
    startWebsite({
      '/': { body: '<a href="/guide">Guide</a> <a href="/other">Other</a>' },
      '/guide': { h1: null },
      '/other': {},
    }),
  );
  const owner = await siteAt(web);
  const { api, path, site } = owner;
  const url = `${web.url}/guide`;
  await writeDailyClicks(owner.write, { '/guide': [9, 9], '/other': [1, 1] });
  await owner.audit();
  for (const [prompt, cited] of [
    ['Which tent?', `${url}/?utm_source=chatgpt.com`],
    ['Which stove?', `${web.url}/other`],
  ])
    await api.post(`${path}/visibility/answers`, { prompt, engine: 'chatgpt', text: 'This one.', citations: [cited] });
  const work = { kind: 'refresh', detail: '', priority: 'high', effort: 'low', impact: 1 } as const;
  const proposed = ['/guide', '/other'].map((page) => ({
    ...work,
    key: page,
    title: `Mend ${page}`,
    patterns: [page],
  }));
  await transaction((tx) => proposeActions(tx, site, 'keywords', proposed));

  const audited = await profileOf(owner, { page: 'guide/' });
  expect(audited).toMatchObject({
    label: '/guide',
    indexStatus: null,
    snippet: { source: 'audit', title: expect.stringContaining('/guide') },
    audit: {
      clickDepth: 1,
      problems: expect.arrayContaining([expect.objectContaining({ label: expect.stringMatching(/H1/i) })]),
    },
    linksIn: { count: 1, pages: [{ url: `${web.url}/` }] },
    aiCitations: { answers: 2, citations: 1, prompts: [{ content: 'Which tent?' }] },
    actions: [{ title: 'Mend /guide' }],
    notes: [{ code: 'not_inspected' }],
  });
  expect(await profileOf(owner, { pageId: audited.pageId })).toEqual(audited);

  const [db, siteId, now] = [database(), site.id, new Date()];
  const content = { title: 'Wide words '.repeat(12).trim(), description: null, noindex: 'meta robots' };
  const reading = { status: 200, redirect: null, blockedBy: null, content };
  const [{ id }] = await db.insert(watchedPages).values({ siteId, url, reading, readAt: now }).returning();
  await db
    .insert(pageChanges)
    .values({ siteId, watchedPageId: id, eventId: id, field: 'noindex', after: 'meta robots', seenAt: now });
  const verdict = {
    isIndexed: true,
    reason: 'Submitted and indexed',
    cause: 'indexed',
    lastCrawledAt: new Date(0.9 * +now),
  };
  await db.insert(indexPages).values({ siteId, key: pageKey(url, site.host), url, checkedAt: now, ...verdict });
  expect(await profileOf(owner, { page: url })).toMatchObject({
    indexStatus: { isIndexed: true },
    snippet: { source: 'watch', shownTitle: expect.stringMatching(/ …$/), shownDescription: null },
    watch: { noindex: 'meta robots' },
    changes: [{ field: 'noindex' }],
    notes: [{ code: 'verdict_behind' }],
  });
});

it('answers for a page of a site with no data, and names what is wrong with another site’s', async () => {
  const owner = await newSite();
  expect(await profileOf(owner, { page: '/café?p=1' })).toMatchObject({
    pageId: null,
    label: '/café?p=1',
    snippet: null,
  });
  for (const [query, message] of [
    ['page=https://other.example/a', 'a path of example.com'],
    ['', 'either page or pageId'],
    ['pageId=7', 'Page not found'],
  ]) {
    const { body } = await owner.api.request('GET', `${owner.path}/page-profile?${query}`);
    expect(body.error.message).toContain(message);
  }
});
