import { and, eq } from 'drizzle-orm';
import { transaction, type Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { watchedPages, watches } from '@/db/schema/watch';
import { dayNumber } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { loadTraffic } from '@/lib/traffic/clusters/load-traffic';
import { shopPages } from '@/lib/data/sample-shop/shop-pages';
import type { Sighting } from '@/lib/health/pure/watch/sighting';
import { valuablePages } from '@/lib/health/watch/choose-pages';
import { readContent } from '@/lib/health/watch/read-content';
import { settleRun } from '@/lib/health/watch/settle-run';
import { storeChoice } from '@/lib/health/watch/store-choice';
import { retitling } from './planted-events';

const DAY_MS = 86_400_000;
const PAGE_LIMIT = 500;

/** What was done to the shop's pages so many days ago, and how they read before. */
function edits(lagDays: number): { age: number; isOf: (path: string) => boolean; undo: (html: string) => string }[] {
  return [
    {
      age: retitling.age + lagDays,
      isOf: (path) => retitling.slugs.some((slug) => path === `/products/${slug}/`),
      undo: (html) => html.replace(/<title>.*?<\/title>/, '<title>Product details | Larkpeak Outdoor</title>'),
    },
    {
      age: 35,
      isOf: (path) => path === '/collections/sleeping-bags/',
      undo: (html) => html.replace(/(name="description" content=").*?"/, '$1Browse our range of sleeping bags."'),
    },
    {
      age: 9,
      isOf: (path) => path.startsWith('/help/'),
      undo: (html) => html.replace(/\| .*?<\/title>/, '| Help centre</title>'),
    },
    {
      age: 2,
      isOf: (path) => path === '/journal/autumn-ridge-walks/',
      undo: (html) => html.replace(/<meta name="robots".*?>/, ''),
    },
  ];
}

function sightingOf(url: string, html: string): Sighting {
  const hop = readContent({ url, redirects: [], status: 200, headers: {}, body: Buffer.from(html) });
  const answers = 'content' in hop ? [{ ...hop, status: 200, redirect: null }] : [];
  return { robots: { rule: null }, answers, obstacle: null };
}

async function stage(tx: Transaction, site: Site, url: string, html: string): Promise<void> {
  await tx
    .update(watchedPages)
    .set({ sighting: sightingOf(url, html) })
    .where(and(eq(watchedPages.siteId, site.id), eq(watchedPages.url, url)));
}

/** Puts the shop's generated pages through the watch's own comparing, on the days that matter. Nothing is fetched. */
export async function fillWatch(site: Site): Promise<void> {
  const lagDays = dayNumber(today()) - dayNumber((await loadTraffic(site))!.period.end);
  const [answers, history, now] = [shopPages(), edits(lagDays), Date.now()];
  const pages = (await valuablePages(site, site.url, PAGE_LIMIT)).flatMap((page) => {
    const { pathname: path } = new URL(page.url);
    const html = answers.get(path)?.html;
    return html ? { ...page, path, html } : [];
  });
  await transaction(async (tx) => {
    const watch = { siteId: site.id, lastRunAt: new Date(now) };
    if ((await tx.insert(watches).values(watch).onConflictDoNothing().returning()).length === 0) return;
    await storeChoice(tx, site, pages, PAGE_LIMIT);
    const runs = [
      { age: 60, isOf: () => true },
      ...history.flatMap((edit) => [{ ...edit, age: edit.age + 1 }, edit]),
      { age: 0, isOf: () => true },
    ];
    for (const { age, isOf } of runs) {
      for (const { url, path, html } of pages.filter((page) => isOf(page.path))) {
        const later = history.filter((edit) => edit.age < age && edit.isOf(path));
        await stage(
          tx,
          site,
          url,
          later.reduce((older, { undo }) => undo(older), html),
        );
      }
      await settleRun(tx, site, new Date(now - age * DAY_MS));
    }
  });
}
