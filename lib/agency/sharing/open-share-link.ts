import { eq, sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { shareLinks } from '@/db/schema/sharing';
import { sites } from '@/db/schema/sites';
import { notFound } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { loadClientReport, type ClientReport } from './client-report';
import { loadSegmentReport } from './segment-report';
import { hashToken, statusOf } from './share-links';

const rates = {
  page: { max: 120, seconds: 60, description: '120 views a minute per link' },
  pdf: { max: 10, seconds: 60, description: '10 PDFs a minute per link' },
};

/** The token is the only credential. One that is unknown, expired or revoked gets the same answer. */
export async function openShareLink(token: string, form: keyof typeof rates): Promise<ClientReport> {
  const [found] = await database()
    .select({ link: shareLinks, site: sites })
    .from(shareLinks)
    .innerJoin(sites, eq(sites.id, shareLinks.siteId))
    .where(eq(shareLinks.tokenHash, hashToken(token)));
  if (!found || statusOf(found.link) !== 'active') throw notFound('Report');
  const { link, site } = found;
  await spendRateLimit(`share-${form}:${link.id}`, rates[form]);
  await database()
    .update(shareLinks)
    .set({ views: sql`${shareLinks.views} + 1`, lastViewedAt: new Date() })
    .where(eq(shareLinks.id, link.id));
  const snapshotId = link.snapshotId ?? 'latest';
  return link.segment ? loadSegmentReport(site, snapshotId, link.segment) : loadClientReport(site, snapshotId);
}
