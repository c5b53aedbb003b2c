import { z } from 'zod';
import { requiredText } from '@/lib/platform/input';

const searchConsoleProperty = requiredText(2000).regex(
  /^(sc-domain:[^\s/]+|https?:\/\/\S+)$/,
  'must be written as Search Console does: sc-domain:example.com or https://example.com/',
);

const ga4PropertyId = z
  .union([z.string(), z.int()], 'must be a GA4 property number')
  .transform((given) =>
    String(given)
      .trim()
      .replace(/^properties\//, ''),
  )
  .pipe(z.string().regex(/^\d{1,20}$/, 'must be the property’s number, such as 123456789, not a G- measurement id'));

/** Absent leaves a source as it is, and null stops it. */
export const propertyFields = {
  searchConsoleProperty: searchConsoleProperty.nullish(),
  ga4PropertyId: ga4PropertyId.nullish(),
};

export interface PropertyChoice {
  searchConsoleProperty?: string | null;
  ga4PropertyId?: string | null;
}

export function checkChoice(choice: PropertyChoice, context: z.RefinementCtx): void {
  if (!choice.searchConsoleProperty && !choice.ga4PropertyId)
    context.addIssue('Give a searchConsoleProperty, a ga4PropertyId or both');
}
