import { readFileSync } from 'node:fs';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { compilePatterns } from '@/lib/analysis/patterns';
import { createDatabase } from '../../support/database';

const read = (name) => readFileSync(new URL(`../../../db/migrations/${name}`, import.meta.url), 'utf8');

const stored = ['/blog/*', '!/blog/tag/*', 're:^/shop', 'shop.example.com', '*.example.com/*', '/say-"!hi"]\\'];
const kept = ['/blog/*', '%21/blog/tag/*', 're%3A^/shop', ...stored.slice(3)];
const report = (patterns) => ({
  totals: { clicks: 1 },
  clusters: [{ name: '!"patterns":["!"]', patterns }],
  vanityFilters: patterns,
  notes: ['re: nothing'],
});

it('keeps the meaning of patterns that were stored when !, re: and hosts were plain text', async () => {
  const client = new pg.Client(await createDatabase('template0'));
  await client.connect();
  onTestFinished(() => client.end());
  const tags = JSON.parse(read('meta/_journal.json')).entries.map(({ tag }) => tag);
  const turn = tags.findIndex((tag) => tag.endsWith('_literal_patterns'));
  for (const tag of tags.slice(0, turn)) await client.query(read(`${tag}.sql`));
  await client.query(`insert into workspaces (name) values ('W')`);
  for (const statement of [
    `insert into sites (workspace_id, name, url, host, vanity_filters) select id, 'S', 'https://example.com', 'example.com', $1 from workspaces`,
    `insert into clusters (site_id, name, patterns) select id, 'C', $1 from sites`,
    `insert into annotations (site_id, title, date, patterns) select id, 'A', '2026-01-01', $1 from sites`,
  ])
    await client.query(statement, [stored]);
  await client.query(
    `insert into snapshots (site_id, format_version, start, "end", inputs_hash, report, pages)
      select id, 1, '2026-01-01', '2026-01-28', '', $1, '{}' from sites`,
    [JSON.stringify(report(stored))],
  );

  await client.query(read(`${tags[turn]}.sql`));

  const { rows } = await client.query(`select vanity_filters as vanity, clusters.patterns as cluster,
    annotations.patterns as annotation, report::text from sites, clusters, annotations, snapshots`);
  expect(rows).toEqual([{ vanity: kept, cluster: kept, annotation: kept, report: JSON.stringify(report(kept)) }]);
  const pages = [
    { host: 'example.com', spellings: ['/blog/tag/tea'] },
    { host: 'shop.example.com', spellings: ['/shop'] },
    { host: 'shop.example.com', spellings: ['/'] },
    { host: 'example.com', spellings: ['/out/www.example.com/a'] },
  ];
  expect(pages.map(compilePatterns(kept))).toEqual([true, false, false, true]);
});
