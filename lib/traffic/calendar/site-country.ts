import { eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { ALL_TIME } from '@/lib/analysis/periods';
import { chooseSlices } from '@/lib/analysis/slices';
import { onSurface } from '@/lib/analysis/surfaces';
import { loadTerms } from '@/lib/data/facts/load-names';
import { loadAllSlices } from '@/lib/data/facts/load-slices';
import { countryOf } from '@/lib/data/facts/segment-names';
import { isoCountry } from '@/lib/platform/country-input';
import { sumFacts } from '@/lib/data/facts/sum-facts';

/** A quarter of daily tables: enough that one good week abroad changes nothing. */
const TABLES_READ = 91;

/** Country endings that are sold to the whole world. */
const worldwideEndings = new Set(
  'ad ai as bz cc cd co dj fm gg io la ly me ms nu sc sh so sr su tk to tv ws'.split(' '),
);

async function mostClicked(db: Database, site: Site): Promise<string | undefined> {
  const tables = onSurface(await loadAllSlices(db, site, { only: eq(slices.dataset, 'searchCountries') }));
  const chosen = chooseSlices(tables, 'searchCountries', ALL_TIME).slice(-TABLES_READ);
  const rows = chosen.length > 0 ? await sumFacts(db, site, chosen, ['term']) : [];
  const ids = rows
    .filter(({ clicks, termId }) => clicks && termId)
    .sort((a, b) => b.clicks! - a.clicks!)
    .map(({ termId }) => termId!);
  const names = await loadTerms(db, site, ids);
  return ids.map((id) => countryOf(names.get(id) ?? '')).find(Boolean);
}

function countryOfDomain(host: string): string | undefined {
  const [, isCommercial, ending] = /(\.com?)?\.([a-z]{2})$/.exec(host) ?? [];
  if (!ending || (worldwideEndings.has(ending) && !isCommercial)) return undefined;
  return ending === 'uk' ? 'GB' : isoCountry(ending);
}

/** What the site's country is taken to be while none is set. */
export async function findCountry(db: Database, site: Site): Promise<string | null> {
  return (await mostClicked(db, site)) ?? countryOfDomain(site.host) ?? null;
}

export async function siteCountry(db: Database, site: Site): Promise<string | null> {
  return site.country ?? (site.learnedAtVersion === site.dataVersion ? site.foundCountry : findCountry(db, site));
}
