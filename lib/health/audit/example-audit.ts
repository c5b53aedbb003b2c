import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import { loadTraffic } from '@/lib/traffic/clusters/load-traffic';
import { shopDetails } from '@/lib/data/sample-shop/shop';
import { shopPages, shopRobots } from '@/lib/data/sample-shop/shop-pages';
import { Frontier } from '../crawl/frontier';
import { readAnswer } from '../crawl/read-answer';
import { MAX_PAGES, type CrawledPage, type Reading } from '../crawl/types';
import { buildAudit } from './build-audit';
import { chooseProbes } from './choose-probes';
import type { StoredAudit } from './latest-audit';

const note: Note = {
  code: 'example',
  message:
    'This is an example. The sample shop is not on the web, so nothing was crawled: the audit’s checks were run on pages that Pagetide made up for it.',
};

/** The real checks on the sample shop's generated pages. No request is made, and nothing is stored. */
export async function exampleCrawl(site: Site): Promise<{ audit: StoredAudit; pages: CrawledPage[] }> {
  const { url: origin, host } = shopDetails;
  const answers = shopPages();
  const state = {
    startUrl: `${origin}/`,
    scope: { host, folder: '' },
    robots: { [origin]: shopRobots },
    notes: [note],
  };
  const frontier = new Frontier([], state, { follows: () => true });
  for (const [path, { html }] of answers) if (html) frontier.add(origin + path, 0, true);

  function read(url: string): Reading {
    const { html = '', location, status = 200, type } = answers.get(url.replace(origin, '')) ?? { status: 404 };
    return readAnswer({
      url,
      redirects: [],
      status,
      headers: { location, 'content-type': type },
      body: Buffer.from(html),
    });
  }
  const pages: CrawledPage[] = [];
  for (const found of frontier.found) pages.push({ ...found, ...frontier.record(found, read(found.url)) });
  const options = { maxPages: MAX_PAGES, outsideLinks: true };
  const probes = Object.fromEntries(chooseProbes(pages, state, options).map(({ url }) => [url, read(url).visit]));
  const traffic = await loadTraffic(site, 'clicks');
  const result = await buildAudit(pages, { ...state, probes }, { ...options, siteHost: host, traffic });
  return { audit: { ...result, finishedAt: site.createdAt.toISOString() }, pages };
}
