import { z } from 'zod';
import { fold } from '@/lib/analysis/text/words';
import { tidy } from '@/lib/health/page/text';
import { isoDate, requiredText, text } from '@/lib/platform/input';

export const textLimits = { title: 200, description: 500, markdown: 150_000, slug: 80 };

/** Accents go, as they do in WordPress, and other scripts stay. */
export function slugOf(words: string): string {
  const joined = fold(words)
    .normalize('NFC')
    .replace(/['’]/g, '')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, '-');
  return [...joined].slice(0, textLimits.slug).join('').replace(/^-|-$/g, '');
}

export const articleId = z.string();

export const versionField = z.int('must be the article’s version, as it was read');

export const articleFields = z.object({
  title: requiredText(textLimits.title).transform(tidy),
  slug: text(200).transform(slugOf).refine(Boolean, 'must hold a letter or a digit'),
  description: text(textLimits.description).transform(tidy),
  markdown: text(textLimits.markdown),
  scheduledDate: isoDate.nullable(),
});
