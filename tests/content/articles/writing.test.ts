import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { addDays, daysEnding, daysOf } from '@/lib/analysis/periods';
import { askDraft } from '@/lib/content/articles/draft/ask-writer';
import { writeDraft } from '@/lib/content/articles/draft/write-draft';
import { creditBalance, reserveCredits } from '@/lib/accounts/billing/credits';
import { today } from '@/lib/platform/clock';
import { cutOff, overloaded, startClaude } from '../../standins/claude';
import { startWebServer } from '../../standins/web-server';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { csv, file, upload } from '../../support/export-files';
import { articleDraft, outline, writeArticle } from './support';

withDatabase({ worker: true });

let claude, shop;
afterAll(() => claude.stop());
beforeAll(async () => {
  claude = await startClaude();
  shop = await newSite({ url: 'https://www.example.com', businessContext: 'We sell camping gear.' });
  const rows = daysOf(daysEnding('2026-03-14', 77)).flatMap((day) => [
    [day, 'winter tents', '/guides/cold-camping', 5, 100, 4],
    [day, 'camping stove', '/products/réchaud', 3, 50, 8],
    ...(day > '2026-02-01' ? [[day, 'tarp knots', '/blog/knots', 2, 30, 9]] : []),
  ]);
  await upload(shop, [
    file('dump.csv', csv([['date', 'query', 'page', 'clicks', 'impressions', 'position'], ...rows])),
  ]);
  await upload(shop, [
    file(
      'keywords.csv',
      'Keyword,Volume\nbear canister,900\nbear canisters,300\nbear canister size,90\nwinter tent,500',
    ),
  ]);
  await upload(shop, [
    file(
      'crawl.csv',
      'Address,Title 1,H1-1\nhttps://www.example.com/bear-safety,Staying safe in bear country,Bear safety\nhttps://www.example.com/p/17,Hammock straps | Example,Hammock straps',
    ),
  ]);
  await shop.api.post(`${shop.path}/clusters`, { name: 'Products', patterns: ['/products/*'] });
});

const CANISTER = { topic: 'Choosing a bear canister', focusKeyword: 'bear canister' };
const briefFor = (focusKeyword, more = {}) =>
  shop.api.post(`${shop.path}/articles/preview`, { topic: 'A guide', focusKeyword, ...more });

function withClaude(...replies) {
  for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
  claude.replyWith(...replies);
}

async function generate({ api, path }, request = CANISTER) {
  const job = await api.finished(await api.post(`${path}/articles`, request));
  const url = `${path}/articles/${job.result.articleId}`;
  return { job, url, article: await api.get(url) };
}

describe('the brief', () => {
  it('draws on the site’s searches and pages, and on the keyword group once there is one', async () => {
    const brief = await briefFor('Bear Canisters', { cluster: 'products' });
    expect(brief).toMatchObject({
      tone: 'professional',
      wordCountTarget: 2000,
      cluster: 'Products',
      group: null,
      warnings: [],
    });
    expect(brief.keywords.map(({ volume }) => volume)).toEqual([900, 300, 90]);
    expect(brief.internalLinks).toEqual(
      expect.arrayContaining([
        { url: 'https://www.example.com/bear-safety', title: 'Bear safety' },
        { url: 'https://www.example.com/products/r%C3%A9chaud', title: null },
      ]),
    );
    await shop.api.finished(await shop.api.post(`${shop.path}/keywords/runs`));
    expect(await briefFor('canisters for bears')).toMatchObject({ group: 'bear canister', notes: [] });
  });

  it('falls back on the most seen pages for a subject that is new to the site', async () => {
    expect((await briefFor('kayak')).internalLinks.map(({ url }) => new URL(url).pathname)).toEqual([
      '/guides/cold-camping',
      '/products/r%C3%A9chaud',
      '/blog/knots',
    ]);
  });

  it('warns of a page that ranks for the keyword or is about it', async () => {
    expect((await briefFor('winter tent')).warnings).toMatchObject([
      {
        code: 'existing_page',
        url: 'https://www.example.com/guides/cold-camping',
        message: expect.stringContaining('ranks at 4.0'),
      },
    ]);
    expect((await briefFor('hammock strap')).warnings).toMatchObject([{ url: 'https://www.example.com/p/17' }]);
  });

  it('is produced with no key and no data, and warns of an earlier article', async () => {
    const owner = await newSite();
    const { job, article } = await generate(owner);
    expect(job.result).toMatchObject({
      hasDraft: false,
      brief: CANISTER,
      problem: { message: expect.stringContaining('ANTHROPIC_API_KEY') },
    });
    expect(article).toMatchObject({ status: 'brief', slug: 'bear-canister', markdown: '' });
    expect((await generate(owner)).job.result.warnings).toMatchObject([{ code: 'existing_article' }]);
  });

  it.each([
    [{ tone: 'angry' }, 'tone: must be one of professional, conversational, technical, casual'],
    [{ wordCountTarget: 50_000 }, 'from 300 to 6,000'],
    [{ scheduledDate: '2026-02-30' }, 'must be a real date'],
    [{ focusKeyword: ' ' }, 'must not be empty'],
  ])('refuses %j', (wrong, cause) =>
    expect(shop.api.post(`${shop.path}/articles`, { ...CANISTER, ...wrong })).rejects.toThrow(cause),
  );
});

