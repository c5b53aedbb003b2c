import { sql } from 'drizzle-orm';
import { expect, it } from 'vitest';
import { database } from '@/db/connection';
import { findUnlinkedMentions, readAuditedPages } from '@/lib/health/audit/read-pages';
import { linksTo, movedTo, startWebsite } from '../standins/website';
import { withDatabase } from '../support/database';
import { allowed, siteAt } from './support';

withDatabase({ worker: true });

const says = (sentence, more = '') => ({ body: `<p>${sentence}</p>${more}` });

it('gives what an audit knows of a page, and who mentions it without a link', async () => {
  const pages = {
    '/': { body: linksTo('/stove/', '/a', '/b', '/c', '/d', '/de/a') },
    '/stove/': {
      h1: 'Titanium stove',
      description: null,
      head: '<link rel="alternate" hreflang="de" href="/de/a">',
      body: '<p>It boils <b>a litre</b> in <a href="/a">four minutes</a>.</p>',
    },
    '/old': movedTo('/stove/'),
    '/a': says('On long routes, Titanium Stoves save a good deal of weight.'),
    '/b': says('A titanium stove is worth its price to most walkers.', linksTo('/old')),
    '/c': says('Titanium, stove fuel and rope are all that we sell here.'),
    '/d': says('Read what others say of the <a href="/c">titanium stove</a> before you buy.'),
    '/de/a': '<html lang="de"><title>Kocher</title><p>Der Titanium Stove wiegt weniger als jeder andere.</p>',
  };
  const server = await allowed(startWebsite(pages));
  const { site, audit, read } = await siteAt(server);
  const asked = ['/stove', '/unknown'].map((url) => ({ url, phrase: 'titanium stove' }));
  expect(await findUnlinkedMentions(site, asked)).toEqual([null, null]);
  const { problems } = await audit();

  const found = await readAuditedPages(site, ['/stove', '/old', '/unknown']);
  expect([...found.keys()]).toEqual(['/stove', '/old']);
  expect(found.get('/old')).toMatchObject({ outcome: 'redirect', redirectsTo: `${server.url}/stove/`, title: null });
  const { id } = problems.find(({ url, check }) => url === '/stove/' && check === 'description_missing');
  expect(found.get('/stove')).toMatchObject({
    h1: 'Titanium stove',
    text: expect.stringContaining('It boils a litre in four minutes.'),
    language: 'en',
    twins: [{ language: 'de', url: `${server.url}/de/a` }],
    clickDepth: 1,
    problems: expect.arrayContaining([expect.objectContaining({ id })]),
    linksIn: { count: 2, pages: [{ url: `${server.url}/` }, { url: `${server.url}/b` }] },
  });
  expect(await findUnlinkedMentions(site, asked)).toEqual([
    [{ from: `${server.url}/a`, anchor: 'Titanium Stoves', context: expect.stringMatching(/^On long.*weight\.$/) }],
    null,
  ]);
  expect((await audit()).problems.map((problem) => problem.id)).toEqual(problems.map((problem) => problem.id));

  // As the first release left a finished audit.
  await database().execute(sql`update crawls set result = (result::jsonb - 'standings')::json`);
  await database().execute(sql`update crawl_pages set prose = '', links = '{}', content_links = '{}'`);
  const earlier = (await readAuditedPages(site, ['/stove'])).get('/stove');
  expect(earlier).toMatchObject({ h1: 'Titanium stove', text: null, linksIn: null });
  expect(await findUnlinkedMentions(site, asked)).toEqual([null, null]);
  expect((await read('/problems')).data).toHaveLength(problems.length);
});
