import type { ReactNode } from 'react';

/** `html` must be what the server sanitised, unchanged. */
export function ArticleBody({ title, html }: { title: string; html: string }): ReactNode {
  return (
    <article aria-label="Preview" className="article-text">
      <p className="text-2xl leading-tight font-semibold tracking-tight">{title}</p>
      <div dangerouslySetInnerHTML={{ __html: html }} />
    </article>
  );
}