describe('the draft', () => {
  it('follows an outline, loses the links that Claude made up, and is checked', async () => {
    withClaude(
      outline,
      articleDraft(
        'See [our **tests**](/tests), [a study][s] and [knots](/blog/knots/).\n\n[s]: https://science.example/1',
      ),
    );
    const { article, url } = await generate(shop, { ...CANISTER, tone: 'casual', wordCountTarget: 400 });
    expect(claude.received[1]).toMatchObject({
      brief: { tone: 'casual', wordCountTarget: 400, site: { businessContext: 'We sell camping gear.' } },
      outline: { sections: [{ heading: 'What matters' }] },
    });
    expect(article).toMatchObject({
      status: 'draft',
      title: 'Bear canister: what to know before you go',
      removedLinks: ['/tests', 'https://science.example/1'],
    });
    expect(article.markdown).toMatch(
      /^Choose by[^]+bear-safety\)[^]+See our \*\*tests\*\*, a study and \[knots\]\(\/blog\/knots\/\)\.\s*$/,
    );
    expect(article.check.suggestions).toEqual([]);

    const { suggestions } = await shop.api.post(`${url}/preview`, {
      title: 'Cans',
      description: '',
      markdown: '# Hi\n\n[Gone](/gone)',
    });
    expect(suggestions.map(({ issue }) => issue)).toEqual([
      'The article has no description.',
      '1 link leads to no known page: /gone.',
      'The title is too short: 4 characters.',
      'The title lacks “bear canister”.',
      'The post is thin: 2 words.',
      'The body has an H1.',
      'It has 2 of the 400 words asked for.',
    ]);
    expect((await shop.api.get(url)).markdown).toBe(article.markdown);
  });

  it('is charged once, and only when there is one', async () => {
    vi.stubEnv('STRIPE_SECRET_KEY', 'sk_test_unused');
    for (const name of ['STRIPE_WEBHOOK_SECRET', 'STRIPE_PRICE_PRO', 'STRIPE_PRICE_AGENCY']) vi.stubEnv(name, name);
    const owner = await newSite();
    const { workspaceId } = owner.actor;
    const used = async () => (await creditBalance(workspaceId)).used;
    const again = async (url) => owner.api.finished(await owner.api.post(`${url}/draft`));
    withClaude(outline, cutOff);
    const { url, article } = await generate(owner);
    expect([article.status, article.draftProblem.message, await used()]).toEqual([
      'brief',
      expect.stringContaining('cut off'),
      0,
    ]);
    withClaude(overloaded);
    expect([(await again(url)).result.problem.code, await used()]).toEqual(['claude_unavailable', 0]);

    withClaude(articleDraft());
    const job = await again(url);
    // As after a worker that died before it could mark the job done.
    const context = {
      jobId: job.id,
      actor: { type: 'job', workspaceId },
      siteId: owner.site.id,
      signal: AbortSignal.any([]),
    };
    expect(await writeDraft(context, article.id)).toMatchObject({ hasDraft: true });
    expect([claude.received.length, await used()]).toEqual([1, 10]);
    await expect(again(url)).rejects.toThrow('has a text already');

    await reserveCredits({ workspaceId, action: 'briefing', quantity: 15, part: randomUUID() });
    expect((await generate(owner)).article).toMatchObject({
      status: 'brief',
      brief: CANISTER,
      draftProblem: { code: 'plan_limit' },
    });
    expect(claude.received).toHaveLength(1);
  });

  it('is streamed, with room for the longest article', async () => {
    const anthropic = await startWebServer();
    withClaude();
    vi.stubEnv('ANTHROPIC_BASE_URL', anthropic.url);
    await askDraft({ wordCountTarget: 6000 }, {}, AbortSignal.any([]));
    anthropic.stop();
    expect(JSON.parse(anthropic.requests[0].body)).toMatchObject({ stream: true, max_tokens: 44_000 });
  });

  it('cannot be edited while Claude writes, nor saved over a newer version', async () => {
    const { promise: held, resolve: release } = Promise.withResolvers();
    withClaude(outline, (data) => held.then(() => articleDraft()(data)));
    const { api, path } = await newSite();
    const ticket = await api.post(`${path}/articles`, CANISTER);
    const url = `${path}/articles/${ticket.articleId}`;
    expect((await api.request('PUT', url, { markdown: 'Mine' })).status).toBe(409);
    release();
    await api.finished(ticket);
    const { version } = await api.get(url);
    const saves = await Promise.all(['One', 'Two'].map((markdown) => api.request('PUT', url, { version, markdown })));
    expect(saves.map(({ status }) => status).sort()).toEqual([200, 409]);
  });
});

