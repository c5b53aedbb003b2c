import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { oneLine } from '@/lib/platform/mail/escape';
import { Typesetter, type Span } from './typesetter';

export const colors = {
  ink: '#15191e',
  muted: '#5b6470',
  line: '#e4e7eb',
  sunken: '#f1f3f5',
  good: '#12713f',
  bad: '#bb2a2a',
  warn: '#8a5400',
};

export type Text = string | Span[];

export interface TextStyle {
  size?: number;
  color?: string;
  isBold?: boolean;
  left?: number;
  width?: number;
  align?: 'left' | 'center' | 'right';
}

const MARGIN = 46;
const BOTTOM_MARGIN = 56;
const TEXT_SIZE = 9.5;
const LEADING = 1.48;

/** A4 pages that fill from the top, in points. */
export class Sheet {
  readonly left = MARGIN;
  readonly width: number;
  /** Where the next thing goes. */
  top = MARGIN;

  private constructor(
    readonly document: PDFKit.PDFDocument,
    private readonly typesetter: Typesetter,
  ) {
    this.width = document.page.width - 2 * MARGIN;
  }

  /** `text` must hold all that came from users, so that its fonts are at hand. */
  static async open(info: { title: string; author: string }, text: string): Promise<Sheet> {
    const document = new PDFDocument({
      size: 'A4',
      margin: 0,
      bufferPages: true,
      lang: 'en',
      displayTitle: true,
      info: { Title: oneLine(info.title), Author: oneLine(info.author), Creator: oneLine(info.author) },
    });
    return new Sheet(document, await Typesetter.for(document, text));
  }

  /** Turns the page unless this much fits on it, and says whether it did. */
  makeRoom(height: number): boolean {
    if (this.top === MARGIN || this.top + height <= this.document.page.height - BOTTOM_MARGIN) return false;
    this.document.addPage();
    this.top = MARGIN;
    return true;
  }

  private set(text: Text, style: TextStyle): { height: number; drawAt: (top: number) => void }[] {
    const { size = TEXT_SIZE, color = colors.ink, isBold, left = this.left, align = 'left' } = style;
    const width = style.width ?? this.left + this.width - left;
    const spans = (typeof text === 'string' ? [{ text }] : text).map((span) => ({ isBold, ...span }));
    return this.typesetter.lines(spans, size, width).map((line) => {
      const x = left + (width - line.width) * { left: 0, center: 0.5, right: 1 }[align];
      return { height: size * LEADING, drawAt: (top) => this.typesetter.draw(line, x, top + size * 1.1, color) };
    });
  }

  /** The least width in which no word of the text is broken. */
  widestWord(text: Text, { size = TEXT_SIZE, isBold }: TextStyle): number {
    const words = (typeof text === 'string' ? text : text.map((span) => span.text).join('')).split(' ');
    return Math.max(...words.map((word) => this.typesetter.lines([{ text: word, isBold }], size)[0]!.width));
  }

  heightOf(text: Text, style: TextStyle = {}): number {
    return this.set(text, style).reduce((sum, { height }) => sum + height, 0);
  }

  /** Puts text at a given height on this page, and answers where it ends. */
  place(text: Text, top: number, style: TextStyle = {}): number {
    let end = top;
    for (const { height, drawAt } of this.set(text, style)) {
      drawAt(end);
      end += height;
    }
    return end;
  }

  /** Adds text, which runs on to further pages. */
  write(text: Text, style: TextStyle = {}): void {
    for (const { height, drawAt } of this.set(text, style)) {
      this.makeRoom(height);
      drawAt(this.top);
      this.top += height;
    }
  }

  rule(top = this.top): void {
    this.document.rect(this.left, top, this.width, 0.6).fill(colors.line);
  }

  /** `following` is the room that must be left below it, so that no heading ends a page. */
  heading(text: string, following = 70): void {
    this.top += 20;
    this.makeRoom(22 + following);
    this.write(text, { size: 12, isBold: true });
    this.top += 4;
  }

  /** Calls `decorate` on each page, once their number is known. */
  finish(decorate: (page: number, count: number) => void): Promise<Buffer> {
    const { count } = this.document.bufferedPageRange();
    for (let index = 0; index < count; index++) {
      this.document.switchToPage(index);
      decorate(index + 1, count);
    }
    this.document.end();
    return buffer(this.document);
  }
}
