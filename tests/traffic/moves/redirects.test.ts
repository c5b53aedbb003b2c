import { describe, expect, it } from 'vitest';
import { parsePageAddress } from '@/lib/analysis/urls';
import { locatedText } from '@/lib/traffic/moves/addresses';
import { readRedirects } from '@/lib/traffic/moves/read-redirects';
import { followRedirects } from '@/lib/traffic/pure/moves/follow-redirects';

const host = 'example.com';

/** Where the list sends each address, and why lines were left out, by their number. */
function follow(list, known = ['/blog/tea/']) {
  const read = readRedirects(list);
  const { destinations, skipped } = followRedirects(
    read.redirects,
    known.map((address) => parsePageAddress(address, host)),
    { host, countsHost: (other) => other.endsWith(host) },
  );
  const text = (address) => locatedText({ ...address, trailingSlash: false }, host);
  return {
    moves: Object.fromEntries(destinations.map(({ from, to }) => [text(from), text(to)])),
    skipped: Object.fromEntries([...read.skipped, ...skipped].map(({ line, reason }) => [line, reason])),
  };
}

describe('a redirect list', () => {
  it.each([
    ['pairs and directives', '/a,/x\n/b /y\nRedirect 301 /c /z'],
    ['several delimiters', '/a /x\n/b,/y\n/c\t/z'],
    ['an nginx map and rewrites', 'map $uri $new {\n  /a /x;\n  ~^/b$ /y;\n}\nrewrite ^/c$ /z permanent;'],
  ])('loses no line where it mixes %s', (_name, list) => {
    expect(follow(list, ['/a', '/b', '/c'])).toEqual({ moves: { '/a': '/x', '/b': '/y', '/c': '/z' }, skipped: {} });
  });

  it.each([
    ['spaces', '/blog/tea /guides/tea'],
    ['an arrow', '/blog/tea -> /guides/tea'],
    ['tabs and whole addresses', 'https://www.example.com/blog/tea/\thttps://example.com/guides/tea/\r\n'],
    ['headings in German', '\ufeffAlt;Neu\n/blog/tea;/guides/tea\n;'],
    ['the new address first', 'New URL,Old URL\n/guides/tea,/blog/tea'],
    ['Shopify', 'Redirect from,Redirect to\n"/blog/tea","/guides/tea"'],
    ['Yoast', '"Origin","Target","Type","Format"\n"blog/tea","guides/tea",301,"plain"'],
    ['Redirection', 'source,target,regex,code,type\n"/blog/(.*)","/guides/$1",1,301,"url"'],
    [
      'Screaming Frog',
      'Address,Content Type,Status Code,Status,Redirect URL,Redirect Type\nhttps://example.com/blog/tea,text/html,301,Moved Permanently,https://example.com/guides/tea,HTTP Redirect',
    ],
    ['stars', '/blog/* /guides/*'],
    ['Netlify', '# posts\n/blog/*   /guides/:splat   301!'],
    ['a placeholder', '/blog/:slug /guides/:slug'],
    ['netlify.toml', '[[redirects]]\n  from = "/blog/*"\n  to = "/guides/:splat"\n  status = 301'],
    ['Vercel', '{"redirects": [{"source": "/blog/:path*", "destination": "/guides/:path*", "permanent": true}]}'],
    ['Firebase', '{"hosting": {"redirects": [{"source": "/blog/tea", "destination": "/guides/tea", "type": 301}]}}'],
    ['Redirect', 'Redirect 301 "/blog/tea" "https://example.com/guides/tea"'],
    ['RedirectMatch', 'RedirectMatch permanent ^/blog/(.+)$ /guides/$1'],
    ['RewriteRule', 'RewriteEngine On\nRewriteRule ^blog/(.*)$ /guides/$1 [R=301,L]\nRewriteRule . /index.php [L]'],
    ['a literal RewriteRule', 'RewriteRule ^blog\\/tea/?$ /guides/tea? [L,R=301]'],
    ['nginx rewrite', 'server {\n  rewrite ^/blog/(\\w{3}) /guides/$1 permanent;\n}'],
    ['nginx return', 'location = /blog/tea { return 301 /guides/tea; }'],
    ['an nginx block', 'location ~ ^/blog/(.*) {\n  return 301 $scheme://example.com/guides/$1;\n}'],
    ['an nginx map', 'map $uri $new {\n  default "";\n  /blog/tea /guides/tea;\n}'],
  ])('is read with %s', (_form, list) => {
    expect(follow(list)).toEqual({ moves: { '/blog/tea': '/guides/tea' }, skipped: {} });
  });

  it('moves a folder with all beneath it, and not its namesakes', () => {
    expect(follow('Redirect 301 /blog /guides', ['/blog/a/b?page=2', '/blogger']).moves).toEqual({
      '/blog': '/guides',
      '/blog/a/b?page=2': '/guides/a/b?page=2',
    });
  });

  it('keeps to the host that a line names, and to parameters and accents', () => {
    const list = 'https://old.example/* https://example.com/:splat\n/?p=11 /caf%C3%A9\nblog.example.com/a /b';
    expect(follow(list, ['old.example/100%25', '/other']).moves).toEqual({
      'old.example/100%25': '/100%25',
      '/?p=11': '/café',
      'blog.example.com/a': 'blog.example.com/b',
    });
  });

  it('is followed to the end of each chain, through wildcards, and an exact line wins', () => {
    expect(
      follow('/blog/* /news/*\n/news/tea /tea\n/tea /tea/\n/blog/own /mine', ['/blog/tea', '/blog/own']).moves,
    ).toMatchObject({
      '/blog/tea': '/tea',
      '/news/tea': '/tea',
      '/blog/own': '/mine',
    });
  });

  it('loses only the lines that loop or that lead into a loop', () => {
    const loop = expect.stringContaining('loop');
    expect(follow('/a /b\n/b /c\n/c /b\n/d /e')).toEqual({
      moves: { '/d': '/e' },
      skipped: { 1: loop, 2: loop, 3: loop },
    });
  });

  it.each([
    ['/a /b\n/c /d 302', 'temporary'],
    ['/a /b\n/* /index.html 200', 'no redirect'],
    ['/a /b\n/a /c', 'Line 1 already'],
    ['/a /b\n/lonely', 'both an old and a new'],
    ['/a /b\n/shop/* /store/*', 'matches no address'],
    ['/a /b\n/c /d 301 Country=de', 'condition'],
    ['RewriteCond %{HTTP_HOST} ^old\nRewriteRule ^(.*)$ /new/$1 [R=301]', 'condition'],
    ['if ($mobile) {\nrewrite ^/a /b permanent;\n}', 'condition'],
    ['\nRewriteRule ^(.*)$ https://%{HTTP_HOST}/$1 [R=301]', 'variable'],
    ['\nRedirectMatch 301 ^/(?!en) /en', 'lookahead'],
  ])('says why a line is left out (%j)', (list, reason) => {
    expect(follow(list).skipped).toEqual({ 2: expect.stringContaining(reason) });
  });

  it.each([
    ['Keyword,Volume\ntea,100', 'No redirect was found'],
    ['{"redirects": [', 'not valid JSON'],
  ])('is refused if it is none (%j)', (list, cause) => expect(() => readRedirects(list)).toThrow(cause));
});
