import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { today } from '@/lib/platform/clock';
import { runKeywords } from '@/lib/keywords/run-keywords';
import { mcpFor } from '../mcp/support';
import { json, refusal, startClaude } from '../standins/claude';
import { startWebServer } from '../standins/web-server';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { exportPeriod, file, upload } from '../support/export-files';
import { writeDailyClicks } from '../support/two-periods';

withDatabase({ worker: true });
afterEach(() => vi.unstubAllEnvs());

const list =
  'Keyword,Volume,Intent\nhammock,900,Transactional\nhammocks,100,\n=cmd|<b>[x](y),50,\ncamping tents,700,\nkayak paddle,300,';

async function runOn({ api, path }, options = {}) {
  const job = await api.finished(await api.post(`${path}/keywords/runs`, options));
  const runPath = `${path}/keywords/runs/${job.result.runId}`;
  const groups = async (filter = '') => (await api.get(`${runPath}/groups?${filter}`)).data;
  return {
    run: await api.get(runPath),
    runPath,
    job,
    groups,
    names: async (filter) => (await groups(filter)).map(({ name }) => name),
  };
}

async function siteWithList(content = list, answers = {}) {
  const owner = await newSite();
  await upload(owner, [file('keywords.csv', content)], answers);
  return owner;
}

async function shop() {
  const owner = await siteWithList();
  const row = (term, clicks, impressions, position, page = undefined) => ({
    ...exportPeriod,
    term,
    clicks,
    impressions,
    position,
    page,
  });
  await owner.write('searchQueries', [row('camping tents', 102, 1100, 5), row('stoves', 3, 500, 15)]);
  await owner.write('searchQueryPages', [
    row('camping tents', 100, 1000, 5, '/tents/'),
    row('camping tents', 2, 800, 9, '/old*tents'),
    row('stoves', 3, 500, 15, '/stoves'),
  ]);
  return owner;
}

