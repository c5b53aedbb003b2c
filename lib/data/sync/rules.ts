import { lt, ne, or, type SQL } from 'drizzle-orm';
import { slices } from '@/db/schema/facts';
import type { SiteSource } from '@/db/schema/google';
import type { Site } from '@/db/schema/sites';
import { isNeverStored } from '@/lib/analysis/parameters';
import { scopeKey, type ScopeSettings } from '@/lib/analysis/site-scope';
import type { SourceKind } from '@/lib/services/google/oauth';

/** The settings that decide what a sync stores. A choice about any other parameter applies on reading. */
export function rulesOf(
  site: ScopeSettings & Pick<Site, 'keptParameters' | 'countedEvents'>,
  kind: SourceKind,
): string {
  const keptTags = site.keptParameters.filter(isNeverStored).map((name) => `?${name}`);
  // Naming revenue makes the days of a source that never asked for it due again.
  const outcomes = kind === 'ga4' ? ['+revenue', ...site.countedEvents.map((name) => `!${name}`)] : [];
  return [scopeKey(site), ...keptTags.sort(), ...outcomes].join(' ');
}

/** A condition on a source's slices: those that were pulled by other rules than the site has now. */
export function isOutdated(site: Site, { rulesSince }: SiteSource): SQL {
  return or(ne(slices.narrowedTo, scopeKey(site)), rulesSince ? lt(slices.createdAt, rulesSince) : undefined)!;
}
