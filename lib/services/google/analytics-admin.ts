import { analyticsadmin, type analyticsadmin_v1beta } from 'googleapis/build/src/apis/analyticsadmin/index.js';
import { GoogleFailure } from './failure';
import { googleOrigin } from './oauth';
import type { Send } from './session';

export interface AnalyticsSummary {
  id: string;
  name: string;
  account: string;
}

function api(): analyticsadmin_v1beta.Analyticsadmin {
  return analyticsadmin({ version: 'v1beta', rootUrl: googleOrigin() });
}

/** A short page, even an empty one, need not be the last. */
async function allPages<Page extends { nextPageToken?: string | null }>(
  fetchPage: (paging: { pageSize: number; pageToken?: string }) => Promise<Page>,
): Promise<Page[]> {
  const pages = [await fetchPage({ pageSize: 200 })];
  for (let pageToken; (pageToken = pages.at(-1)?.nextPageToken);)
    pages.push(await fetchPage({ pageSize: 200, pageToken }));
  return pages;
}

/** For details that are only nice to have. */
function unlessRefused(error: unknown): undefined {
  if (!(error instanceof GoogleFailure)) throw error;
}

export async function listAnalyticsProperties(send: Send): Promise<AnalyticsSummary[]> {
  const pages = await allPages((paging) => send((options) => api().accountSummaries.list(paging, options)));
  return pages
    .flatMap((page) => page.accountSummaries ?? [])
    .flatMap(({ displayName: account, propertySummaries = [] }) =>
      propertySummaries.flatMap(({ property, displayName }) => {
        const id = property?.replace('properties/', '');
        return id ? [{ id, name: displayName || id, account: account ?? '' }] : [];
      }),
    );
}

/** The addresses of a property's web streams. Undefined where Google will not say. */
export async function findStreamUrls(send: Send, propertyId: string): Promise<string[] | undefined> {
  const parent = `properties/${propertyId}`;
  const pages = await allPages((paging) =>
    send((options) => api().properties.dataStreams.list({ parent, ...paging }, options)),
  ).catch(unlessRefused);
  return pages?.flatMap((page) => page.dataStreams ?? []).flatMap((stream) => stream.webStreamData?.defaultUri || []);
}

export async function findTimeZone(send: Send, propertyId: string): Promise<string | undefined> {
  const name = `properties/${propertyId}`;
  const property = await send((options) => api().properties.get({ name }, options)).catch(unlessRefused);
  return property?.timeZone ?? undefined;
}
