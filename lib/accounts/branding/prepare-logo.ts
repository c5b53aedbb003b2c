import { AppError } from '@/lib/platform/errors';

const MAX_BYTES = 700 * 1024;
const MAX_PIXELS = 25_000_000;
const FORMATS = ['png', 'jpeg', 'webp', 'gif', 'svg'];

/** Draws an uploaded image anew as a small PNG, so that nothing but its pixels is ever served or put in a PDF. */
export async function prepareLogo(dataUrl: string): Promise<Buffer> {
  const given = Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');
  if (given.length > MAX_BYTES) throw new AppError('too_large', 'A logo may be at most 700 kB.');
  const { default: sharp } = await import('sharp');
  try {
    const image = sharp(given, { limitInputPixels: MAX_PIXELS, autoOrient: true }).timeout({ seconds: 5 });
    const { format } = await image.metadata();
    if (!FORMATS.includes(format)) throw new Error(format);
    const fit = { width: 640, height: 160, fit: 'inside', withoutEnlargement: format !== 'svg' } as const;
    return await image.resize(fit).png().toBuffer();
  } catch {
    throw new AppError('bad_input', 'The logo is not a whole PNG, JPEG, WebP, GIF or SVG of up to 25 megapixels.');
  }
}
