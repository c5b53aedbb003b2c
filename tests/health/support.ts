import { onTestFinished, vi } from 'vitest';
import { newSite } from '../support/accounts';

/** Lets the guarded fetch reach a server that the test started, and stops it afterwards. */
export async function allowed(starting) {
  const server = await starting;
  onTestFinished(() => server.stop());
  vi.stubEnv('PAGETIDE_FETCH_ALLOW', `${process.env.PAGETIDE_FETCH_ALLOW},${server.host}`);
  // Not in a hook: test files share this module, so only the first would get it.
  if (!process.env.PAGETIDE_CRAWL_GAP_MS) vi.stubEnv('PAGETIDE_CRAWL_GAP_MS', '0');
  return server;
}

/** A Pagetide site for the server, and a way to audit it. Addresses in the answers are paths. */
export async function siteAt(server) {
  const owner = await newSite({ url: server.url });
  const { api, path } = owner;
  const read = async (part = '') =>
    JSON.parse(JSON.stringify(await api.get(`${path}/audits/latest${part}`)).replaceAll(server.url, ''));
  async function audit(options = {}) {
    await api.finished(await api.post(`${path}/audits`, options));
    const [problems, unchecked, links] = await Promise.all(
      ['problems', 'unchecked', 'links'].map(async (part) => (await read(`/${part}?limit=1000`)).data),
    );
    return {
      summary: await read(),
      problems,
      unchecked,
      links,
      found: problems.map(({ url, check }) => `${url} ${check}`).sort(),
    };
  }
  return { ...owner, audit, read };
}
