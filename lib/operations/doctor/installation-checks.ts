import { accessSync, constants, existsSync, statfsSync, statSync } from 'node:fs';
import { database } from '@/db/connection';
import { latestSchemaVersion, schemaVersion } from '@/db/migrate';
import { plural } from '@/lib/analysis/format';
import { settings } from '@/lib/platform/settings';
import { jobKinds } from '@/lib/platform/queue/boss';
import { connectedRoles } from '@/lib/operations/runtime/running-processes';
import { findSecret } from '@/lib/operations/runtime/shared-secret';
import { failed, ok, TIMEOUT_MS, warning, type Verdict } from './check';

const MIN_FREE_GB = 1;
const OVERDUE_MINUTES = 15;

export function checkDataDir(dataDir: string): Verdict {
  if (!existsSync(dataDir))
    return warning(
      `${dataDir} does not exist yet.`,
      '`pagetide serve` makes it. If you have one, name it with --data-dir.',
    );
  try {
    accessSync(`${dataDir}/.`, constants.R_OK | constants.W_OK);
  } catch {
    return failed(
      `${dataDir} is not a folder that this user can write to.`,
      'Run as its owner, or give another --data-dir.',
    );
  }
  const { bavail, bsize } = statfsSync(dataDir);
  const freeGb = (bavail * bsize) / 1e9;
  const room = `${dataDir} has ${freeGb.toFixed(1)} GB free.`;
  if (freeGb < MIN_FREE_GB) return warning(room, 'Free some space: Postgres stops when its disk is full.');
  const isOpen = process.platform !== 'win32' && (statSync(dataDir).mode & 0o022) !== 0;
  return isOpen ? warning(`Other users can write to ${dataDir}.`, `Run: chmod 700 ${dataDir}`) : ok(room);
}

export async function checkDatabase(): Promise<Verdict> {
  const pool = database().$client;
  const [stored, latest] = [await schemaVersion(pool), latestSchemaVersion()];
  if (stored > latest) return failed('A newer Pagetide has migrated it.', 'Upgrade this one.');
  if (stored === 0) return warning('It answers, and is empty.', 'Start `pagetide serve`, which sets it up.');
  if (stored < latest)
    return warning('Its schema is an older release’s.', 'Back it up; `pagetide serve` then migrates it.');
  const { rows } = await pool.query<{ version: string; size: string; used: number; allowed: number }>(
    `select split_part(current_setting('server_version'), ' ', 1) as version,
       pg_size_pretty(pg_database_size(current_database())) as size, current_setting('max_connections')::int as allowed,
       (select sum(numbackends)::int from pg_stat_database) as used`,
  );
  const { version, size, used, allowed } = rows[0]!;
  const state = `Postgres ${version}, ${size}, ${used} of ${allowed} connections in use.`;
  return used > allowed * 0.8 ? warning(state, 'Raise max_connections, or run fewer processes.') : ok(state);
}

export async function checkSecret(dataDir: string): Promise<Verdict> {
  if (await findSecret(dataDir)) return ok('It is the one that the database was last used with.');
  return failed(
    'It is not the one that the database was last used with, so stored credentials would not open.',
    'Give every process the same PAGETIDE_SECRET, or the --data-dir that holds the `secret` file.',
  );
}

export async function checkWorker(): Promise<Verdict> {
  if (!(await connectedRoles()).includes('worker'))
    return failed('None is running, so jobs wait.', 'Start `pagetide serve`, or `pagetide worker` on DATABASE_URL.');
  const { rows } = await database().$client.query<{ overdue: number }>(
    `select count(*)::int as overdue from pgboss.job
     where name = any($1) and state < 'active' and start_after < now() - make_interval(mins => $2)`,
    [jobKinds, OVERDUE_MINUTES],
  );
  const { overdue } = rows[0]!;
  if (overdue === 0) return ok('It is running, and keeps up.');
  return warning(
    `${plural(overdue, 'job')} waited over ${OVERDUE_MINUTES} minutes.`,
    'Read the worker’s log, or add workers.',
  );
}

/** `recorded` is where the last server to start could be reached. */
export async function checkAddress(recorded: string | null): Promise<Verdict> {
  const address = settings().PAGETIDE_URL ?? recorded;
  if (!address) return warning('None is known yet.', 'Start `pagetide serve`, or set PAGETIDE_URL.');
  const { origin, protocol, hostname } = new URL(address);
  const fix = 'Start `pagetide serve`, and see that PAGETIDE_URL, its DNS and the proxy lead to it.';
  let response: Response;
  try {
    response = await fetch(`${origin}/api/health`, { redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
  } catch (error) {
    const { code = 'no answer' } = ((error as Error).cause ?? {}) as { code?: string };
    return failed(
      `${origin} cannot be reached (${code}).`,
      /CERT|TLS|SSL/.test(code) ? 'Mend its HTTPS certificate.' : fix,
    );
  }
  const health = (await response.json().catch(() => null)) as { status?: string } | null;
  if (response.headers.has('location')) return failed(`${origin} redirects.`, 'Set PAGETIDE_URL to where it leads.');
  if (health?.status === 'unavailable')
    return failed(`${origin} cannot reach its database.`, 'Read that server’s log.');
  if (health?.status !== 'ok') return failed(`What answers at ${origin} is not Pagetide (${response.status}).`, fix);
  if (recorded && recorded !== origin)
    return warning(`The last server to start gives its links as ${recorded}.`, 'Give every process this PAGETIDE_URL.');
  if (protocol === 'http:' && !/^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname))
    return warning(`${origin} is not encrypted.`, 'Put an HTTPS proxy in front: see docs/deploy.md.');
  return ok(`${origin} answers.`);
}
