import { createInterface } from 'node:readline/promises';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { plural } from '@/lib/analysis/format';
import { OperatorError } from '@/lib/platform/operator-error';
import { examine } from '@/lib/operations/doctor/examine';
import { spending, type LiveOptions } from '@/lib/operations/doctor/live/trials';
import { requireEmail } from '../email-flag';
import { textTable } from '../text-table';

const options = {
  json: { type: 'boolean' },
  'data-dir': { type: 'string' },
  live: { type: 'boolean' },
  email: { type: 'string' },
  site: { type: 'string' },
} as const;

function liveOptions({
  live,
  email,
  site,
}: {
  live?: boolean;
  email?: string;
  site?: string;
}): LiveOptions | undefined {
  if (!live) {
    if ((email ?? site) !== undefined) throw new OperatorError('--email and --site go with --live.');
    return undefined;
  }
  if (site !== undefined && !z.guid().safeParse(site).success)
    throw new OperatorError('--site must be a site’s id, as in the address of its pages.');
  return { email: email === undefined ? undefined : requireEmail(email), siteId: site };
}

/** A person at a terminal may still say no. A script has agreed by passing the flag. */
async function announce(live: LiveOptions): Promise<void> {
  console.error(['This will make real calls:', ...spending(live).map((line) => `  ${line}`), ''].join('\n'));
  if (!process.stdin.isTTY || !process.stderr.isTTY) return;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question('Go on? [Y/n] ').catch(() => 'no');
  terminal.close();
  if (!/^(y|yes)?$/i.test(answer.trim())) throw new OperatorError('Stopped. Nothing was spent.');
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options });
  const live = liveOptions(values);
  if (live) await announce(live);
  const checks = await examine(values['data-dir'], live);
  const grid = checks.flatMap(({ status, name, message, fix }) => [
    [status, name, message],
    ...(fix ? [['', '', `→ ${fix}`]] : []),
  ]);
  console.log(values.json ? JSON.stringify({ checks }, null, 2) : textTable(grid, 3).join('\n'));
  const failed = checks.filter(({ status }) => status === 'failed');
  if (failed.length > 0) throw new OperatorError(`${plural(failed.length, 'check')} failed.`);
}
