import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { parseSitemap, readSitemap } from '@/lib/health/crawl/read-sitemap';
import { guardedFetch, isPublicAddress } from '@/lib/services/guarded-fetch';
import { redirectTo, startWebServer } from '../standins/web-server';

// Requests go only to these two servers. Every other address is classified as a string.
let allowed, other;
beforeAll(async () => {
  [allowed, other] = [await startWebServer(), await startWebServer({ '/': 'private' })];
  process.env.PAGETIDE_FETCH_ALLOW = `intranet.test, ${allowed.host}`;
});
afterAll(() => [allowed, other].forEach((server) => server.stop()));

describe('an address', () => {
  const notPublic = `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.1.1 172.16.0.1 172.31.255.255 192.168.1.1 192.0.2.1
    198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 fe80::1 fd00::1 ff02::1 ::ffff:10.0.0.1 ::ffff:7f00:1 ::a00:1
    64:ff9b::a00:1 2002:a00:1:: 2130706433 0x7f.1 nonsense`;
  it.each(notPublic.split(/\s+/))('%s is not public', (address) => expect(isPublicAddress(address)).toBe(false));
  it.each(['93.184.216.34', '172.32.0.1', '2606:2800:220:1::1'])('%s is public', (address) =>
    expect(isPublicAddress(address)).toBe(true),
  );
});

describe('the guarded fetch', () => {
  const failureOf = (url, limits = {}) =>
    guardedFetch(url, limits).then(
      () => 'fetched',
      (error) => error.failure,
    );

  it('follows redirects on an allowed host, and unpacks gzip', async () => {
    Object.assign(allowed.pages, { '/old': redirectTo('/new'), '/new': gzipSync('hello') });
    const fetched = await guardedFetch(`${allowed.url}/old`);
    expect(fetched).toMatchObject({ url: `${allowed.url}/new`, status: 200, redirects: [{ status: 302 }] });
    expect(fetched.body.toString()).toBe('hello');
  });

  it('refuses loopback by number, after DNS and after a redirect, without connecting', async () => {
    allowed.pages['/away'] = redirectTo(other.url);
    for (const url of [other.url, `http://localhost:${other.port}`, `${allowed.url}/away`])
      expect(await failureOf(url)).toBe('refused');
    expect(other.requests).toEqual([]);
  });

  it('refuses other schemes, credentials and nonsense', async () => {
    for (const url of [`ftp://${allowed.host}/`, `http://me:secret@${allowed.host}/`, 'nonsense'])
      expect(await failureOf(url)).toBe('refused');
  });

  it('stops at its limits of size, unpacked size, redirects and time', async () => {
    const big = Buffer.alloc(5 * 2 ** 20 + 1);
    Object.assign(allowed.pages, {
      '/big': big,
      '/packed': gzipSync(big),
      '/loop': redirectTo('/loop'),
      '/slow': (response) => response.write('a'),
    });
    expect(await failureOf(`${allowed.url}/big`)).toBe('too_large');
    expect(await failureOf(`${allowed.url}/packed`)).toBe('too_large');
    expect(await failureOf(`${allowed.url}/loop`)).toBe('too_many_redirects');
    expect(allowed.requests.filter(({ path }) => path === '/loop')).toHaveLength(6);
    expect(await failureOf(`${allowed.url}/slow`, { milliseconds: 100 })).toBe('timed_out');
  });
});

describe('a guarded request with credentials', () => {
  const post = { method: 'POST' as const, headers: { Authorization: 'Basic secret', 'User-Agent': 'Ours' }, body: 'é' };

  it('keeps its method, headers and body through a 307 within the origin', async () => {
    Object.assign(allowed.pages, { '/moved': redirectTo('/hook', 307), '/hook': 'ok' });
    expect((await guardedFetch(`${allowed.url}/moved`, post)).body.toString()).toBe('ok');
    const headers = { authorization: 'Basic secret', 'user-agent': 'Ours', 'content-length': '2' };
    expect(allowed.requests.at(-1)).toMatchObject({ method: 'POST', path: '/hook', body: 'é', headers });
  });

  it('takes neither body nor credentials to another origin, and never turns a POST into a GET', async () => {
    const second = await startWebServer({ '/': 'ok' });
    vi.stubEnv('PAGETIDE_FETCH_ALLOW', `${allowed.host} ${second.host}`);
    Object.assign(allowed.pages, { '/out': redirectTo(second.url, 307), '/found': redirectTo('/hook') });
    expect(await guardedFetch(`${allowed.url}/out`, post)).toMatchObject({ status: 307 });
    expect(await guardedFetch(`${allowed.url}/found`, post)).toMatchObject({ status: 302 });
    await guardedFetch(`${allowed.url}/out`, { headers: post.headers });
    second.stop();
    expect(second.requests).toMatchObject([{ method: 'GET', headers: { 'user-agent': 'Ours' } }]);
    expect(second.requests[0].headers).not.toHaveProperty('authorization');
  });

  it('says whether a failed write may have arrived', async () => {
    allowed.pages['/cut'] = (response) => response.destroy();
    await expect(guardedFetch(`${allowed.url}/cut`, post)).rejects.toMatchObject({ mayHaveArrived: true });
    await expect(guardedFetch(other.url, post)).rejects.toMatchObject({ mayHaveArrived: false });
  });
});

describe('a sitemap', () => {
  it('gives its pages and not their images, however loosely it is written', () => {
    const xml = `\ufeff<?xml version="1.0"?><urlset>
      <url><loc> https://example.com/a?x=1&y=2&amp;z </loc><image:image><image:loc>https://example.com/a.png</image:loc></image:image></url>
      <url><loc><![CDATA[https://example.com/b]]></loc></url><url><loc>https://exa`;
    expect(parseSitemap(xml).pages).toEqual(['https://example.com/a?x=1&y=2&z', 'https://example.com/b']);
    expect(parseSitemap('https://example.com/a\r\n\r\nnot one').pages).toEqual(['https://example.com/a']);
  });

  it('is followed through its index once, and says which files failed', async () => {
    const files = [`${allowed.url}/index.xml`, `${allowed.url}/gone.xml`, other.url, `${allowed.url}/pages.xml.gz`];
    allowed.pages['/index.xml'] =
      `<sitemapindex>${files.map((url) => `<sitemap><loc>${url}</loc></sitemap>`).join('')}</sitemapindex>`;
    allowed.pages['/pages.xml.gz'] = gzipSync('<urlset><url><loc>https://example.com/a</loc></url></urlset>');
    expect(await readSitemap(files[0])).toEqual({
      urls: ['https://example.com/a'],
      problems: [expect.stringContaining('status 404'), expect.stringContaining('not a public address')],
    });
  });
});
