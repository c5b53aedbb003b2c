import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { startWebServer } from '../standins/web-server';
import { answer, linksTo, movedTo, startWebsite } from '../standins/website';
import { withDatabase } from '../support/database';
import { allowed, siteAt } from './support';

withDatabase({ worker: true });

/** Serves a folder as a static host does: a folder's address without its slash redirects. */
async function serve(name, change = (text) => text) {
  const [server, folder] = [await allowed(startWebServer()), path.join(import.meta.dirname, 'fixtures', name)];
  for (const file of globSync('**/*.*', { cwd: folder })) {
    const address = `/${file}`.replace(/index\.html$/, '');
    const text = change(readFileSync(path.join(folder, file), 'utf8'));
    server.pages[address] = text.replaceAll('https://own.invalid', server.url);
    if (/.\/$/.test(address)) server.pages[address.slice(0, -1)] = movedTo(address);
  }
  return siteAt(server);
}

it('reads as many pages as its limit behind a sitemap of redirects, and names each cause once', async () => {
  const { audit, read, api, path: site } = await serve('audit-redirects');
  const { summary, problems } = await audit({ maxPages: 10 });
  expect(summary.pagesChecked).toBe(10);
  expect(summary.totals.problems).toBe(problems.length);
  const redirects = problems.filter(({ check }) => /sitemap_redirect|canonical_broken/.test(check));
  const oneCause = { pageCount: 9, evidence: expect.stringContaining('a last slash is added') };
  expect(redirects).toMatchObject([oneCause, oneCause]);
  expect(problems.map(({ check }) => check)).not.toContain('orphan_page');

  const { data: pages } = await read(`/problems?problem=${redirects[0].id}`);
  expect(pages.map(({ url }) => url)).toEqual(Array.from({ length: 9 }, (_, index) => `/p${index}/`));
  expect(parse(await api.get(`${site}/audits/latest/download?check=canonical_broken`), { bom: true })).toHaveLength(10);

  const whole = await audit();
  expect(whole.problems.find(({ id }) => id === redirects[0].id).pageCount).toBe(12);
  expect(whole.summary.since).toMatchObject({ fixed: 0, added: 0 });
});

it('reports the noindex in a shell’s raw HTML, and nothing of a shell without one', async () => {
  const { problems, unchecked } = await (await serve('audit-app-shell')).audit();
  expect(problems).toMatchObject([
    { check: 'noindex', severity: 'high', evidence: expect.stringContaining('raw HTML') },
  ]);
  expect(unchecked).toMatchObject([{ reason: 'needs_javascript' }]);
  expect((await (await serve('audit-app-shell', (text) => text.replace('noindex', 'all'))).audit()).problems).toEqual(
    [],
  );
});

it('suggests no link to an old version or a tag, and finds what else is wrong', async () => {
  const { found, links, problems } = await (await serve('audit-links')).audit();
  expect(links).toMatchObject([{ from: '/v2/kiln/', to: '/v2/glaze/', anchor: 'glaze mixing' }]);
  expect(found).toEqual(expect.arrayContaining(['/ broken_image', '/ dead_fragment', '/orphan/ orphan_page']));
  expect(problems.filter(({ check }) => /duplicate|hreflang/.test(check))).toMatchObject([
    { check: 'hreflang_broken', pageCount: 6, evidence: expect.stringContaining('/de/gone/ (404)') },
    { check: 'duplicate_description', pageCount: 5 },
  ]);
});

it('asks other hosts only when told to, obeys them, and calls broken only what is gone', async () => {
  const answers = { '/here': {}, '/moved': movedTo('/lost'), '/wall': answer(403), '/down': answer(500) };
  const other = await allowed(startWebsite(answers, { robots: 'User-agent: *\nDisallow: /closed' }));
  const outside = [...Object.keys(answers), '/closed'].map((address) => other.url + address);
  const body = `${linksTo(...outside)}<img src="${other.url}/lost.png" alt=""><img src="/cdn.png" alt="">`;
  const server = await allowed(startWebsite({ '/': { body }, '/cdn.png': movedTo(`${other.url}/lost.png`) }));
  const { audit } = await siteAt(server);
  expect((await audit()).problems).toEqual([]);
  expect(other.requests).toEqual([]);

  const { problems, summary } = await audit({ outsideLinks: true });
  expect(problems.map(({ evidence }) => evidence.replaceAll(other.url, 'other'))).toEqual([
    'It shows other/lost.png (404), /cdn.png (redirects to a 404).',
    'It links to other/moved (redirects to a 404).',
  ]);
  expect(summary.notes.map(({ message }) => message).join()).toContain('3 outside links were not checked');
  expect(other.paths()).not.toContain('/closed');
});
