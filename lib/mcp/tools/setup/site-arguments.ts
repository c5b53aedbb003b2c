import { z } from 'zod';

const list = z.array(z.string()).optional();

export const siteArguments = z.object({
  name: z.string().describe('The site’s name, which is also its brand.'),
  url: z.string().describe('Its address, such as https://example.com.'),
  business_context: z.string().optional().describe('What the business does and what matters to it.'),
  goals: z.string().optional().describe('What it is trying to achieve.'),
  notes: z.string().optional().describe('Notes for whoever writes the briefing.'),
  conversion_pages: list.describe('The paths of the pages that matter most, such as /pricing or /thanks/*.'),
  vanity_filters: list.describe('Patterns of pages whose traffic is of no worth, such as /careers/*.'),
  country: z.string().nullable().optional().describe('ISO code, for holidays. Null: the one with most clicks.'),
  brand_terms: list.describe('Words that make a query a brand query.'),
});

/** Under the verbs' names. */
export function siteFieldsOf(given: Omit<z.output<typeof siteArguments>, 'name' | 'url'>) {
  return {
    businessContext: given.business_context,
    goals: given.goals,
    writerNotes: given.notes,
    conversionPages: given.conversion_pages,
    vanityFilters: given.vanity_filters,
    country: given.country,
    brandTerms: given.brand_terms,
  };
}
