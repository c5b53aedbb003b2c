import { isatty } from 'node:tty';
import { format } from 'node:util';
import pino, { type Logger } from 'pino';
import { prettyFactory } from 'pino-pretty';
import { logContext } from './log-context';
import { redact } from './redact';

export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

/** Flat, so that no object brings its headers or tokens along. */
export type LogFields = Record<string, string | number | undefined>;

const shared = globalThis as { pagetideWriteLog?: (line: string) => void };
const loggers = new Map<string, Logger>();

function createLogger(level: string, isPretty: boolean): Logger {
  const pretty = prettyFactory({ colorize: isatty(2), ignore: 'pid', singleLine: true, errorProps: '' });
  const write = (line: string): void =>
    (shared.pagetideWriteLog ?? console.error)((isPretty ? pretty(line) : line).trimEnd());
  return pino(
    {
      level: Object.hasOwn(pino.levels.values, level) ? level : 'info',
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (name) => ({ level: name }) },
    },
    { write },
  );
}

// Not from `settings()`, whose own refusal must be loggable.
function logger(): Logger {
  const level = process.env.PAGETIDE_LOG_LEVEL?.trim() ?? '';
  const form = process.env.PAGETIDE_LOG_FORMAT?.trim() ?? '';
  const key = `${level} ${form}`;
  if (!loggers.has(key)) loggers.set(key, createLogger(level, form ? form === 'pretty' : isatty(2)));
  return loggers.get(key)!;
}

/** One line on standard error, with the ids of the request or job that is running. */
export function log(level: LogLevel, message: string, fields: LogFields = {}): void {
  const chosen = logger();
  if (!chosen.isLevelEnabled(level)) return;
  const safe = Object.entries(fields).map(([name, value]) => [name, typeof value === 'string' ? redact(value) : value]);
  chosen[level]({ ...logContext.getStore(), ...Object.fromEntries(safe) }, redact(message));
}

/** A wrapper's own message may list a query's parameters or a request's headers. */
function innermost(error: Error): Error {
  return error.cause instanceof Error ? innermost(error.cause) : error;
}

export function logError(context: string, error: unknown): void {
  if (!(error instanceof Error)) return log('error', `${context}: ${String(error)}`);
  const { message, stack } = innermost(error);
  log('error', `${context}: ${message}`, { stack });
}

/** Sends what Next.js and other libraries complain of through the log, and so through its redaction. */
export function captureConsole(): void {
  shared.pagetideWriteLog = (line) => void process.stderr.write(`${line}\n`);
  for (const level of ['warn', 'error'] as const) {
    console[level] = (...parts: unknown[]) => {
      const cause = parts.filter((part) => part instanceof Error).map(innermost)[0];
      const message = format(...parts.map((part) => (part instanceof Error ? innermost(part).message : part)));
      log(level, message.trim(), { stack: cause?.stack });
    };
  }
}
