import type { ReactNode } from 'react';
import Markdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';

// Its headings are not the page's, so they stay out of the outline.
const Heading = ({ children }: { children?: ReactNode }): ReactNode => <p className="font-semibold">{children}</p>;

const components: Components = {
  ...Object.fromEntries(['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((tag) => [tag, Heading])),
  a: ({ href = '', children }) =>
    /^https?:\/\//i.test(href) ? (
      <a href={href} target="_blank" rel="noreferrer nofollow" className="link">
        {children}
      </a>
    ) : (
      children
    ),
  // Loading an image would tell its host who is reading.
  img: ({ alt }) => alt,
};

/** Markdown that a model or a stranger wrote. HTML in it is shown as text. */
export function MarkdownText({ children }: { children: string }): ReactNode {
  return (
    <div className="grid grid-cols-1 gap-2 overflow-x-auto leading-relaxed wrap-anywhere [&_:is(ol,ul)]:space-y-1 [&_:is(ol,ul)]:pl-5 [&_:is(td,th)]:border [&_:is(td,th)]:px-2 [&_:is(td,th)]:py-1 [&_blockquote]:border-l-2 [&_blockquote]:pl-3 [&_ol]:list-decimal [&_pre]:whitespace-pre-wrap [&_strong]:font-semibold [&_ul]:list-disc">
      <Markdown remarkPlugins={[remarkGfm]} components={components}>
        {children}
      </Markdown>
    </div>
  );
}
