import { describe, expect, it, vi } from 'vitest';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { writeDailyClicks } from '../../support/two-periods';

withDatabase();

const cluster = (name) => ({ name: String(name), patterns: [`/${name}/*`] });
const names = async ({ api, path }) => (await api.get(`${path}/clusters`)).data.map(({ name }) => name);

describe('clusters', () => {
  it('are cleaned on the way in, changed field by field, and deleted', async () => {
    const { api, path } = await newSite();
    const created = await api.post(`${path}/clusters`, {
      name: ' Blog ',
      patterns: ['https://example.com/blog/*', '', '/blog/*'],
    });
    expect(created).toMatchObject({ name: 'Blog', patterns: ['/blog/*'] });
    expect(await api.put(`${path}/clusters/${created.id}`, { name: 'Journal' })).toEqual({
      ...created,
      name: 'Journal',
    });
    await api.delete(`${path}/clusters/${created.id}`);
    expect(await names({ api, path })).toEqual([]);
  });

  it.each([
    [{ name: 'A', patterns: [' '] }, 'at least one pattern'],
    [{ name: 'A', patterns: [`/${'a'.repeat(2000)}`] }, '2,000 characters'],
    [{ name: 'A', patterns: Array.from({ length: 201 }, (_, index) => `/${index}`) }, '200 patterns'],
    [{ name: 'A', patterns: ['re:(blog'] }, '"re:(blog" is not a valid RE2 expression: missing closing )'],
    [{ name: 'A', patterns: ['re:^/(?!blog)'] }, 'no lookahead'],
    [{ name: 'A', patterns: ['re:(.*a){1000}'] }, 'too complex'],
    [{ name: 'A', patterns: ['!/blog/*'] }, 'only exclusions'],
    [cluster('GOOD'), 'already a cluster named'],
  ])('are stored all or none, naming the fault (%#)', async (bad, cause) => {
    const owner = await newSite();
    const answer = await owner.api.request('POST', `${owner.path}/clusters/bulk`, { clusters: [cluster('good'), bad] });
    expect(answer).toMatchObject({ status: 400, body: { error: { message: expect.stringContaining(cause) } } });
    expect(await names(owner)).toEqual([]);
  });
});

describe('plan limits', () => {
  it.each(['free', 'starter'])('hold %s to 3 under concurrent single and bulk requests', async (plan) => {
    const owner = await newSite({ plan });
    const { api, path } = owner;
    const answers = await Promise.all(
      Array.from({ length: 16 }, (_, index) =>
        index % 2
          ? api.request('POST', `${path}/clusters`, cluster(index))
          : api.request('POST', `${path}/clusters/bulk`, { clusters: [cluster(index), cluster(`${index}b`)] }),
      ),
    );
    expect(await names(owner)).toHaveLength(3);
    expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201, 402]));
  });

  it.each(['pro', 'agency'])('leave %s only the limit of 500', async (plan) => {
    const { api, path } = await newSite({ plan });
    await api.post(`${path}/clusters/bulk`, { clusters: Array.from({ length: 500 }, (_, index) => cluster(index)) });
    expect((await api.request('POST', `${path}/clusters`, cluster('more'))).body.error.message).toContain(
      'at most 500',
    );
  });

  it('default to free with Stripe, unless the operator says otherwise', async () => {
    const { api } = await newSite();
    vi.stubEnv('STRIPE_SECRET_KEY', 'set');
    expect((await api.get('/workspace')).plan).toBe('free');
    vi.stubEnv('PAGETIDE_DEFAULT_PLAN', 'pro');
    expect((await api.get('/workspace')).plan).toBe('pro');
  });
});

describe('the preview', () => {
  it('gives pages, share, overlaps and a reason for a pattern that matches nothing', async () => {
    const { api, path, write } = await newSite();
    await writeDailyClicks(write, { '/blog/a': [5, 5], '/blog/b': [10, 10], '/plans/': [5, 5] });
    const own = await api.post(`${path}/clusters`, cluster('blog'));
    await api.post(`${path}/clusters`, { name: 'Ends in a', patterns: ['*a'] });
    expect(
      await api.post(`${path}/clusters/preview`, { patterns: '/blog/*\n/plans', clusterId: own.id }),
    ).toMatchObject({
      metric: 'clicks',
      pages: 2,
      share: 0.75,
      topPages: [{ label: '/blog/b', traffic: 300 }, { label: '/blog/a' }],
      patterns: [
        { pages: 2, hint: null },
        { pages: 0, hint: { fix: '/plans/' } },
      ],
      overlaps: [{ name: 'Ends in a', pages: 1 }],
    });
  });
});
