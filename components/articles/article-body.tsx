import type { ReactNode } from 'react';

/** The page may load no image from another site, so each is shown by its alt text. */
const withoutSources = (html: string): string => html.replace(/(<img\b[^>]*?) src="[^"]*"/g, '$1');

/** `html` must be what the server sanitised. */
export function ArticleBody({ title, html }: { title: string; html: string }): ReactNode {
  return (
    <article aria-label="Preview" className="article-text">
      <p className="text-2xl leading-tight font-semibold tracking-tight">{title}</p>
      <div dangerouslySetInnerHTML={{ __html: withoutSources(html) }} />
    </article>
  );
}
