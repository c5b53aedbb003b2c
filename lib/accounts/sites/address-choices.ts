import { z } from 'zod';
import type { Site } from '@/db/schema/sites';
import { decodePath, normalizeHost } from '@/lib/analysis/urls';
import { AppError } from '@/lib/platform/errors';
import { text } from '@/lib/platform/input';

const MAX_CHOICES = 500;

function choiceList(item: z.ZodType<string>, noun: string): z.ZodType<string[]> {
  return z
    .array(item, `must be a list of ${noun}`)
    .max(MAX_CHOICES, `may hold at most ${MAX_CHOICES} ${noun}`)
    .transform((items) => [...new Set(items)].sort());
}

const host = text(300).transform((typed, context) => {
  const [, authority] = /^(?:https?:\/\/)?([^\s/?#*@]+)\/?$/i.exec(typed) ?? [];
  const name = authority && normalizeHost(authority);
  if (name && /^[\w.:[\]-]+$/.test(name)) return name;
  context.addIssue(`"${typed}" must be a host like shop.example.com, without a path or *`);
  return z.NEVER;
});

/** The empty name stands for a word without `=`, as in `/?about`. */
const parameter = text(200)
  .transform((typed) => decodePath(typed.replace(/^[?&]|=$/g, '')).toLowerCase())
  .refine((name) => !/[&=]/.test(name), 'must be the name of one parameter, like page_id');

export const addressChoiceFields = {
  includedHosts: choiceList(host, 'hosts')
    .optional()
    .describe('Hosts that count although they lie outside the site’s address.'),
  excludedHosts: choiceList(host, 'hosts').optional().describe('Subdomains that do not count.'),
  keptParameters: choiceList(parameter, 'parameters').optional().describe('Query parameters that name a page.'),
  ignoredParameters: choiceList(parameter, 'parameters').optional().describe('Query parameters that name no page.'),
};

export type AddressChoices = Pick<Site, keyof typeof addressChoiceFields>;

const opposites = [
  ['includedHosts', 'excludedHosts'],
  ['keptParameters', 'ignoredParameters'],
] as const;

/** What is put on one list comes off its opposite. Lists that were not touched stay absent. */
export function settleChoices(
  sent: Partial<AddressChoices>,
  site: Pick<Site, 'host'> & Partial<AddressChoices>,
): Partial<AddressChoices> {
  if (sent.excludedHosts?.includes(site.host))
    throw new AppError('bad_input', `${site.host} is the site’s own host, and cannot be excluded.`);
  const settled: Partial<AddressChoices> = {};
  for (const [yes, no] of opposites) {
    const both = sent[yes]?.find((each) => sent[no]?.includes(each));
    if (both !== undefined) throw new AppError('bad_input', `"${both}" cannot be in both ${yes} and ${no}.`);
    if (!sent[yes] && !sent[no]) continue;
    settled[yes] = sent[yes] ?? site[yes]?.filter((each) => !sent[no]!.includes(each));
    settled[no] = sent[no] ?? site[no]?.filter((each) => !sent[yes]!.includes(each));
  }
  if (settled.includedHosts) settled.includedHosts = settled.includedHosts.filter((each) => each !== site.host);
  return settled;
}
