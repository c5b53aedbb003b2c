import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import type { GoogleConnection } from '@/db/schema/google';
import { sites } from '@/db/schema/sites';
import { findSite, workspaceVerb } from '@/lib/platform/verb';
import { findStreamUrls, listAnalyticsProperties } from '@/lib/services/google/analytics-admin';
import { GoogleFailure } from '@/lib/services/google/failure';
import type { SourceKind } from '@/lib/services/google/oauth';
import { listSearchProperties } from '@/lib/services/google/search-console';
import type { Send } from '@/lib/services/google/session';
import { findConnection, sessionFor } from '../connections/access';
import { accountOf, explain, missingScope, type Problem } from '../problems';
import {
  proposalName,
  proposeSites,
  suggestPair,
  type AnalyticsProperty,
  type Pair,
  type SearchProperty,
  type SiteProposal,
} from './pair-properties';

export interface Listing<Property> {
  properties: Property[];
  problem: Problem | null;
}

export interface PropertiesView {
  /** For a service account, the address with which properties must be shared. */
  shareWith: string | null;
  searchConsole: Listing<SearchProperty>;
  ga4: Listing<AnalyticsProperty>;
  /** The pair that fits `siteId`, if one was given. */
  suggestion: Pair | null;
  /** A site for each address. `siteId` is the workspace's site at that address, if it has one. */
  proposals: (SiteProposal & { siteId: string | null })[];
}

const UNVERIFIED =
  'This account has not verified the property, so Google shares none of its data. Verify it in Search Console, or ask an owner to add the account.';

// Each property's address costs a request, and a person is waiting. Those not reached are matched by name.
const STREAM_LOOKUP_MS = 10_000;
const STREAM_LOOKUPS_AT_ONCE = 6;

async function searchProperties(send: Send): Promise<SearchProperty[]> {
  return (await listSearchProperties(send))
    .map(({ property, isVerified }) => ({ property, unavailable: isVerified ? null : UNVERIFIED }))
    .sort((a, b) => a.property.localeCompare(b.property));
}

async function analyticsProperties(send: Send): Promise<AnalyticsProperty[]> {
  const properties: AnalyticsProperty[] = (await listAnalyticsProperties(send)).map((summary) => ({
    ...summary,
    urls: [],
  }));
  const deadline = Date.now() + STREAM_LOOKUP_MS;
  const waiting = properties.values();
  async function lookUp(): Promise<void> {
    for (const property of waiting) {
      if (Date.now() < deadline) property.urls = (await findStreamUrls(send, property.id)) ?? [];
    }
  }
  await Promise.all(Array.from({ length: STREAM_LOOKUPS_AT_ONCE }, lookUp));
  return properties;
}

/** One product's trouble must not hide the other's properties. */
async function listing<Property>(
  connection: GoogleConnection,
  kind: SourceKind,
  list: () => Promise<Property[]>,
): Promise<Listing<Property>> {
  const subject = { kind, ...accountOf(connection) };
  if (!connection.grants.includes(kind)) return { properties: [], problem: missingScope(subject) };
  try {
    return { properties: await list(), problem: null };
  } catch (error) {
    if (!(error instanceof GoogleFailure)) throw error;
    return { properties: [], problem: explain(error, subject) };
  }
}

export const listProperties = workspaceVerb({
  // It names every client of the account, so those who may only read do not see it.
  access: 'write',
  audit: false,
  input: z.object({ connectionId: z.string(), siteId: z.string().optional() }),
  async run({ connectionId, siteId }, { actor }): Promise<PropertiesView> {
    const connection = await findConnection(actor, connectionId);
    const site = siteId ? await findSite(actor, siteId) : null;
    const send = sessionFor(connection, new AbortController().signal);
    const [searchConsole, ga4, existing] = await Promise.all([
      listing(connection, 'searchConsole', () => searchProperties(send)),
      listing(connection, 'ga4', () => analyticsProperties(send)),
      database().select().from(sites).where(eq(sites.workspaceId, actor.workspaceId)),
    ]);
    const siteIds = new Map(existing.filter(({ isSample }) => !isSample).map(({ url, id }) => [proposalName(url), id]));
    const proposals = proposeSites(searchConsole.properties, ga4.properties);
    return {
      shareWith: connection.sealedKey && connection.email,
      searchConsole,
      ga4,
      suggestion: site && suggestPair(site.url, searchConsole.properties, ga4.properties),
      proposals: proposals.map((proposal) => ({ ...proposal, siteId: siteIds.get(proposal.name) ?? null })),
    };
  },
});
