import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';

/** The document's descriptions use one piece of Markdown: `code`. */
export function Words({ text }: { text: string }): ReactNode {
  return text.split('`').map((part, index) =>
    index % 2 === 1 ? (
      <code key={index} className="rounded bg-sunken px-1 text-[0.9em] text-ink">
        {part}
      </code>
    ) : (
      part
    ),
  );
}

export function Prose({ text }: { text: string }): ReactNode {
  return text.split('\n\n').map((paragraph) => (
    <p key={paragraph} className="max-w-3xl leading-relaxed text-muted wrap-anywhere">
      <Words text={paragraph} />
    </p>
  ));
}

const methodTones: Record<string, Tone> = { GET: 'accent', POST: 'good', PUT: 'warn', DELETE: 'bad' };

export function Signature({ method, path }: { method: string; path: string }): ReactNode {
  return (
    <span className="flex min-w-0 items-start gap-2">
      <Badge tone={methodTones[method]}>{method}</Badge>
      <code className="min-w-0 text-[13px] leading-5 wrap-anywhere">{path}</code>
    </span>
  );
}
