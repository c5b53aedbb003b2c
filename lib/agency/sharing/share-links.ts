import { createHash, randomBytes } from 'node:crypto';
import { and, desc, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { shareLinks } from '@/db/schema/sharing';
import { snapshots } from '@/db/schema/snapshots';
import type { Period } from '@/lib/analysis/periods';
import { capabilityRefusal, requireCapability } from '@/lib/accounts/billing/limits';
import { publicUrl } from '@/lib/platform/settings';
import { notFound, type ErrorBody } from '@/lib/platform/errors';
import { idOf, text } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { seal, unseal } from '@/lib/platform/seal';
import { siteVerb } from '@/lib/platform/verb';
import { findSegment, type SavedSegment } from '@/lib/traffic/filters/saved-segments';
import { findSnapshot } from '@/lib/traffic/reports/find-snapshot';
import { notAnalyzed } from '@/lib/traffic/reports/get-snapshot';

export interface ShareLinkView {
  id: string;
  label: string;
  /** Null once it no longer opens. */
  url: string | null;
  status: 'active' | 'expired' | 'revoked';
  /** Null for a link that always shows the latest analysis. */
  snapshot: (Period & { id: string }) | null;
  /** Null for all traffic. */
  segment: SavedSegment | null;
  views: number;
  lastViewedAt: string | null;
  expiresAt: string;
  createdAt: string;
}

type ShareLink = typeof shareLinks.$inferSelect;

const DAY_MS = 86_400_000;
const purposeFor = (siteId: string): string => `share-link:${siteId}`;

export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');

export function statusOf({ revokedAt, expiresAt }: ShareLink): ShareLinkView['status'] {
  return revokedAt ? 'revoked' : expiresAt.getTime() <= Date.now() ? 'expired' : 'active';
}

function toView(link: ShareLink, snapshot: ShareLinkView['snapshot']): ShareLinkView {
  const status = statusOf(link);
  const token = status === 'active' ? unseal<string>(purposeFor(link.siteId), link.sealedToken) : null;
  return {
    id: link.id,
    label: link.label,
    url: token && `${publicUrl()}/share/${token}`,
    status,
    snapshot,
    segment: link.segment,
    views: link.views,
    lastViewedAt: link.lastViewedAt?.toISOString() ?? null,
    expiresAt: link.expiresAt.toISOString(),
    createdAt: link.createdAt.toISOString(),
  };
}

export const createShareLink = siteVerb({
  access: 'write',
  audit: ({ label, expiresInDays }) => `Made a share link${label && ` “${label}”`}, good for ${expiresInDays} days`,
  input: z.object({
    label: text(80).default(''),
    snapshotId: z
      .string('must be text')
      .optional()
      .describe(
        'Fixes the link to one analysis, or to the present one as `latest`. Without it the link follows new ones',
      ),
    segment: text(100).optional().describe('A saved segment’s id or name. The link then shows only that traffic'),
    expiresInDays: z
      .int('must be a whole number')
      .min(1, 'must be at least 1')
      .max(365, 'must be at most 365')
      .default(30),
  }),
  async run({ label, snapshotId, segment, expiresInDays }, { site }): Promise<ShareLinkView> {
    await requireCapability(site.workspaceId, 'shareLinks');
    const found = await findSnapshot(database(), site, snapshotId ?? 'latest');
    if (!found) throw notAnalyzed();
    const fixed = snapshotId ? { id: found.snapshot.id, start: found.report.start, end: found.report.end } : null;
    const token = randomBytes(24).toString('base64url');
    const [link] = await database()
      .insert(shareLinks)
      .values({
        siteId: site.id,
        snapshotId: fixed?.id,
        segment: segment ? await findSegment(database(), site, segment) : null,
        label,
        tokenHash: hashToken(token),
        sealedToken: seal(purposeFor(site.id), token),
        expiresAt: new Date(Date.now() + expiresInDays * DAY_MS),
      })
      .returning();
    return toView(link!, fixed);
  },
});

export const listShareLinks = siteVerb({
  access: 'team',
  input: z.object(listFields()),
  async run(input, { site }): Promise<List<ShareLinkView> & { refusal: ErrorBody | null }> {
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select({ link: shareLinks, snapshot: { id: snapshots.id, start: snapshots.start, end: snapshots.end } })
      .from(shareLinks)
      .leftJoin(snapshots, eq(snapshots.id, shareLinks.snapshotId))
      .where(eq(shareLinks.siteId, site.id))
      .orderBy(desc(shareLinks.createdAt))
      .limit(limit)
      .offset(offset);
    const views = rows.map(({ link, snapshot }) => toView(link, snapshot));
    const refusal = await capabilityRefusal(site.workspaceId, 'shareLinks');
    return { ...toList(views, input), refusal: refusal?.toBody() ?? null };
  },
});

export const revokeShareLink = siteVerb({
  access: 'write',
  input: z.object({ shareId: z.string() }),
  async run({ shareId }, { site, auditAs }): Promise<void> {
    const own = and(eq(shareLinks.id, idOf('Share link', shareId)), eq(shareLinks.siteId, site.id));
    const [revoked] = await database()
      .update(shareLinks)
      .set({ revokedAt: new Date() })
      .where(and(own, isNull(shareLinks.revokedAt)))
      .returning({ label: shareLinks.label });
    if (!revoked) throw notFound('Share link');
    auditAs(`Revoked the share link${revoked.label && ` “${revoked.label}”`}`);
  },
});
