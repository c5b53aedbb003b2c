import type { ReactNode } from 'react';
import type { SlackBlock, SlackMessage, SlackText } from '@/lib/services/slack';

/** Draws only the markup that we write ourselves: bold figures and one link. */
function shown({ type, text }: SlackText): ReactNode {
  if (type === 'plain_text') return text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
  return text.split(/(\*[^*]+\*|<[^>]+>)/).map((part, index) => {
    if (part.startsWith('*')) return <b key={index}>{part.slice(1, -1)}</b>;
    if (!part.startsWith('<')) return part;
    const [href, label] = part.slice(1, -1).split('|');
    return (
      <a key={index} href={href} className="link">
        {label}
      </a>
    );
  });
}

const paragraphs = (texts: SlackText[]): ReactNode => texts.map((text, index) => <p key={index}>{shown(text)}</p>);

function Block({ block }: { block: SlackBlock }): ReactNode {
  switch (block.type) {
    case 'header':
      return <h2 className="text-lg font-bold">{shown(block.text)}</h2>;
    case 'divider':
      return <hr />;
    case 'context':
      return <div className="text-xs text-muted">{paragraphs(block.elements)}</div>;
    case 'section':
      return block.text ? (
        <p>{shown(block.text)}</p>
      ) : (
        <div className="grid grid-cols-2 gap-2">{paragraphs(block.fields ?? [])}</div>
      );
  }
}

export function SlackPreview({ message }: { message: SlackMessage }): ReactNode {
  return (
    <article className="grid max-w-2xl gap-3 p-4 leading-relaxed whitespace-pre-line wrap-anywhere">
      {message.blocks.map((block, index) => (
        <Block key={index} block={block} />
      ))}
    </article>
  );
}
