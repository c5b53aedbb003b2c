import { getBriefing } from '@/lib/advice/briefings/get-briefing';
import { allSites } from '@/lib/accounts/sites/sites-named';
import { listSnapshots } from '@/lib/traffic/reports/get-snapshot';
import { chooseSite } from '../choose';
import type { Resource } from './resource';

export const briefingResource: Resource = {
  name: 'briefing',
  title: 'Briefing',
  description: 'The briefing of one analysis, or of the latest, with each figure linked to its evidence.',
  mimeType: 'text/markdown',
  uri: 'pagetide://sites/{site}/briefings/{snapshot}',
  async list(actor) {
    const listed = [];
    for (const { id, name } of await allSites(actor)) {
      const { data } = await listSnapshots(actor, { siteId: id, limit: 1 });
      if (data.length > 0)
        listed.push({ uri: `pagetide://sites/${id}/briefings/latest`, name: `${name}: latest briefing` });
    }
    return listed;
  },
  async read({ site, snapshot = 'latest' }, actor) {
    const { id: siteId } = await chooseSite(actor, site);
    return (await getBriefing(actor, { siteId, snapshotId: snapshot })).markdown;
  },
};
