import type { Site } from '@/db/schema/sites';
import type { BriefingItem, Segment } from '@/lib/advice/pure/briefing/briefing';
import { evidencePath } from '@/lib/advice/pure/briefing/evidence-path';
import { sectionTitles } from '@/lib/advice/pure/findings/finding';
import { textOf } from '@/lib/advice/pure/findings/phrase';
import { publicUrl } from '@/lib/platform/settings';
import type { Block, EmailBrand, Inline } from '@/lib/platform/mail/email';
import { renderEmail, type RenderedEmail } from '@/lib/platform/mail/render-email';
import type { Digest } from './digest';

export interface Reader {
  /** Links into the app would lead anyone else only to the sign-in page. */
  canSignIn: boolean;
  unsubscribeUrl: string;
  isTest?: boolean;
}

const priorityTones = { P0: 'bad', P1: 'warn', P2: 'neutral' } as const;

export function toEmail(site: Site, digest: Digest, reader: Reader, brand: EmailBrand): RenderedEmail {
  const { subject, title, subtitle, tiles, summary, items, notes, byline, link, snapshotId } = digest;
  const inline = (segments: Segment[]): Inline =>
    segments.map(({ text, evidence }) => ({
      text,
      ...(evidence &&
        snapshotId &&
        reader.canSignIn && { href: publicUrl() + evidencePath(site.id, snapshotId, evidence) }),
    }));
  const itemBlock = ({ title: heading, priority, body, action }: BriefingItem): Block => ({
    type: 'item',
    title: heading,
    badge: priority ? { text: priority, tone: priorityTones[priority] } : undefined,
    text: inline(body),
    action: action ? inline(action) : undefined,
  });

  const blocks: Block[] = [];
  if (summary.length > 0) blocks.push({ type: 'paragraph', text: inline(summary) });
  if (tiles.length > 0) blocks.push({ type: 'figures', tiles });
  for (const [section, own] of Map.groupBy(items, (item) => item.section)) {
    blocks.push({ type: 'heading', text: sectionTitles[section] }, ...own.map(itemBlock));
  }
  if (reader.canSignIn) blocks.push({ type: 'button', text: link.text, href: publicUrl() + link.path });
  if (notes.length > 0) blocks.push({ type: 'heading', text: 'About the data' });
  for (const text of notes) blocks.push({ type: 'paragraph', text, isMuted: true });

  const why = reader.isTest
    ? 'You asked for this test. No other recipient got it. '
    : `You are on the list for reports about ${site.name}. `;
  return renderEmail({
    subject: reader.isTest ? `[Test] ${subject}` : subject,
    title,
    subtitle,
    preview: textOf(summary.length > 0 ? summary : (items[0]?.body ?? [])),
    brand,
    blocks,
    footer: [...(byline ? [byline] : []), [{ text: why }, { text: 'Unsubscribe', href: reader.unsubscribeUrl }]],
  });
}
