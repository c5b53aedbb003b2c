import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { file, upload } from '../support/export-files';
import { analyze } from '../support/two-periods';

withDatabase({ worker: true });

/** `edit` makes the case's twin from the text of its files. */
async function run(name, { edit = (text) => text, site = {} } = {}) {
  const owner = await newSite(site);
  const folder = new URL(`cases/${name}/`, import.meta.url);
  const files = readdirSync(folder).map((each) => file(each, edit(readFileSync(new URL(each, folder), 'utf8'))));
  await upload(owner, files, { start: '2026-11-01', end: '2026-11-28' });
  const { data: rows } = await owner.api.get(`${owner.path}/opportunities`);
  return {
    ...owner,
    rows,
    ofKind: (kind) => rows.filter((row) => row.kind === kind),
    byPage: await owner.api.get(`${owner.path}/opportunities/pages`),
    briefing: async () => (await analyze(owner)).briefing,
  };
}

describe('locale-redirect', () => {
  const plainAddresses = (text) => text.replace('/en-us/', '/shop/').replace('/en-gb/', '/blog/');
  async function conflictsOf({ api, path }) {
    await api.finished(await api.post(`${path}/keywords/runs`, {}));
    return (await api.get(`${path}/keywords/runs/latest/groups?conflict=true`)).data;
  }

  it('has no conflict between a page and its regional twin', async () => {
    const found = await run('locale-redirect');
    expect(found.rows.map(({ kind }) => kind)).toEqual(['striking_distance']);
    expect(found.byPage.setAside).toMatchObject([{ reason: 'twin', page: { label: '/en-gb/steel-kettle' } }]);
    expect(await conflictsOf(found)).toEqual([]);
  });

  it('knows twins by their countries where their addresses do not say', async () => {
    const found = await run('locale-redirect', { edit: plainAddresses });
    expect([found.ofKind('cannibalisation'), await conflictsOf(found)]).toEqual([[], []]);
  });

  it('still finds two pages that split one market, and advises no redirect for it', async () => {
    const found = await run('locale-redirect', { edit: (text) => plainAddresses(text).replace('gbr', 'usa') });
    expect(found.ofKind('cannibalisation')).toMatchObject([{ query: 'steel kettle' }]);
    expect(await conflictsOf(found)).toHaveLength(1);
    const [split] = (await found.api.get(`${found.path}/opportunities/pages?kind=cannibalisation`)).data;
    expect(split.action).toMatch(
      /^Link from \/blog\/steel-kettle to \/shop\/steel-kettle with the words “steel kettle”/,
    );
  });
});

describe('sitelinks', () => {
  it('has no opportunity in one result with three sitelinks', async () => {
    const found = await run('sitelinks');
    expect(found.rows).toEqual([]);
    expect(found.byPage.setAside.map(({ reason }) => reason)).toEqual(['sitelink', 'sitelink', 'sitelink']);
    expect((await found.briefing()).findings.filter(({ section }) => section === 'opportunities')).toEqual([]);
  });

  it('still finds the low CTR of pages that rank by themselves', async () => {
    const edit = (text) => text.replace(/brew timer app(,\S+timer\/(\w+))/g, 'brew timer $2$1');
    const labels = (await run('sitelinks', { edit })).ofKind('low_ctr').map(({ page }) => page.label);
    expect(labels).toEqual(['/timer/faq', '/timer/pricing', '/timer/download']);
  });
});

describe('spam-queries', () => {
  it('is a red flag, and no opportunity', async () => {
    const found = await run('spam-queries');
    const { findings } = await found.briefing();
    expect(findings.filter(({ priority }) => priority)).toMatchObject([
      { kind: 'hack_suspected', priority: 'P0', title: '/terms/ may be hacked' },
    ]);
    expect(found.byPage.warnings).toMatchObject([{ summary: expect.stringContaining('“jackpot777 slot gacor”') }]);
    const offered = [found.rows, found.byPage.data, findings.filter(({ section }) => section === 'opportunities')];
    expect(JSON.stringify(offered)).not.toMatch(/jackpot|terms/);
  });

  it('leaves an honest new subject as the best opportunity', async () => {
    const edit = (text) =>
      text
        .replace('/terms/', '/blog/pizza-ovens')
        .replace('jackpot777 slot gacor', 'pizza oven')
        .replace('jackpot777 login', 'pizza ovens');
    const { byPage } = await run('spam-queries', { edit });
    expect(byPage.warnings).toEqual([]);
    expect(byPage.data[0]).toMatchObject({ page: { label: '/blog/pizza-ovens' }, isPageGuessed: true, queryCount: 2 });
  });
});

describe('brand-city', () => {
  const site = { name: 'Leeds Plumbers', url: 'https://leedsplumbers.example' };

  it('has four opportunities, each with a link to its own query at its dates', async () => {
    const { rows, byPage } = await run('brand-city', { site });
    expect(rows).toHaveLength(4);
    const links = byPage.data.map(({ link }) => Object.fromEntries(new URL(link.url).searchParams));
    expect(links.map(({ query }) => query).sort()).toEqual(rows.map(({ query }) => `!${query}`).sort());
    expect(links[0]).toMatchObject({ start_date: '20261101', end_date: '20261128' });
  });

  it('still leaves out a search for the firm itself', async () => {
    const edit = (text) => `${text.trimEnd()}\nleedsplumbers reviews,90,1000,9.00%,5\n`;
    expect((await run('brand-city', { site, edit })).rows).toHaveLength(4);
  });
});
