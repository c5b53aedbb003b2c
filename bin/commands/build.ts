import { parseArgs } from 'node:util';
import { buildIfStale } from '@/lib/operations/runtime/build';

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { 'data-dir': { type: 'string' } } });
  console.log(`The web app is built in ${await buildIfStale({ dataDir: values['data-dir'] })}`);
}
