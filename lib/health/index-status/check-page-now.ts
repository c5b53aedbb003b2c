import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { indexPages } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import { AppError } from '@/lib/platform/errors';
import { requiredText } from '@/lib/platform/input';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { siteVerb } from '@/lib/platform/verb';
import { GoogleFailure } from '@/lib/services/google/failure';
import { requireActiveSite } from '@/lib/accounts/billing/paused-sites';
import type { Urgency } from '../pure/index-status/budget';
import { withinProperty } from '../pure/index-status/property';
import type { IndexVerdict } from '../pure/index-status/verdict';
import { Inspector } from './inspector';
import { loadVerdictsByKey } from './load-verdicts';
import { keyWithin, listedPages, outsideSite, wholeAddress } from './site-addresses';
import { refuseSample } from './start-index-check';

/** Clients give up on a call after a minute. */
const DEADLINE_MS = 45_000;

const checkRate = { max: 30, seconds: 60, description: '30 checks of single pages a minute per site' };

/** The spelling that is indexed, or else the one that Google shows, or else the one that was given. */
async function spellingOf(inspector: Inspector, key: string, given: string): Promise<string> {
  const [known] = await database()
    .select()
    .from(indexPages)
    .where(and(eq(indexPages.siteId, inspector.site.id), eq(indexPages.key, key)));
  if (known && known.cause !== 'unknown') return known.url;
  const path = new URL(given).pathname.replace(/\/$/, '').replace(/[^\w/%-]/g, '\\$&');
  const expression = `^https?://[^/]+${path}/?(\\?.*)?$`;
  const listed = await listedPages(inspector, [{ operator: 'includingRegex', expression }]);
  return listed.get(key)?.url ?? (known?.inSitemapSince ? known.url : given);
}

async function ask(inspector: Inspector, typed: string, urgency: Urgency): Promise<IndexVerdict> {
  const { site } = inspector;
  const address = wholeAddress(typed, site);
  const key = address && keyWithin(site)(address);
  if (!key) throw outsideSite(site);
  const url = withinProperty(await spellingOf(inspector, key, address), inspector.property);
  if (!url)
    throw new AppError('bad_input', `${address} lies outside the Search Console property ${inspector.property}.`);
  const { checked, halt } = await inspector.inspect([{ key, url }], urgency);
  if (halt) throw new AppError(halt.code, halt.message);
  if (checked === 0) throw new AppError('google_unavailable', 'Google gave no verdict on this page. Try again later.');
  return (await loadVerdictsByKey(site, [key])).get(key)!;
}

/** Asks Google about one page, given by its address or path, and waits for the verdict. */
export async function askAboutPage(site: Site, typed: string, urgency: Urgency): Promise<IndexVerdict> {
  refuseSample(site);
  const deadline = AbortSignal.timeout(DEADLINE_MS);
  const inspector = await Inspector.open(site, deadline);
  if (!inspector)
    throw new AppError('bad_input', 'This site has no Search Console property to ask. Connect one under Setup → Data.');
  await requireActiveSite(site);
  await spendRateLimit(`index-checks:${site.id}`, checkRate);
  return ask(inspector, typed, urgency).catch((error: unknown) => {
    const failure = deadline.aborted ? new GoogleFailure('network', 'no answer in time') : error;
    if (!(failure instanceof GoogleFailure)) throw error;
    const { code, message } = inspector.explain(failure);
    throw new AppError(code, message);
  });
}

/** It may use the last of the day's quota, which is kept for this. */
export const checkPageNow = siteVerb({
  access: 'write',
  audit: 'Asked Google whether a page is indexed',
  input: z.object({ page: requiredText(2000).describe('The page’s address or path.') }),
  run: ({ page }, { site }): Promise<IndexVerdict> => askAboutPage(site, page, 'person'),
});
