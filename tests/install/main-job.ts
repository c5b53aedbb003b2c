import assert from 'node:assert/strict';
import { connectTo } from '../mcp/support/client';
import { apiClient } from '../support/api-client';
import { ga4Files, searchConsoleZip, upload } from '../support/export-files';
import { readPdf } from '../support/pdf';

async function fetched(url, init = {}) {
  const response = await fetch(url, init);
  assert.equal(response.status, 200, url);
  return response;
}

/** The main job, and each part that finds files or packages at run time. Gives the site's REST path. */
export async function runMainJob({ url, key, signInLink }) {
  const api = apiClient(fetch, url, key);
  const { id } = await api.post('/sites', { name: 'Example 山の店', url: 'https://example.com' });
  const path = `/sites/${id}`;
  assert.equal((await upload({ api, path }, [searchConsoleZip()])).status, 'done');
  assert.equal((await upload({ api, path }, ga4Files())).status, 'done');
  await api.finished(await api.post(`${path}/analyses`, { autoConfigure: true }));
  const snapshot = await api.get(`${path}/snapshots/latest`);
  assert.equal(snapshot.totals.clicks, 1400);
  assert.match((await api.get(`${path}/briefings/latest`)).markdown, /1,400/);

  // These two run on the compute threads, and the PDF needs fonts from two packages.
  assert.equal((await api.get(`${path}/pages`)).data.length, 8);
  assert.match((await readPdf(await api.get(`${path}/snapshots/${snapshot.id}/pdf`))).text, /山の店/);

  const signedIn = await fetch(signInLink, { redirect: 'manual' });
  const cookie = signedIn.headers.getSetCookie().find((line) => line.includes('session-token'));
  const dashboard = await (await fetched(url + path, { headers: { cookie: cookie.split(';')[0] } })).text();
  assert.match(dashboard, /1,400/);
  const sheets = [...dashboard.matchAll(/href="(\/_next\/[^"]+\.css)/g)];
  const styles = await Promise.all(sheets.map(async ([, href]) => (await fetched(url + href)).text()));
  assert.match(styles.join(), /\.tabular-nums/);

  const { components } = await (await fetched(`${url}/api/v1/openapi.json`)).json();
  assert.ok(components.schemas.Job, 'The OpenAPI document describes answers.');

  const { client, tools } = await connectTo(`${url}/mcp`, key);
  const uri = tools.map((tool) => tool._meta?.ui?.resourceUri).find(Boolean);
  assert.match((await client.readResource({ uri })).contents[0].text, /<script type="module">/);
  await client.close();
  return path;
}
