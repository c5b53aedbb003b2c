import { gzipSync } from 'node:zlib';
import { startWebServer } from './web-server';

export const answer =
  (status, headers = {}, body: string | Buffer = '') =>
  (response) =>
    response.writeHead(status, headers).end(body);

export const movedTo = (location) => answer(301, { location });

export const linksTo = (...paths) => paths.map((path) => `<a href="${path}">More</a>`).join(' ');

/** A page with nothing wrong, but for the parts that are given. Null leaves a part out. */
export function pageHtml(path, parts = {}) {
  const { title, description, h1, canonical, jsonLd, image, head, body } = {
    title: `${path} at the Alder Outfitters shop`.slice(-60),
    description: `Everything that Alder Outfitters knows about ${path.slice(-60)}, set out plainly for walkers and campers.`,
    h1: `About ${path}`,
    canonical: path,
    jsonLd: '{"@context":"https://schema.org","@type":"WebPage"}',
    image: '/preview.png',
    head: '',
    body: '',
    ...parts,
  };
  const tag = (value, html) => (value === null ? '' : html);
  return `<!doctype html><html lang="en"><head>${head}${tag(title, `<title>${title}</title>`)}
    ${tag(description, `<meta name="description" content="${description}">`)}
    ${tag(canonical, `<link rel="canonical" href="${canonical}">`)}
    ${tag(image, `<meta property="og:image" content="${image}">`)}
    ${tag(jsonLd, `<script type="application/ld+json">${jsonLd}</script>`)}
    </head><body><nav><a href="/">Home</a></nav><main>${tag(h1, `<h1>${h1}</h1>`)}<p>Plain words for walkers.</p>${body}</main></body></html>`;
}

const xml = (root, item, urls) =>
  `<${root}>${urls.map((url) => `<${item}><loc>${url}</loc></${item}>`).join('')}</${root}>`;

/**
 * A site on loopback. A page is the parts for `pageHtml`, or else what `startWebServer` takes. `listed` are the paths
 * in its sitemap, which is gzipped and behind an index that robots.txt names.
 */
export async function startWebsite(pages, { listed = [], robots = '' } = {}) {
  const server = await startWebServer();
  const set = (path, page) =>
    (server.pages[path] =
      typeof page === 'object'
        ? answer(200, { 'content-type': 'text/html; charset=utf-8' }, pageHtml(path, page))
        : page);
  server.pages['/robots.txt'] = `${robots}\n${listed.length > 0 ? `Sitemap: ${server.url}/index.xml` : ''}`;
  server.pages['/index.xml'] = xml('sitemapindex', 'sitemap', [`${server.url}/pages.xml.gz`]);
  server.pages['/pages.xml.gz'] = gzipSync(
    xml(
      'urlset',
      'url',
      listed.map((path) => server.url + path),
    ),
  );
  for (const [path, page] of Object.entries(pages)) set(path, page);
  return { ...server, set, paths: () => server.requests.map(({ path }) => path) };
}

/** A blog under /blog with a post for each title. */
export function startBlog(titles, more = {}, options = {}) {
  const pathOf = (title) => `/blog/${encodeURI(title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-'))}`;
  const posts = titles.map((title) => [pathOf(title), { title: `${title} | Rival`, h1: title }]);
  return startWebsite(
    { '/': {}, '/blog': { body: linksTo(...titles.map(pathOf)) }, ...Object.fromEntries(posts), ...more },
    options,
  );
}
