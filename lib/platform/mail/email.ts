/** Plain text, or text with links in it. Nothing here is ever read as markup. */
export type Inline = string | { text: string; href?: string }[];

export type Tone = 'good' | 'bad' | 'warn' | 'neutral';

export interface Tile {
  label: string;
  value: string;
  change?: { text: string; tone: Tone };
}

export type Block =
  | { type: 'heading'; text: string }
  | { type: 'paragraph'; text: Inline; isMuted?: boolean }
  | { type: 'button'; text: string; href: string }
  | { type: 'figures'; tiles: Tile[] }
  | { type: 'list'; lines: Inline[]; isNumbered?: boolean }
  | {
      type: 'item';
      title: string;
      badge?: { text: string; tone: Tone };
      text: Inline;
      details?: Inline[];
      action?: Inline;
    };

export interface EmailBrand {
  name: string;
  /** As #rrggbb. */
  color?: string | null;
  /** An absolute address, or `cid:` and an attachment's id. */
  logoUrl?: string | null;
}

/** What an email says. The HTML and the text version are both made from it. */
export interface Email {
  subject: string;
  /** The subject unless given. */
  title?: string;
  subtitle?: string;
  /** What an inbox shows after the subject. */
  preview?: string;
  blocks: Block[];
  footer?: Inline[];
  /** Pagetide's own unless given. */
  brand?: EmailBrand;
}

export const runsOf = (inline: Inline): Exclude<Inline, string> =>
  typeof inline === 'string' ? [{ text: inline }] : inline;
