import { execFileSync, spawnSync } from 'node:child_process';
import PDFDocument from 'pdfkit';
import { describe, expect, it } from 'vitest';
import { Sheet } from '@/lib/agency/pdf/sheet';
import { Typesetter } from '@/lib/agency/pdf/typesetter';
import { readPdf } from '../support/pdf';

const samples = {
  Polish: 'Łódź',
  Vietnamese: 'Tiếng Việt',
  Greek: 'Ελληνικά',
  Russian: 'Русский',
  Japanese: '浜名湖の釣り',
  Chinese: '简体繁體',
  Korean: '검색어',
  Arabic: 'مرحبا بكم',
  Hebrew: 'שלום עולם',
  Georgian: 'ქართული',
  Amharic: 'አማርኛ',
  Cherokee: 'ᏣᎳᎩ',
  emoji: '😀',
};
const reshaped = ['हिन्दी किताब', 'কোথায়', 'தமிழ் கொடு', 'తెలుగు', 'น้ำที่นี่', 'ភាសាខ្មែរ', 'မြန်မာ', 'සිංහල'];

async function linesOf(text, width = Infinity) {
  return (await Typesetter.for(new PDFDocument(), text)).lines([{ text }], 10, width);
}

describe('text in a PDF', () => {
  it('is read back as it was written, in each script', async () => {
    const sheet = await Sheet.open({ title: 'Scripts', author: 'Tests' }, Object.values(samples).join(' '));
    for (const text of Object.values(samples)) sheet.write(text);
    const { pages } = await readPdf(await sheet.finish(() => {}));
    expect(pages[0].split('\n')).toEqual(Object.values(samples));
  });

  it.skipIf(spawnSync('pdftotext', ['-v']).error)('keeps reshaped scripts in their line for Poppler', async () => {
    const lines = reshaped.map((text) => `Before ${text} after`);
    const sheet = await Sheet.open({ title: 'Scripts', author: 'Tests' }, lines.join(' '));
    for (const line of lines) sheet.write(line);
    const read = execFileSync('pdftotext', ['-', '-'], { input: await sheet.finish(() => {}), encoding: 'utf8' });
    expect(read.trim().split(/\n+/)).toEqual(lines);
  });

  it('has a glyph for every character, also where letters merge and change places', async () => {
    const [{ runs }] = await linesOf([...Object.values(samples), ...reshaped].join(' '));
    const blanks = runs.filter(({ font, text }) => font.layout(text).glyphs.some(({ id }) => id === 0));
    expect(blanks.map(({ text }) => text)).toEqual([]);
    const hindi = runs.find(({ text }) => text.startsWith('हिन्दी'));
    expect(hindi.font.layout('किताब').glyphs[1].codePoints).toEqual(['क'.codePointAt(0)]);
  });

  it('leaves an ordinary space after an emoji', async () => {
    const widthOf = async (text) => (await linesOf(text))[0].width;
    expect(await widthOf('😀 Shop')).toBeCloseTo(await widthOf('Shop 😀'), 0);
  });

  it('puts right-to-left words in their order, and leaves the rest in its own', async () => {
    const [{ runs }] = await linesOf('The page שלום 12 עולם lost clicks');
    expect(runs.map(({ text }) => text)).toEqual(['The page ', 'עולם', ' ', '12', 'שלום ', ' lost clicks']);
  });

  it.each([`/guides/${'x'.repeat(200)}`, 'ภาษาไทย'.repeat(30), '浜名湖の釣り。'.repeat(20)])(
    'breaks what has no spaces within the line, and loses nothing',
    async (text) => {
      const lines = await linesOf(text, 120);
      expect(Math.max(...lines.map(({ width }) => width))).toBeLessThanOrEqual(121);
      expect(lines.flatMap(({ runs }) => runs.map((run) => run.text)).join('')).toBe(text);
    },
  );
});
