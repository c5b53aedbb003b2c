import { z } from 'zod';
import { cleanPattern } from '@/lib/analysis/patterns';
import { normalizeHost, withoutQuery } from '@/lib/analysis/urls';
import { patternList } from '@/lib/platform/pattern-input';
import { requiredText, text } from '@/lib/platform/input';

/** People type `example.com` or paste a Search Console property as often as a full address. */
export const siteUrl = requiredText(2000).transform((typed, context) => {
  const address = typed.replace(/^sc-domain:/, '');
  const url = URL.parse(/^[a-z][a-z\d+.-]*:\/\//i.test(address) ? address : `https://${address}`);
  if (
    !url ||
    !/^https?:$/.test(url.protocol) ||
    url.username ||
    !/^([\w-]+\.)+[\w-]+\.?$|^localhost$/.test(url.hostname)
  ) {
    context.addIssue('must be a web address like https://example.com');
    return z.NEVER;
  }
  return { url: url.origin + url.pathname.replace(/^\/$/, ''), host: normalizeHost(url.host) };
});

const conversionPages = patternList
  .transform((paths) => [...new Set(paths.map((path) => withoutQuery(cleanPattern(path))))])
  .superRefine((paths, context) => {
    const inexact = paths.find((path) => !path.startsWith('/') || path.includes('*'));
    if (inexact !== undefined) context.addIssue(`"${inexact}" must be an exact path like /pricing, without *`);
  });

export const termList = z
  .preprocess(
    (value) => (typeof value === 'string' ? value.split(/\r\n|[\r\n]/) : value),
    z.array(text(100), 'must be a list of terms'),
  )
  .transform((terms) => [...new Set(terms.filter(Boolean))])
  .refine((terms) => terms.length <= 100, 'may hold at most 100 terms');

export const siteFields = {
  name: requiredText(100),
  url: siteUrl,
  businessContext: text(4000).optional(),
  goals: text(4000).optional(),
  writerNotes: text(4000).optional(),
  conversionPages: conversionPages.optional(),
  vanityFilters: patternList.optional(),
  brandTerms: termList.optional(),
  brandExclusions: termList.optional(),
};
