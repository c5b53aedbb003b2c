import type { Site } from '@/db/schema/sites';
import {
  labelled,
  sinceTitle,
  stepsOf,
  STEPS_TITLE,
  type BriefingItem,
  type Remark,
  type Segment,
} from '@/lib/advice/pure/briefing/briefing';
import { evidencePath } from '@/lib/advice/pure/briefing/evidence-path';
import { sectionTitles } from '@/lib/advice/pure/findings/finding';
import { textOf } from '@/lib/advice/pure/findings/phrase';
import { publicUrl } from '@/lib/platform/settings';
import { runsOf, type Block, type EmailBrand, type Inline } from '@/lib/platform/mail/email';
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
  const { subject, title, subtitle, tiles, summary, opening, items, notes, byline, link, snapshotId } = digest;
  const inline = (segments: Segment[]): Inline =>
    segments.map(({ text, evidence }) => ({
      text,
      ...(evidence &&
        snapshotId &&
        reader.canSignIn && { href: publicUrl() + evidencePath(site.id, snapshotId, evidence) }),
    }));
  const actionOf = ({ action, link: outside }: BriefingItem): Inline => [
    ...runsOf(inline(action ?? [])),
    ...(outside ? [{ text: ' ' }, { text: outside.label, href: outside.url }] : []),
  ];
  const remarkBlock = (remark: Remark): Block => ({ type: 'paragraph', text: labelled(remark), isMuted: true });
  const itemBlocks = (item: BriefingItem): Block[] => [
    {
      type: 'item',
      title: item.title,
      badge: item.priority ? { text: item.priority, tone: priorityTones[item.priority] } : undefined,
      text: inline(item.body),
      details: item.details?.map(inline),
      action: item.action ? actionOf(item) : undefined,
    },
    ...(item.remarks ?? []).map(remarkBlock),
  ];

  const blocks: Block[] = [];
  if (summary.length > 0) blocks.push({ type: 'paragraph', text: inline(summary) });
  for (const { statement, remark } of opening?.highlights ?? []) {
    if (statement.length > 0) blocks.push({ type: 'paragraph', text: inline(statement) });
    if (remark) blocks.push(remarkBlock(remark));
  }
  const steps = stepsOf(digest).map(actionOf);
  if (steps.length > 0)
    blocks.push({ type: 'heading', text: STEPS_TITLE }, { type: 'list', lines: steps, isNumbered: true });
  if (tiles.length > 0) blocks.push({ type: 'figures', tiles });
  if (opening?.since)
    blocks.push({ type: 'heading', text: sinceTitle(opening.since) }, { type: 'list', lines: opening.since.lines });
  for (const [section, own] of Map.groupBy(items, (item) => item.section)) {
    blocks.push({ type: 'heading', text: sectionTitles[section] }, ...own.flatMap(itemBlocks));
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
