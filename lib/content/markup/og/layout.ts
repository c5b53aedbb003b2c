export const ogPageTypes = ['blog', 'product', 'landing', 'docs', 'tool'] as const;
export const ogStyles = ['minimal', 'gradient', 'image-bg'] as const;

export type OgPageType = (typeof ogPageTypes)[number];
export type OgStyle = (typeof ogStyles)[number];

export const OG_SIZE = { width: 1200, height: 630 };

type Css = Record<string, string | number>;

/** One description of the card, which is printed as JSX or as a Vue template. It holds props' names, never their values. */
export type Box =
  | { kind: 'box'; css: Css; children: Box[] }
  /** Shown when its prop is not empty. A long value is set at the smaller size. */
  | { kind: 'text'; css: Css; prop: string; sizes?: { over: number; long: string; short: string } }
  | { kind: 'image'; css: Css; prop: string };

interface Slots {
  label: string;
  details: string[];
  /** Set in a pill. */
  highlight?: string;
  /** Where the page lives, in a Next.js app. */
  folder: string;
}

export const slots: Record<OgPageType, Slots> = {
  blog: { label: 'category', details: ['author', 'date', 'readingTime'], folder: 'blog/[slug]/' },
  product: { label: 'brand', details: ['rating'], highlight: 'price', folder: 'products/[slug]/' },
  landing: { label: 'tagline', details: [], highlight: 'cta', folder: '' },
  docs: { label: 'section', details: [], highlight: 'version', folder: 'docs/[slug]/' },
  tool: { label: 'category', details: [], highlight: 'badge', folder: 'tools/[slug]/' },
};

const palettes = {
  minimal: {
    ground: { backgroundColor: '#ffffff' },
    ink: '#0f172a',
    muted: '#475569',
    accent: '#2563eb',
    onAccent: '#ffffff',
  },
  gradient: {
    ground: { backgroundImage: 'linear-gradient(135deg, #1e1b4b 0%, #4338ca 60%, #7e22ce 100%)' },
    ink: '#ffffff',
    muted: '#e0e7ff',
    accent: '#fde68a',
    onAccent: '#1e1b4b',
  },
  'image-bg': {
    ground: { backgroundColor: '#1e293b' },
    ink: '#ffffff',
    muted: '#e2e8f0',
    accent: '#7dd3fc',
    onAccent: '#0f172a',
  },
};

export function ownProps(pageType: OgPageType, style: OgStyle): string[] {
  const { label, details, highlight } = slots[pageType];
  const hasImage = style === 'image-bg' || pageType === 'product';
  return ['title', 'description', label, ...details, highlight ?? [], 'siteName', hasImage ? 'image' : []].flat();
}

/** Satori lays out with flexbox alone, and wants it said on every box. */
const box = (css: Css, ...children: (Box | false)[]): Box => ({
  kind: 'box',
  css: { display: 'flex', ...css },
  children: children.filter((child) => child !== false),
});

const text = (prop: string, size: number, css: Css): Box & { kind: 'text' } => ({
  kind: 'text',
  prop,
  css: { fontSize: `${size}px`, ...css },
});

/** Text that is too long ends in an ellipsis, and never pushes the rest off the card. */
const clamp = (lines: number, lineHeight: number): Css => ({
  display: 'block',
  lineClamp: lines,
  lineHeight,
  overflow: 'hidden',
  wordBreak: 'break-word',
});

export function layOut(pageType: OgPageType, style: OgStyle, extraProps: string[]): Box {
  const { label, details, highlight } = slots[pageType];
  const { ground, ink, muted, accent, onAccent } = palettes[style];
  const isCentred = pageType === 'landing';
  const cover = { position: 'absolute', top: 0, left: 0, width: `${OG_SIZE.width}px`, height: `${OG_SIZE.height}px` };
  const line = clamp(1, 1.3);
  const pill = { ...line, padding: '10px 28px', borderRadius: '999px', backgroundColor: accent, color: onAccent };
  const words = box(
    {
      flexDirection: 'column',
      flex: 1,
      minWidth: 0,
      gap: '20px',
      ...(isCentred && { alignItems: 'center', textAlign: 'center' }),
    },
    text(label, 26, { ...line, color: accent, letterSpacing: '2px', textTransform: 'uppercase' }),
    {
      kind: 'text',
      prop: 'title',
      css: { ...clamp(3, 1.15), fontWeight: 700 },
      sizes: { over: 40, long: '56px', short: '72px' },
    },
    text('description', 30, { ...clamp(2, 1.35), color: muted }),
  );
  const hasPhoto = pageType === 'product' && style !== 'image-bg';
  return box(
    { position: 'relative', width: '100%', height: '100%', color: ink, ...ground },
    style === 'image-bg' && { kind: 'image', prop: 'image', css: { ...cover, objectFit: 'cover' } },
    // Dark enough for white text on any photograph.
    style === 'image-bg' && box({ ...cover, backgroundColor: 'rgba(15, 23, 42, 0.7)' }),
    style === 'minimal' && box({ ...cover, height: '14px', backgroundColor: accent }),
    box(
      // Stretched and not sized, since versions of Satori differ on whether a height includes the padding.
      { position: 'relative', flexDirection: 'column', flex: 1, minWidth: 0, padding: '64px 80px' },
      box(
        { flex: 1, alignItems: 'center', gap: '48px' },
        words,
        hasPhoto && {
          kind: 'image',
          prop: 'image',
          css: { width: '360px', height: '360px', borderRadius: '24px', objectFit: 'cover' },
        },
      ),
      box(
        { alignItems: 'center', justifyContent: isCentred ? 'center' : 'space-between', gap: '32px' },
        box(
          { alignItems: 'center', gap: '32px', minWidth: 0, flexShrink: 1 },
          highlight !== undefined && text(highlight, 32, { ...pill, fontWeight: 700, flexShrink: 1 }),
          ...[...details, ...extraProps].map((prop) => text(prop, 26, { ...line, color: muted, flexShrink: 1 })),
        ),
        text('siteName', 28, { ...line, fontWeight: 700, flexShrink: 0, maxWidth: '360px' }),
      ),
    ),
  );
}
