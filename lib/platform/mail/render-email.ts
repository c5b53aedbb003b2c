import { runsOf, type Block, type Email, type Inline } from './email';
import { oneLine } from './escape';
import { emailHtml } from './html';

export interface RenderedEmail {
  subject: string;
  text: string;
  html: string;
}

/** Without its addresses, which would bury a paragraph of linked figures. */
const prose = (inline: Inline): string =>
  runsOf(inline)
    .map(({ text }) => oneLine(text))
    .join('');

const withAddresses = (inline: Inline): string =>
  prose(runsOf(inline).map(({ text, href }) => ({ text: href ? `${text}: ${href} ` : text }))).trim();

function blockText(block: Block): string {
  switch (block.type) {
    case 'heading':
      return prose(block.text).toUpperCase();
    case 'paragraph':
      return prose(block.text);
    case 'button':
      return `${prose(block.text)}:\n${block.href}`;
    case 'figures':
      return block.tiles
        .map(({ label, value, change }) => prose(`${label}: ${value}${change ? ` (${change.text})` : ''}`))
        .join('\n');
    case 'list':
      return block.lines.map((line, index) => `${block.isNumbered ? `${index + 1}.` : '-'} ${prose(line)}`).join('\n');
    case 'item': {
      const title = prose(`* ${block.badge ? `${block.badge.text}: ` : ''}${block.title}`);
      const details = (block.details ?? []).map((line) => `- ${prose(line)}`);
      return [
        title,
        prose(block.text),
        ...details,
        ...(block.action ? [`What to do: ${prose(block.action)}`] : []),
      ].join('\n  ');
    }
  }
}

/** The one layout of every email, ready for `sendMail`. Callers pass text as it is: all escaping happens here. */
export function renderEmail(email: Email): RenderedEmail {
  const { subject, title = subject, subtitle, blocks, footer = [] } = email;
  const parts = [
    [title, ...(subtitle ? [subtitle] : [])].map(prose).join('\n'),
    ...blocks.map(blockText),
    ...(footer.length > 0 ? [['-- ', ...footer.map(withAddresses)].join('\n')] : []),
  ];
  return { subject: oneLine(subject).trim(), text: `${parts.join('\n\n')}\n`, html: emailHtml(email) };
}
