import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import { loadTraffic } from '@/lib/traffic/clusters/load-traffic';
import { shopDetails } from '@/lib/data/sample-shop/shop';
import { shopPages, shopRobots } from '@/lib/data/sample-shop/shop-pages';
import { Frontier } from '../crawl/frontier';
import { readAnswer } from '../crawl/read-answer';
import type { CrawledPage } from '../crawl/types';
import { buildAudit } from './build-audit';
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

  const pages: CrawledPage[] = [];
  for (const found of frontier.found) {
    const { html = '', location, status = 200 } = answers.get(new URL(found.url).pathname) ?? { status: 404 };
    const reading = readAnswer({
      url: found.url,
      redirects: [],
      status,
      headers: { location },
      body: Buffer.from(html),
    });
    pages.push({ ...found, ...frontier.record(found, reading) });
  }
  const result = await buildAudit(pages, state, { siteHost: host, traffic: await loadTraffic(site, 'clicks') });
  return { audit: { ...result, finishedAt: site.createdAt.toISOString() }, pages };
}
