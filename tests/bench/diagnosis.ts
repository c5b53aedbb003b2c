// How often a planted cause comes first, through Postgres and REST, and how often a lift's interval covers the truth.
import { closeDatabase } from '@/db/connection';
import { plantedCauses, writePlantedSite } from '../traffic/diagnosis/planted-site';
import { coverage } from '../traffic/diagnosis/simulated-lifts';
import { newSite } from '../support/accounts';
import startPostgres from '../support/postgres-server';

const RUNS = 40;
const LIFT_RUNS = 4000;

const stopPostgres = await startPostgres({ provide: () => {} });
try {
  for (const cause of [...plantedCauses, null]) {
    const answers = [];
    for (let seed = 101; seed < 101 + RUNS; seed++) {
      const { api, path, write } = await newSite();
      await writePlantedSite(write, cause, seed);
      answers.push((await api.get(`${path}/diagnosis`)).primaryCause);
    }
    const wrong = answers.filter((answer) => answer !== cause);
    console.log(`${cause ?? 'nothing planted'}: ${RUNS - wrong.length} of ${RUNS}`, ...wrong.map(String));
  }
} finally {
  await closeDatabase();
  await stopPostgres();
}

for (const [name, options] of Object.entries({
  'no effect': {},
  'no effect, changed pages move together': { together: 0.12 },
  '+30%': { effect: 0.3 },
})) {
  console.log(`95% interval, ${name}: covers the truth in ${(100 * coverage(LIFT_RUNS, options)).toFixed(1)}%`);
}
