import { z } from 'zod';

const list = z.array(z.string());

export const siteSettings = z.object({
  id: z.string(),
  name: z.string(),
  url: z.string(),
  businessContext: z.string(),
  goals: z.string(),
  writerNotes: z.string(),
  conversionPages: list,
  vanityFilters: list,
  country: z.string().nullable(),
  isCountrySet: z.boolean(),
  brandTerms: list,
  brandExclusions: list,
  currency: z.string().nullable(),
  countedEvents: list,
  includedHosts: list,
  excludedHosts: list,
  keptParameters: list,
  ignoredParameters: list,
});
