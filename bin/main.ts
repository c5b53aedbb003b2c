import { existsSync } from 'node:fs';
import { AppError } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { OperatorError } from '@/lib/platform/operator-error';

interface Command {
  usage: string;
  summary: string;
  /** Loaded on demand, so that a quick command does not wait for the others' dependencies. */
  load: () => Promise<{ run: (args: string[]) => Promise<void> }>;
}

const commands: Record<string, Command> = {
  serve: {
    usage: 'serve [--port N] [--host H] [--data-dir D] [--no-worker] [--dev]',
    summary: 'Start the database, the web app and a worker',
    load: () => import('./commands/serve'),
  },
  worker: {
    usage: 'worker [--data-dir D]',
    summary: 'Start a worker alone, on DATABASE_URL',
    load: () => import('./commands/worker'),
  },
  build: {
    usage: 'build [--data-dir D]',
    summary: 'Build the web app now, so that `serve` starts at once',
    load: () => import('./commands/build'),
  },
  doctor: {
    usage: 'doctor [--live [--email E] [--site ID]] [--json] [--data-dir D]',
    summary: 'Check the installation and each configured service, and say what to fix. --live makes real calls',
    load: () => import('./commands/doctor'),
  },
  backup: {
    usage: 'backup [FILE] [--replace] [--data-dir D]',
    summary: 'Write all data to a zip file, or with - to standard output; works while serving',
    load: () => import('./commands/backup'),
  },
  restore: {
    usage: 'restore FILE [--replace] [--data-dir D]',
    summary: 'Load a backup, all or nothing',
    load: () => import('./commands/restore'),
  },
  login: {
    usage: 'login --email E [--data-dir D]',
    summary: 'Print a one-time sign-in link',
    load: () => import('./commands/login'),
  },
  key: {
    usage: 'key create --email E [--name N] [--read-only] [--workspace ID] [--data-dir D]',
    summary: 'Print a new API key',
    load: () => import('./commands/key'),
  },
  mcp: {
    usage: 'mcp [--site S] [--toolsets A,B]',
    summary: 'Speak MCP over stdio, bridged to PAGETIDE_URL with PAGETIDE_API_KEY',
    load: () => import('./commands/mcp'),
  },
  keywords: {
    usage: 'keywords FILE [--json] [--clusters N] [--method M] [--language L] [--column N]',
    summary: 'Sort a file of keywords into groups and topics',
    load: () => import('./commands/keywords'),
  },
  inspect: {
    usage: 'inspect FILE… [--json] [--date-order dmy|mdy] [--encoding E]',
    summary: 'Say what exported files hold, without storing them',
    load: () => import('./commands/inspect'),
  },
  anomalies: {
    usage: 'anomalies FILE… [--json] [--country CC] [--date-order dmy|mdy] [--encoding E]',
    summary: 'Find drops, spikes and lasting shifts in daily figures',
    load: () => import('./commands/anomalies'),
  },
};

function help(shown: Command[]): string {
  return shown.map(({ usage, summary }) => `  pagetide ${usage}\n      ${summary}`).join('\n');
}

async function main([name = '--help', ...args]: string[]): Promise<void> {
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (['help', '--help', '-h'].includes(name)) return console.log(`Usage:\n${help(Object.values(commands))}`);
  if (!command)
    throw new OperatorError(`There is no command "${name}". The commands are:\n${help(Object.values(commands))}`);
  if (args.includes('--help') || args.includes('-h')) return console.log(`Usage:\n${help([command])}`);
  if (existsSync('.env')) process.loadEnvFile('.env');
  await (await command.load()).run(args);
}

function isExpected(error: unknown): error is Error {
  const isBadFlag = error instanceof TypeError && 'code' in error && String(error.code).startsWith('ERR_PARSE_ARGS');
  return isBadFlag || error instanceof OperatorError || error instanceof AppError;
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (isExpected(error)) console.error(error.message);
  else logError('Pagetide failed', error);
  process.exitCode = 1;
}
