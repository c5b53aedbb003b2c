import bidiFactory from 'bidi-js';
import type { Font } from 'fontkit';
import { LineBreaker } from 'linebreak';
import { oneLine } from '@/lib/platform/mail/escape';
import { typefacesFor, type Typeface } from './typefaces';

export interface Span {
  text: string;
  isBold?: boolean;
  color?: string;
}

/** Text of one font, direction and colour. */
interface Run {
  text: string;
  font: Font;
  color?: string;
  /** Unicode's embedding level: odd is right to left. */
  level: number;
}

export interface Line {
  /** From left to right. */
  runs: Run[];
  size: number;
  width: number;
}

const bidi = bidiFactory();
const segmenters = (['word', 'grapheme'] as const).map((granularity) => new Intl.Segmenter('en', { granularity }));
const OWN_CHARACTERS = `${String.fromCharCode(...Array.from({ length: 95 }, (_, index) => index + 32))}–−’“”«»‹›·…↑↓\ufffd`;
const clean = (text: string): string => oneLine(text).normalize('NFC');

/** An emoji font's space is as wide as an emoji. */
const hasWideSpace = (font: Font): boolean => font.glyphForCodePoint(32).advanceWidth > font.unitsPerEm / 2;

function joinAlike(runs: Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    if (last?.font === run.font && last.level === run.level && last.color === run.color) last.text += run.text;
    else if (run.text) joined.push({ ...run });
  }
  return joined;
}

/** Rule L2 of the bidirectional algorithm: from the deepest level up, reverse each stretch at or below it. */
function inVisualOrder(runs: Run[]): Run[] {
  const ordered = [...runs];
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    for (let start = 0; start < ordered.length; start++) {
      let end = start;
      while ((ordered[end]?.level ?? 0) >= level) end++;
      ordered.splice(start, end - start, ...ordered.slice(start, end).reverse());
      start = end;
    }
  }
  return ordered;
}

/** fontkit turns a run round only where it finds right-to-left letters in it, and never mirrors brackets. */
function drawnText({ text, level }: Run): string {
  if (level % 2 === 0) return text;
  const characters = [...text].map((character) => bidi.getMirroredCharacter(character) ?? character);
  const hasLetters = characters.some((character) => ['R', 'AL'].includes(bidi.getBidiCharTypeName(character)));
  return (hasLetters ? characters : characters.reverse()).join('');
}

/** Given any list of features, PDFKit shapes a run whole. Otherwise it goes word by word, from the left. */
const shapingOf = ({ level }: Run): PDFKit.Mixins.TextOptions => (level % 2 === 1 ? { features: [] } : {});

/** Sets text in any script: PDFKit alone knows one font at a time, and only left to right. */
export class Typesetter {
  private constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly faces: Map<number, Typeface>,
  ) {}

  /** `text` must hold every character beyond ASCII that will be set. */
  static async for(document: PDFKit.PDFDocument, text: string): Promise<Typesetter> {
    return new Typesetter(document, await typefacesFor(OWN_CHARACTERS + clean(text)));
  }

  /** One entry for each UTF-16 unit, since that is what line breaks and levels count in. */
  private characterRuns(spans: Span[]): Run[] {
    const { levels } = bidi.getEmbeddingLevels(spans.map(({ text }) => text).join(''), 'ltr');
    const runs: Run[] = [];
    for (const { text, isBold, color } of spans) {
      for (const character of text) {
        const [codePoint, previous] = [character.codePointAt(0)!, runs.at(-1)?.font];
        const level = levels[runs.length]!;
        // Spaces stay in their phrase's font: readers that meet a phrase in pieces put right-to-left words back to front.
        const isDependent = /[\p{M}\p{DI} ]/u.test(character) && level === runs.at(-1)?.level;
        const isTooWide = character === ' ' && previous && hasWideSpace(previous);
        const staysWithBase = isDependent && !isTooWide && previous?.hasGlyphForCodePoint(codePoint);
        const own = this.faces.get(codePoint) ?? this.faces.get(0xfffd) ?? this.faces.get(32)!;
        const font = staysWithBase ? previous! : own[isBold ? 'bold' : 'regular'];
        const isHidden = !staysWithBase && /\p{DI}/u.test(character);
        const run = { text: isHidden ? '' : character, font, color, level };
        runs.push(run, ...(character.length > 1 ? [{ ...run, text: '' }] : []));
      }
    }
    return runs;
  }

  private select(run: Run, size: number): PDFKit.PDFDocument {
    // PDFKit takes a fontkit font, though its types do not say so.
    return this.document.font(run.font as unknown as Buffer, size);
  }

  private widthOf(runs: Run[], size: number): number {
    return joinAlike(runs).reduce(
      (sum, run) => sum + this.select(run, size).widthOfString(drawnText(run), shapingOf(run)),
      0,
    );
  }

  lines(given: Span[], size: number, width = Infinity): Line[] {
    const spans = given.map((span) => ({ ...span, text: clean(span.text) }));
    const text = spans.map((span) => span.text).join('');
    const characters = this.characterRuns(spans);
    const rows: Run[][] = [[]];
    let used = 0;
    // What is wider than a whole line breaks between words (Thai has no spaces), and failing that anywhere.
    const place = (start: number, piece: string, depth: number): void => {
      const inked = this.widthOf(characters.slice(start, start + piece.trimEnd().length), size);
      const finer = inked > width ? segmenters[depth] : undefined;
      if (finer) {
        for (const { index, segment } of finer.segment(piece)) place(start + index, segment, depth + 1);
        return;
      }
      if (used > 0 && inked > 0 && used + inked > width) {
        rows.push([]);
        used = 0;
      }
      const own = characters.slice(start, start + piece.length);
      rows.at(-1)!.push(...own);
      used += this.widthOf(own, size);
    };
    let start = 0;
    for (const { position } of new LineBreaker(text)) {
      place(start, text.slice(start, position), 0);
      start = position;
    }
    return rows.map((row) => {
      const runs = joinAlike(row.slice(0, row.findLastIndex((run) => run.text !== ' ') + 1));
      return { runs: inVisualOrder(runs), size, width: this.widthOf(runs, size) };
    });
  }

  /** Shaping merges and reorders the letters of some scripts, so copying and searching need the text as it was typed. */
  private withTypedText(run: Run, size: number, paint: () => void): void {
    const { text } = run;
    if (!/[\u0900-\u109f\u1780-\u17ff]/.test(text)) return paint();
    // Readers place that text by the font and coordinates in force where the mark ends, and PDFKit has undone both.
    const flip = (): PDFKit.PDFDocument => this.document.save().transform(1, 0, 0, -1, 0, this.document.page.height);
    const { id } = (this.select(run, size) as unknown as { _font: { id: string } })._font;
    // Set first: Poppler notices a font only as it draws or restores, and without one moves the text off its line.
    flip().addContent(`/${id} ${size} Tf`).markContent('Span', { actual: text });
    flip();
    paint();
    this.document.restore().endMarkedContent().restore();
  }

  draw({ runs, size }: Line, left: number, baseline: number, color: string): void {
    let x = left;
    for (const run of runs) {
      this.withTypedText(run, size, () =>
        this.select(run, size)
          .fillColor(run.color ?? color)
          .text(drawnText(run), x, baseline, { ...shapingOf(run), lineBreak: false, baseline: 'alphabetic' }),
      );
      x += this.widthOf([run], size);
    }
  }
}
