'use client';

import { useState, type ReactNode } from 'react';
import { usePreview } from '@/components/client/use-preview';
import { Card } from '@/components/ui/card';
import { TextField } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import type { OgImageTemplate } from '@/lib/content/markup/generate-og-image';
import { CodeBlock } from './code-block';
import { OptionField } from './option-field';

type Choices = Pick<OgImageTemplate, 'pageType' | 'style' | 'framework'>;

const pageTypes = {
  blog: 'Blog post',
  product: 'Product',
  landing: 'Landing page',
  docs: 'Documentation',
  tool: 'Tool',
};
const styles = { minimal: 'Minimal', gradient: 'Gradient', 'image-bg': 'Image background' };
const frameworks = { nuxt: 'Nuxt', nextjs: 'Next.js' };
const labels: Record<string, string> = { cta: 'Call to action', image: 'Image address' };

const labelOf = (prop: string): string =>
  labels[prop] ?? prop[0]!.toUpperCase() + prop.slice(1).replace(/[A-Z]/g, ' $&').toLowerCase();

/** The card is 1,200 pixels wide, and is scaled to the room that there is. */
function scaleToFit(frame: HTMLDivElement): () => void {
  const observer = new ResizeObserver(() => frame.style.setProperty('--fit', String(frame.clientWidth / 1200)));
  observer.observe(frame);
  return () => observer.disconnect();
}

export function OgImageTool({ siteName }: { siteName: string }): ReactNode {
  const [choices, setChoices] = useState<Choices>({ pageType: 'blog', style: 'gradient', framework: 'nuxt' });
  const [typed, setTyped] = useState<Record<string, string>>({ siteName });
  const choose = (change: Partial<Choices>): void => setChoices({ ...choices, ...change });
  // Asked without props, the answer says which ones this card has.
  const names = Object.keys(
    usePreview<OgImageTemplate>('/content/generate-og-image-template', choices, 0).preview?.props ?? {},
  );
  const props = Object.fromEntries(names.map((name) => [name, typed[name] ?? '']));
  const {
    preview: template,
    error,
    isStale,
  } = usePreview<OgImageTemplate>('/content/generate-og-image-template', { ...choices, props });
  return (
    <Card title="Open Graph image" description="A component that draws each page’s link preview.">
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-2">
        <div className="grid gap-4">
          <div className="grid gap-4 sm:grid-cols-3">
            <OptionField
              label="Page"
              options={pageTypes}
              value={choices.pageType}
              onChange={(pageType) => choose({ pageType })}
            />
            <OptionField label="Style" options={styles} value={choices.style} onChange={(style) => choose({ style })} />
            <OptionField
              label="Framework"
              options={frameworks}
              value={choices.framework}
              onChange={(framework) => choose({ framework })}
            />
          </div>
          <div className="grid gap-4 sm:grid-cols-2">
            {names.map((name) => (
              <TextField
                key={name}
                label={labelOf(name)}
                value={props[name]}
                onChange={({ target }) => setTyped({ ...typed, [name]: target.value })}
              />
            ))}
          </div>
          <div
            ref={scaleToFit}
            role="img"
            aria-label="About how the image will look"
            className="relative aspect-[40/21] overflow-hidden rounded-md border bg-sunken"
          >
            <div
              className="absolute h-[630px] w-[1200px] origin-top-left scale-(--fit)"
              dangerouslySetInnerHTML={{ __html: template?.preview ?? '' }}
            />
          </div>
        </div>
        <div aria-busy={isStale} className="grid grid-cols-1 gap-3 transition aria-busy:opacity-70">
          <ErrorNotice message={error} />
          {template && (
            <>
              <CodeBlock label={template.path} code={template.code} />
              <CodeBlock label="Usage" code={template.usage} />
              <p className="text-[13px] leading-relaxed text-muted">{template.notes.join(' ')}</p>
            </>
          )}
        </div>
      </div>
    </Card>
  );
}
