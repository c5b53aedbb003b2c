import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { writeDailyClicks } from '../../support/two-periods';

withDatabase();

describe('a site', () => {
  it('changes only the fields sent, and keeps conversion pages as paths', async () => {
    const { api, path } = await newSite({ url: 'www.Example.com', businessContext: 'Tents' });
    const updated = await api.put(path, {
      conversionPages: 'https://example.com/pricing?ref=a\n\n/contact/',
      goals: 'Grow',
    });
    expect(updated).toMatchObject({
      host: 'example.com',
      businessContext: 'Tents',
      goals: 'Grow',
      conversionPages: ['/pricing', '/contact/'],
    });
    expect((await api.request('PUT', path, { conversionPages: ['plans'] })).body.error.message).toContain(
      'must be a path like /pricing',
    );
  });

  it('keeps its domain while it holds data, and takes all its rows along when deleted', async () => {
    const { api, path, site, write } = await newSite();
    await writeDailyClicks(write, { '/a': [1, 2] });
    expect((await api.request('PUT', path, { url: 'other.example' })).status).toBe(400);
    await api.delete(path);
    for (const table of ['fact_blocks', 'slices', 'pages']) {
      expect((await database().$client.query(`select from ${table} where site_key = $1`, [site.key])).rowCount).toBe(0);
    }
  });
});