describe('a run', () => {
  it('joins the site’s queries with its list, is kept, and repeats exactly', async () => {
    const owner = await shop();
    const first = await runOn(owner);
    expect(first.run).toMatchObject({
      method: 'graph',
      language: 'en',
      period: exportPeriod,
      totals: { keywordCount: 6, volume: 2050, clicks: 105, impressions: 1600 },
    });
    expect(await first.names('mapping=gap')).toEqual(['hammock', 'kayak paddle', '=cmd|<b>[x](y)']);
    expect(await first.names('decision=optimise')).toEqual(['stoves']);
    expect(await first.groups('search=HAMMOCKS')).toMatchObject([{ volume: 1000, intent: 'transactional' }]);
    expect(await first.groups('conflict=true')).toMatchObject([
      { url: 'example.com/tents/', volume: 700, impressions: 1100, conflict: { remedy: 'redirect' } },
    ]);

    const second = await runOn(owner);
    expect({ ...second.run, id: first.run.id, createdAt: first.run.createdAt }).toEqual(first.run);
    expect(await second.groups()).toEqual(await first.groups());
    const context = {
      actor: owner.actor,
      jobId: first.job.id,
      siteId: owner.site.id,
      payload: {},
      signal: new AbortController().signal,
      reportProgress: async () => {},
    };
    expect(await runKeywords(context, first.run.options)).toEqual({ runId: first.run.id });
    expect((await owner.api.get(`${owner.path}/keywords/runs`)).data.map(({ id }) => id)).toEqual([
      second.run.id,
      first.run.id,
    ]);

    expect(await (await runOn(owner, { source: 'queries' })).names('')).toEqual(['camping tents', 'stoves']);
    expect(await (await runOn(owner, { source: 'list' })).names('mapping=mapped')).toEqual(['camping tents']);
  });

  it('is refused at once with no keywords, bad options, or too many for the method', async () => {
    const refusalOf = async ({ api, path }, options) =>
      (await api.request('POST', `${path}/keywords/runs`, options)).body.error.message;
    const owner = await newSite();
    expect(await refusalOf(owner, {})).toContain('no queries and no keyword list');
    expect(await refusalOf(owner, { topics: 0 })).toContain('topics: must be a whole number');
    expect(await refusalOf(owner, { sitemapUrl: 'sitemap' })).toContain('sitemapUrl: must be an address');
    await upload(owner, [
      file('many.csv', `Keyword\n${Array.from({ length: 50_001 }, (_, n) => `tent ${n}`).join('\n')}`),
    ]);
    expect(await refusalOf(owner, { method: 'agglomerative' })).toContain(
      'at most 50,000 keywords, and there are 50,001',
    );
  });

  it('takes another site’s rankings as evidence, never as this site’s pages', async () => {
    const { run, groups } = await runOn(
      await siteWithList('Keyword,Volume,Position,URL\ntents,900,1,https://rival.test/tents', {
        allowOtherDomain: 'true',
      }),
    );
    expect(await groups()).toMatchObject([{ mapping: 'gap', position: null, pages: [] }]);
    expect(run.notes.map(({ code }) => code)).toContain('no_pages');
  });

  it('uses the dictionary, of which a change touches only the fields sent', async () => {
    const owner = await siteWithList('Keyword\nno index tag\nnoindex tag');
    const replacements = [{ from: 'no index', to: 'noindex' }];
    await owner.api.put(`${owner.path}/keywords/dictionary`, { replacements, language: 'German' });
    expect(await owner.api.put(`${owner.path}/keywords/dictionary`, { stopWords: ['uk'] })).toEqual({
      language: 'de',
      stopWords: ['uk'],
      protectedTerms: [],
      replacements,
    });
    expect((await runOn(owner)).run).toMatchObject({ language: 'de', counts: { groups: 1 } });
  });

  it('maps to pages from a pages file and from a sitemap that the operator allows', async () => {
    const server = await startWebServer({
      '/sitemap.xml': '<urlset><url><loc>https://www.example.com/hammocks/</loc></url></urlset>',
    });
    onTestFinished(server.stop);
    const owner = await siteWithList();
    await upload(owner, [file('pages.csv', 'url,title,h1\n/p/7,Kayak paddles | Example,Paddles')]);
    const sitemapUrl = `${server.url}/sitemap.xml`;
    expect((await runOn(owner, { sitemapUrl })).run.notes).toContainEqual({
      code: 'sitemap',
      message: expect.stringContaining('not a public address'),
    });
    expect(server.requests).toEqual([]);

    vi.stubEnv('PAGETIDE_FETCH_ALLOW', server.host);
    expect(await (await runOn(owner, { sitemapUrl })).groups('mapping=strong')).toMatchObject([
      { url: 'example.com/hammocks/' },
      { url: 'example.com/p/7' },
    ]);
  });

  it('joins synonyms by embeddings, asks for each once, and goes on when the endpoint fails', async () => {
    const meanings = { sofa: 0, couch: 0, lamp: 1, lantern: 1, rug: 2, carpet: 2 };
    const vectorOf = (text) =>
      Array.from({ length: 384 }, (_, at) => 0.1 + Number(at === meanings[text.replace('query: ', '')]));
    const server = await startWebServer({
      '/v1/embeddings': (response, body) =>
        response.end(
          JSON.stringify({
            data: JSON.parse(body)
              .input.map((text, index) => ({ index, embedding: vectorOf(text) }))
              .reverse(),
          }),
        ),
    });
    onTestFinished(server.stop);
    vi.stubEnv('EMBEDDINGS_BASE_URL', `${server.url}/v1/`);
    vi.stubEnv('EMBEDDINGS_API_KEY', 'stand-in-key');
    vi.stubEnv('EMBEDDINGS_MODEL', 'multilingual-e5-small');
    const owner = await siteWithList(`Keyword\n${Object.keys(meanings).join('\n')}`);
    for (const { run } of [await runOn(owner), await runOn(owner)])
      expect(run).toMatchObject({ usedEmbeddings: true, counts: { topics: 3 } });
    expect(server.requests).toMatchObject([
      { headers: { authorization: 'Bearer stand-in-key' }, body: expect.stringContaining('query: sofa') },
    ]);

    vi.stubEnv('EMBEDDINGS_MODEL', 'another');
    server.pages['/v1/embeddings'] = (response) => response.writeHead(429, { 'retry-after': '0' }).end();
    const { run } = await runOn(owner);
    expect(server.requests).toHaveLength(4);
    expect(run.counts.topics).toBe(6);
    expect(run.notes).toContainEqual({ code: 'no_embeddings', message: expect.stringContaining('429') });
  });

  it('takes Claude’s usable topic names, keeps them next time, and does without', async () => {
    const claude = await startClaude();
    onTestFinished(claude.stop);
    for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
    const owner = await siteWithList();
    const topicNames = async () => (await runOn(owner)).run.topics.map(({ name }) => name).slice(0, 2);
    claude.replyWith(refusal);
    expect(await topicNames()).toEqual(['hammock', 'camping tents']);
    claude.replyWith(() =>
      json({
        topics: [
          { id: 1, name: 'Hammocks' },
          { id: 2, name: ' ' },
          { id: 99, name: 'Invented' },
        ],
      }),
    );
    for (const names of [await topicNames(), await topicNames()]) expect(names).toEqual(['Hammocks', 'camping tents']);
    expect(claude.received).toHaveLength(1);
  });

  it('turns a community into a cluster of exactly its pages', async () => {
    const owner = await shop();
    const { runPath } = await runOn(owner);
    expect(await owner.api.post(`${runPath}/communities/1/cluster`, {})).toMatchObject({
      name: 'camping tents',
      patterns: ['/old%2Atents', '/tents/'],
    });
    expect((await owner.api.request('POST', `${runPath}/communities/2/cluster`, {})).status).toBe(404);
  });

  it('downloads as seven files, in which keywords stay text', async () => {
    const owner = await shop();
    const { run, runPath } = await runOn(owner);
    const files = unzipSync(await owner.api.get(`${runPath}/download`));
    const rows = (name) =>
      parse(Buffer.from(files[`${name}.csv`]), { columns: true, bom: true }) as Record<string, string>[];
    const tables = ['clustered_keywords', 'cluster_summary', 'page_map', 'gap_report', 'cannibalization_report'];
    expect(tables.map((name) => rows(name).length)).toEqual([6, run.topics.length, 5, 3, 2]);
    expect(rows('clustered_keywords').at(-1).keyword).toBe("'=cmd|<b>[x](y)");
    expect(rows('cannibalization_report')[1]).toMatchObject({
      url: 'https://example.com/old*tents',
      overlap: '1',
      remedy: 'redirect',
    });
    const markdown = strFromU8(files['recommendations.md']);
    expect(markdown.match(/(?<=^## ).*/gm)).toEqual([
      'Summary',
      'Page map',
      'Decisions',
      'Gaps',
      'Conflicts',
      'Roadmap',
    ]);
    expect(markdown).toContain(String.raw`=cmd\|\<b\>\[x\](y)`);
    expect(JSON.parse(strFromU8(files['handoff.json']))).toMatchObject({
      slug: 'example-com',
      method: 'graph',
      clusterCount: run.topics.length,
      files: [...tables.map((name) => `${name}.csv`), 'recommendations.md'],
      createdAt: run.createdAt,
    });
  });
});

it('the first analysis is followed by one plan, which asks Claude nothing and answers what to write next', async () => {
  const claude = await startClaude();
  onTestFinished(claude.stop);
  const owner = await shop();
  const { api, path } = owner;
  await writeDailyClicks(owner.write, { '/tents/': [40, 10] });
  const analyse = async () => api.finished(await api.post(`${path}/analyses`));
  const planJobs = async () => (await api.get(`${path}/jobs?kind=keywords`)).data;
  for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
  claude.replyWith(refusal);
  await analyse();
  await api.finished({ jobId: (await planJobs())[0].id });
  expect(JSON.stringify(claude.received)).not.toContain('You name topics');
  await analyse();
  expect(await planJobs()).toHaveLength(1);

  const { roadmap } = await api.get(`${path}/keywords/runs/latest`);
  const toWrite = roadmap.filter(({ kind }) => kind === 'create').map(({ title }) => title);
  expect(toWrite[0]).toBe('Write a page for “hammock”');
  expect((await (await mcpFor(owner)).call('get_roadmap')).writeNext).toEqual(toWrite.slice(0, 3));
});

describe('the board', () => {
  async function board() {
    const owner = await shop();
    await runOn(owner);
    const { api, path } = owner;
    const actions = async (filter = '') => (await api.get(`${path}/actions?${filter}`)).data;
    const find = async (words) => (await actions()).find(({ title }) => title.includes(words));
    const change = async (words, fields) => api.put(`${path}/actions/${(await find(words)).id}`, fields);
    return { owner, actions, find, change, annotations: async () => (await api.get(`${path}/annotations`)).data };
  }

  it('keeps what somebody moved through the next run, and drops what is stale', async () => {
    const { owner, actions, find, change } = await board();
    expect((await actions())[0]).toMatchObject({ status: 'todo', priority: 'high', phase: 30, source: 'keywords' });
    await change('Improve /stoves', { status: 'dismissed' });
    await change('kayak', { status: 'in_progress' });
    await runOn(owner, { source: 'queries' });
    expect(await find('hammock')).toBeUndefined();
    expect(await find('kayak')).toMatchObject({ status: 'in_progress' });
    expect((await actions('status=open')).map(({ kind }) => kind)).toEqual(['redirect', 'create', 'link', 'link']);
    expect(await actions('status=dismissed')).toHaveLength(1);
  });

  it('starts one measurement when an action is completed, however often', async () => {
    const { change, annotations } = await board();
    await Promise.all([1, 2].map(() => change('Improve /stoves', { status: 'completed' })));
    expect(await change('Improve /stoves', { status: 'todo' })).toMatchObject({ completedAt: null });
    const { annotationId } = await change('Improve /stoves', { status: 'completed' });
    expect(await annotations()).toMatchObject([{ id: annotationId, date: today(), patterns: ['/stoves'] }]);
  });

  it('measures a new page once its address is given', async () => {
    const { change, annotations } = await board();
    expect(await change('hammock', { status: 'completed' })).toMatchObject({ annotationId: null });
    await change('hammock', { patterns: ['https://example.com/hammocks'] });
    expect(await annotations()).toMatchObject([{ patterns: ['/hammocks'] }]);
    await expect(change('hammock', { status: 'done' })).rejects.toThrow('must be one of todo');
  });
});
