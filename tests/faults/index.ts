// npm run test:faults [-- --seed N]. docs/benchmarks.md says what it does. Linux only.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { buildIfStale } from '@/lib/operations/runtime/build';
import { query, startCluster, until } from './cluster';
import { differences, endState } from './end-state';
import { startOutside } from './outside';
import { planFaults } from './plan';
import { newSaboteur } from './saboteur';
import { newUser } from './user';
import { runWorkload } from './workload';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    minutes: { type: 'string', default: '20' },
    only: { type: 'string' },
    'no-build': { type: 'boolean' },
  },
});
if (!values['no-build']) await buildIfStale();
// This process has a queue client too, whose complaints during a restart would bury the account.
console.error = () => {};
const began = Date.now();
const say = (line) => console.log(`${String(Math.round((Date.now() - began) / 1000)).padStart(4)} s  ${line}`);

const rounds = Object.entries(planFaults(Number(values.seed))).filter(([name]) => name === (values.only ?? name));
const saboteur = newSaboteur(say);
const outside = await startOutside(saboteur.meddle);
const cluster = await startCluster({ size: 2, env: outside.env });
const openJobs = () => query(`select kind, status, message from jobs where status not in ('done', 'failed')`);

async function runRound(name, faults) {
  await cluster.ready();
  say(`Round “${name}”, ${faults.length} faults`);
  const run = { urls: cluster.urls, outside, user: await newUser(`${name}@example.com`, cluster.urls, say) };
  const sites = await saboteur.under(faults, cluster, () => runWorkload(run, saboteur.duringRead));
  await until(async () => (await openJobs()).length === 0, 500);
  return endState(run, sites);
}

async function findProblems() {
  const clean = await runRound('clean', []);
  const empty = Object.keys(clean).filter(
    (subject) => (clean[subject].length === 0) !== (subject === 'unfinishedJobs'),
  );
  const problems = empty.map((subject) => `The clean run has ${clean[subject].length} ${subject}.`);
  for (const [name, faults] of rounds) {
    const found = differences(clean, await runRound(name, faults));
    say(`${Object.values(clean).flat().length} records compared: ${found.join('\n') || 'all equal the clean run’s'}`);
    if (found.length > 0) problems.push(`Round “${name}” ended in another state than the clean run.`);
    for (const fault of faults.filter((planned) => !saboteur.struck.includes(planned)))
      problems.push(`A fault never met work: ${fault.kind}, ${fault.name}.`);
  }
  if ([...cluster.webs, ...cluster.workers].some(({ crashes }) => crashes > 0)) problems.push('A process crashed.');
  return problems;
}

const problems = await Promise.race([
  findProblems().catch((error) => [error.stack]),
  sleep(Number(values.minutes) * 60_000).then(async () => [`Stuck: ${JSON.stringify(await openJobs().catch(String))}`]),
  ...['SIGINT', 'SIGTERM'].map((signal) => once(process, signal).then(() => ['Interrupted.'])),
]);
for (const [kind, faults] of Map.groupBy(saboteur.struck, (fault) => fault.kind))
  console.log(`${String(faults.length).padStart(3)} × ${kind}`);
say(
  `Seed ${values.seed}, ${saboteur.struck.length} faults: ${problems.join('\n') || 'nothing lost, doubled or stuck.'}`,
);
if (problems.length > 0) console.log(`The processes’ output is in ${cluster.logFile}`);
await cluster.stop({ keepLog: problems.length > 0 });
process.exit(problems.length > 0 ? 1 : 0);
