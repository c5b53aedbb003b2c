import { database } from '@/db/connection';
import { latestSchemaVersion, schemaVersion } from '@/db/migrate';
import { settings } from '@/lib/platform/settings';
import { redact } from '@/lib/platform/redact';
import { dataDirPath } from '@/lib/operations/runtime/data-dir';
import { hasDatabase, recordedAddress, withDatabase } from '@/lib/operations/runtime/open-installation';
import { failed, warning, type Check, type Checks } from './check';
import { checkAddress, checkDatabase, checkDataDir, checkSecret, checkWorker } from './installation-checks';
import { googleTrials, serviceTrials, untriedReports, type LiveOptions } from './live/trials';
import { checkEmbeddings, checkModel } from './model-checks';
import { checkGoogle, checkMail } from './service-checks';
import { checkStripe } from './stripe-checks';

const services: Checks = {
  Email: checkMail,
  Google: checkGoogle,
  Claude: () => checkModel('ANTHROPIC'),
  OpenAI: () => checkModel('OPENAI'),
  Perplexity: () => checkModel('PERPLEXITY'),
  Gemini: () => checkModel('GEMINI'),
  Embeddings: checkEmbeddings,
  Stripe: checkStripe,
};

function failure(name: string, error: unknown, fix: string): Check {
  return { name, ...failed(redact((error as Error).message).replaceAll('\n', ' '), fix) };
}

function runAll(checks: Checks): Promise<Check[]> {
  return Promise.all(
    Object.entries(checks).map(async ([name, check]) => {
      try {
        return { name, ...(await check()) };
      } catch (error) {
        return failure(name, error, 'Mend that, and run `pagetide doctor` again.');
      }
    }),
  );
}

interface DatabaseFindings {
  checks: Check[];
  address: string | null;
  /** The live reports, which need the stored connections. */
  reports?: Check[];
}

async function examineDatabase(dataDir: string, live?: LiveOptions): Promise<DatabaseFindings> {
  if (!hasDatabase(dataDir)) {
    const verdict = warning('There is none yet.', 'Start `pagetide serve`, or set DATABASE_URL.');
    return { checks: [{ name: 'Database', ...verdict }], address: null };
  }
  const fix = settings().DATABASE_URL
    ? 'See that Postgres is running, and check the host, user, password and name in DATABASE_URL.'
    : 'Read postgres.log in the data directory.';
  return withDatabase(dataDir, async () => {
    const isCurrent = (await schemaVersion(database().$client)) >= latestSchemaVersion();
    const inside = isCurrent && { Secret: () => checkSecret(dataDir), Worker: checkWorker };
    const checks = await runAll({ Database: checkDatabase, ...inside });
    if (!isCurrent) return { checks, address: null };
    return {
      checks,
      address: await recordedAddress(),
      reports: live && (await runAll(await googleTrials(dataDir, live))),
    };
  }).catch((error: unknown) => ({ checks: [failure('Database', error, fix)], address: null }));
}

/** Looks at the installation and at each service. It migrates nothing, and only with `live` sends anything to anyone. */
export async function examine(givenDataDir?: string, live?: LiveOptions): Promise<Check[]> {
  try {
    settings();
  } catch (error) {
    return [failure('Settings', error, 'Correct that in the environment or in .env.')];
  }
  const dataDir = dataDirPath(givenDataDir);
  const folder = await runAll({ 'Data directory': () => checkDataDir(dataDir) });
  const { checks, address, reports } = await examineDatabase(dataDir, live);
  const outside = await runAll({ 'Public address': () => checkAddress(address), ...services });
  const trials = live ? [...(reports ?? (await runAll(untriedReports))), ...(await runAll(serviceTrials(live)))] : [];
  return [...folder, ...checks, ...outside, ...trials];
}
