import { z } from 'zod';
import {
  cleanPatterns,
  parsePattern,
  withoutExtras,
  writePattern,
  type PatternSite,
} from '@/lib/analysis/pattern-text';
import { normalizeHost } from '@/lib/analysis/urls';
import { countryCode } from '@/lib/platform/country-input';
import { patternList } from '@/lib/platform/pattern-input';
import { requiredText, text } from '@/lib/platform/input';
import { addressChoiceFields } from './address-choices';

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

const conversionPages = patternList.superRefine((typed, context) => {
  const unfit = typed.find((pattern) => {
    const parts = parsePattern(pattern);
    return parts.excludes || 'expression' in parts || !/^[/*]/.test(parts.path);
  });
  if (unfit !== undefined) context.addIssue(`"${unfit}" must be a path like /pricing or /thanks/*, without ! or re:`);
});

interface PatternFields {
  conversionPages?: string[];
  vanityFilters?: string[];
}

/** The site's patterns as they are stored. Those that were not sent stay absent. */
export function cleanSitePatterns({ conversionPages, vanityFilters }: PatternFields, site: PatternSite): PatternFields {
  const asPage = (pattern: string): string => {
    const parts = parsePattern(pattern);
    return 'path' in parts ? writePattern({ ...parts, path: withoutExtras(parts.path, site) }) : pattern;
  };
  return {
    conversionPages: conversionPages && [...new Set(cleanPatterns(conversionPages, site).map(asPage))],
    vanityFilters: vanityFilters && cleanPatterns(vanityFilters, site),
  };
}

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
  country: z
    .preprocess((given: string | null) => (given === '' ? null : given), countryCode.nullable())
    .optional()
    .describe(
      'Whose holidays count: an ISO code of two or three letters. Null or empty: the country with most clicks.',
    ),
  brandTerms: termList.optional(),
  brandExclusions: termList.optional(),
  ...addressChoiceFields,
};
