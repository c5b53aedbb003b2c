import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { newSite } from '../../support/accounts';
import { file, ga4Report, upload } from '../../support/export-files';

export const november = { start: '2026-11-01', end: '2026-11-28' };

export const caseFile = (name) =>
  file(path.basename(name), readFileSync(path.join(import.meta.dirname, 'cases', name)));

export const ga4 = (...rows) => ga4Report('ga.csv', rows, { period: november });

/** A site with each of these uploads in it. `pages` gives one figure of every page, by its label. */
export async function siteWith(url, ...uploads) {
  const owner = await newSite({ url });
  const { api, path: base } = owner;
  async function add(files, fields = {}) {
    const job = await upload(owner, [files].flat(), { ...november, ...fields });
    expect(job.error).toBeNull();
    return job.result;
  }
  const results = [];
  for (const files of uploads) results.push(await add(files));
  const rows = async () => (await api.get(`${base}/pages?limit=500`)).data;
  return {
    ...owner,
    results,
    add,
    report: () => api.get(`${base}/report`),
    pages: async (metric) => Object.fromEntries((await rows()).map((row) => [row.label, row[metric]])),
    page: async (label) => api.get(`${base}/pages/${(await rows()).find((row) => row.label === label).id}`),
    addresses: () => api.get(`${base}/addresses`),
    choose: (fields) => api.put(base, fields),
  };
}

export const noteOf = ({ notes }, code) => notes.find((note) => note.code === code)?.message;