describe('the calendar', () => {
  it('lists a month, with what is overdue or has no date', async () => {
    const owner = await newSite();
    const dates = ['2028-02-01', '2028-02-29', '2028-03-01', '2020-01-01', null, today()];
    await Promise.all(dates.map((scheduledDate) => writeArticle(owner, { scheduledDate })));
    const datesIn = async (query) => {
      const { articles, overdue, unscheduled } = await owner.api.get(`${owner.path}/calendar?${query}`);
      return [articles, overdue, unscheduled].map((list) => list.map(({ date }) => date));
    };
    expect((await datesIn('month=2028-02'))[0]).toEqual(dates.slice(0, 2));
    expect(await datesIn(`start=${today()}&end=${addDays(today(), 1)}`)).toEqual([
      [today()],
      expect.arrayContaining(['2020-01-01']),
      [null],
    ]);
    await expect(datesIn('month=2028-13')).rejects.toThrow('YYYY-MM');
  });

  it('measures an article published elsewhere, and completes its roadmap item', async () => {
    const { api, path } = shop;
    const action = (await api.get(`${path}/actions`)).data.find(({ kind }) => kind === 'create');
    const { url } = await generate(shop, { ...CANISTER, actionId: action.id });
    await api.post(`${url}/published`, { url: 'https://www.example.com/blog/knots', date: '2026-02-01' });
    const [annotation] = (await api.get(`${path}/annotations`)).data;
    expect(annotation.lift).toEqual({
      status: 'new_pages',
      pages: 1,
      clicks: 56,
      after: { start: '2026-02-02', end: '2026-03-01' },
    });
    expect((await api.get(`${path}/actions`)).data.find(({ id }) => id === action.id)).toMatchObject({
      status: 'completed',
      annotationId: annotation.id,
    });
    expect((await api.get(`${path}/calendar?month=2026-02`)).articles).toMatchObject([
      { status: 'published', date: '2026-02-01' },
    ]);
  });
});

it('warns of a date that has passed, since the article would be due at once', async () => {
  const { api, path } = await newSite();
  const codesFor = async (focusKeyword, scheduledDate) => {
    const asked = await api.post(`${path}/articles`, { topic: 'A guide', focusKeyword, scheduledDate });
    await api.finished(asked);
    return asked.warnings.map(({ code }) => code);
  };
  expect(await codesFor('tarp', addDays(today(), -365))).toEqual(['past_date']);
  expect(await codesFor('stove', today())).toEqual([]);
});
