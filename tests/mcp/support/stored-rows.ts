import { vi } from 'vitest';
import { query } from '../../sync/support';

/** What any request may touch: counters, "last used" marks, renewed tokens and caches. */
const bookkeeping = ['rate_limits', 'api_keys', 'google_connections', 'google_reports', 'site_summaries'];

export function jobsEnded() {
  const busy = () => query(`select from jobs where status in ('queued', 'running')`);
  return vi.waitUntil(async () => (await busy()).length === 0, { timeout: 100_000, interval: 100 });
}

/** A hash of every table, or of the rows that mention one of `ids` or belong to a site among them. */
export async function storedRows({ ids = null, except = [] } = {}) {
  await jobsEnded();
  const tables = await query(`select tablename as name from pg_tables where schemaname = 'public'`);
  const isWanted = `$1::text[] is null or stored::text ~ array_to_string($1, '|')
    or to_jsonb(stored) ->> 'site_key' in (select key::text from sites where id::text = any($1))`;
  const hashes = tables
    .filter(({ name }) => ![...bookkeeping, ...except].includes(name))
    .map(
      ({ name }) =>
        `select '${name}' as name, md5(string_agg(stored::text, '' order by stored::text)) as hash from "${name}" stored where ${isWanted}`,
    );
  return Object.fromEntries((await query(hashes.join(' union all '), ids)).map(({ name, hash }) => [name, hash]));
}
