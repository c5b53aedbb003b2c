import { expect, it } from 'vitest';
import { renderEmail } from '@/lib/platform/mail/render-email';

const hostile = '"><script>alert(1)</script>\r\nBcc: x@example.com';

it('keeps what it is given as text, on one line, in every place', () => {
  const linked = [{ text: hostile, href: 'https://example.com/?a="><script>' }];
  const badge = { text: hostile, tone: 'bad' as const };
  const { subject, text, html } = renderEmail({
    subject: hostile,
    subtitle: hostile,
    preview: hostile,
    brand: { name: hostile, color: hostile, logoUrl: `https://example.com/${hostile.slice(0, 12)}` },
    blocks: [
      { type: 'heading', text: hostile },
      { type: 'paragraph', text: linked },
      { type: 'figures', tiles: [{ label: hostile, value: hostile, change: badge }] },
      { type: 'item', title: hostile, badge, text: hostile, action: linked },
      { type: 'button', text: hostile, href: 'javascript:alert(1)' },
    ],
    footer: [linked],
  });
  expect(subject).toBe('"><script>alert(1)</script> Bcc: x@example.com');
  expect(html).toContain('&#60;script&#62;');
  expect(html).not.toMatch(/<script|javascript:/);
  expect(text).not.toMatch(/^bcc/im);
});
