import { vi } from 'vitest';
import { query } from '../../data/sync/support';

/** What any request may touch: counters, "last used" marks, renewed tokens and caches. */
const bookkeeping = [
  'rate_limits',
  'api_keys',
  'google_connections',
  'google_reports',
  'site_summaries',
  'prepared_sums',
];

function jobsEnded() {
  const busy = () => query(`select from jobs where status in ('queued', 'running')`);
  return vi.waitUntil(async () => (await busy()).length === 0, { timeout: 100_000, interval: 100 });
}

/**
 * A hash of every table, or of the rows that mention one of `ids` or belong to a site among them. With `effectsOnly`,
 * without the record that a request was made: its job, its line in the audit log and any time of day.
 */
export async function storedRows({ ids = null, effectsOnly = false } = {}) {
  await jobsEnded();
  const tables = await query(`select tablename as name from pg_tables where schemaname = 'public'`);
  const skipped = [...bookkeeping, ...(effectsOnly ? ['jobs', 'audit_events'] : [])];
  const records = [String.raw`\d\d:\d\d:[\d.]+`, ...(await query('select id from jobs')).map(({ id }) => id)].join('|');
  const row = effectsOnly ? `regexp_replace(stored::text, '${records}', '', 'g')` : 'stored::text';
  const isWanted = `$1::text[] is null or stored::text ~ array_to_string($1, '|')
    or to_jsonb(stored) ->> 'site_key' in (select key::text from sites where id::text = any($1))`;
  const hashOf = ({ name }) =>
    `select '${name}' as name, md5(string_agg(${row}, '' order by ${row})) as hash from "${name}" stored where ${isWanted}`;
  const hashes = tables.filter(({ name }) => !skipped.includes(name)).map(hashOf);
  return Object.fromEntries((await query(hashes.join(' union all '), ids)).map(({ name, hash }) => [name, hash]));
}
