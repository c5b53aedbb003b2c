import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { listedVerdict, type ParameterVerdict } from '@/lib/analysis/judge-parameters';
import { isNeverStored } from '@/lib/analysis/parameters';
import { countsHost, judgeHost, scopeLabel, scopeOf, type HostVerdict } from '@/lib/analysis/site-scope';
import { loadHostsSeen, type HostSeen } from '@/lib/data/facts/hosts-seen';
import { judgeSiteParameters, loadRelatedAddresses } from '@/lib/data/facts/site-parameters';
import { heavy, siteVerb } from '@/lib/platform/verb';

export interface HostRow {
  host: string;
  /** `outside` is the rest of the host of a site that is a folder. */
  kind: Exclude<HostVerdict, 'included' | 'excluded'> | 'outside';
  isCounted: boolean;
  isCountedByDefault: boolean;
  /** The addresses on it that were ever stored. */
  addresses: number;
  /** In the last 90 days of data, or the imports that end in them. */
  clicks: number | null;
  views: number | null;
  sessions: number | null;
}

export interface ParameterRow extends Omit<ParameterVerdict, 'example'> {
  example: string | null;
  /** False for a click tag or session id. Keeping one takes effect only on data that comes in afterwards. */
  isStored: boolean;
}

export interface SiteAddresses {
  /** What the site is, such as `example.com/de/`. */
  scope: string;
  /** The 200 largest, and any that the user has chosen for. */
  hosts: HostRow[];
  /** The 200 commonest, and any that the user has chosen for. */
  parameters: ParameterRow[];
}

const LISTED = 200;

async function hostRows(db: Database, site: Site): Promise<HostRow[]> {
  const scope = scopeOf(site);
  const unchosen = { ...scope, includedHosts: [], excludedHosts: [] };
  const always = [site.host, ...site.includedHosts, ...site.excludedHosts];
  const seen = (await loadHostsSeen(db, site)).filter(({ host }, at) => at < LISTED || always.includes(host));
  const unseen = always
    .filter((host) => !seen.some((each) => each.host === host && !each.isOutside))
    .map((host): HostSeen => ({ host, addresses: 0, isOutside: false }));
  return [...seen, ...unseen]
    .map(({ host, isOutside, addresses, clicks = null, views = null, sessions = null }): HostRow => ({
      host,
      kind: isOutside ? 'outside' : (judgeHost(unchosen, host) as HostRow['kind']),
      isCounted: !isOutside && countsHost(scope, host),
      isCountedByDefault: !isOutside && countsHost(unchosen, host),
      addresses,
      clicks,
      views,
      sessions,
    }))
    .sort((a, b) => Number(b.kind === 'own') - Number(a.kind === 'own'));
}

async function parameterRows(db: Database, site: Site): Promise<ParameterRow[]> {
  const verdicts = judgeSiteParameters(site, await loadRelatedAddresses(db, site));
  const seen = verdicts
    .sort((a, b) => b.addresses - a.addresses || a.name.localeCompare(b.name))
    .filter(({ decidedBy }, at) => at < LISTED || decidedBy === 'user');
  const others = new Set([...site.keptParameters, ...site.ignoredParameters, ...site.droppedParameters]);
  for (const { name } of seen) others.delete(name);
  return [...seen, ...[...others].map((name) => listedVerdict(name, site))].map(({ example, ...verdict }) => ({
    ...verdict,
    example: example && (example.host === site.host ? '' : example.host) + example.path + example.suffix,
    isStored: verdict.addresses > 0 || !isNeverStored(verdict.name),
  }));
}

/** The hosts and query parameters in the site's data, and what is made of each. */
export const listHostsAndParameters = siteVerb({
  access: 'read',
  input: z.object({}),
  run: heavy('addresses', (_input, { site }): Promise<SiteAddresses> =>
    consistentRead(async (db) => ({
      scope: scopeLabel(scopeOf(site)),
      hosts: await hostRows(db, site),
      parameters: await parameterRows(db, site),
    })),
  ),
});
