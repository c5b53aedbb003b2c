import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { file, realFiles, searchTable, upload } from '../../support/export-files';
import { hasRealExports } from '../../support/real-exports';

withDatabase({ worker: true });

const november = { start: '2026-11-01', end: '2026-11-28' };
const brandCity = readFileSync(new URL('brand-city/Queries.csv', import.meta.url), 'utf8').trim();
const named = `${brandCity}\nleeds plumbers,300,900,33%,1.1\nleeds plumbers reviews,10,1000,1%,6`;

async function plumber(queries) {
  const owner = await newSite({ name: 'Leeds Plumbers', url: 'leedsplumbers.example' });
  await upload(owner, [file('Queries.csv', queries)], november);
  const get = (path) => owner.api.get(owner.path + path);
  return {
    ...owner,
    get,
    brandQueries: async () => (await get('/queries?brand=true')).data.map(({ query }) => query),
    opportunities: async () => (await get('/opportunities')).data.map(({ query }) => query),
  };
}

describe('brand terms', () => {
  it('leave a town’s queries to the opportunities', async () => {
    const site = await plumber(brandCity);
    expect((await site.get('/brand')).queries).toEqual([]);
    expect(await site.opportunities()).toHaveLength(4);
  });

  it('still keep the searches for the name out of them, and show what each term catches', async () => {
    const site = await plumber(named);
    const examples = ['leeds plumbers', 'leeds plumbers reviews'];
    expect(await site.get('/brand')).toMatchObject({
      isConfirmed: false,
      terms: [{ term: 'leeds plumbers', source: 'found', queryCount: 2, clicks: 310, examples }],
    });
    expect((await site.opportunities()).filter((query) => query.startsWith('leeds plumbers'))).toEqual([]);
  });

  it('that a user has set win over the data, until they are found again', async () => {
    const site = await plumber(named);
    await site.api.put(`${site.path}/brand`, { terms: ['boiler'] });
    await site.api.put(site.path, { brandTerms: ['[blocked drain leeds]'] });
    await upload(site, [file('Queries.csv', `${named}\ngas leeds,1,90,1%,9`)], november);
    expect((await site.brandQueries()).sort()).toEqual(['blocked drain leeds', 'boiler repair leeds']);

    await site.api.put(`${site.path}/brand`, { terms: null });
    await site.api.put(site.path, { brandExclusions: ['reviews'] });
    expect(await site.brandQueries()).toEqual(['leeds plumbers', 'blocked drain leeds']);
  });

  it('follow a new name, which joins those that were confirmed', async () => {
    const site = await plumber(`${brandCity}\npipewise,4,30,13%,3`);
    const terms = async () => (await site.get('/brand')).terms.map(({ term }) => term);
    await site.api.put(site.path, { name: 'Pipewise' });
    expect(await site.brandQueries()).toEqual(['pipewise']);
    await site.api.put(`${site.path}/brand`, { terms: ['pipewise'] });
    await site.api.put(site.path, { name: 'Drainly' });
    expect(await terms()).toEqual(['pipewise', 'drainly']);
  });

  it('are found by the home page’s clicks in an export that does not link queries to pages', async () => {
    const owner = await newSite();
    const queries = searchTable('Queries.csv', 'Top queries', [
      ['zorvane', 400, 900, 1.1],
      ['tents', 90, 9000, 8],
    ]);
    const pages = searchTable('Pages.csv', 'Top pages', [['https://example.com/', 500, 2000, 3]]);
    await upload(owner, [queries, pages], november);
    expect((await owner.api.get(`${owner.path}/brand`)).queries).toEqual([{ query: 'zorvane', clicks: 400 }]);
  });

  it.skipIf(!hasRealExports).each([
    ['Allgäu Wings', 'allgaeu-wings.de', 'de-allgaeu-wings', ['allgäu wings']],
    ['Hamanako', 'cho-hamanako.info', 'ja-hamanako-12-months', []],
  ])('of %s leave its region alone', async (name, url, folder, expected) => {
    const owner = await newSite({ name, url });
    await upload(owner, realFiles(`search-console/${folder}`));
    expect((await owner.api.get(`${owner.path}/brand`)).queries.map(({ query }) => query)).toEqual(expected);
  });
});
