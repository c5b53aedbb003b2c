import { createContext, Script } from 'node:vm';
import { AppError } from '@/lib/platform/errors';

const MAX_SECONDS = 10;

const context = createContext({ parse: null });
const call = new Script('parse()');

/**
 * Parsers take quadratic time on contrived input, and a timer cannot interrupt them; the vm module's watchdog can.
 * Only our own `parse` runs here, never the text that it reads.
 */
export function parseInTime<Parsed>(what: string, parse: () => Parsed, seconds = MAX_SECONDS): Parsed {
  context.parse = parse;
  try {
    return call.runInContext(context, { timeout: seconds * 1000, displayErrors: false }) as Parsed;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
      throw new AppError('too_large', `${what} could not be parsed within ${seconds} seconds.`);
    if (error instanceof RangeError) throw new AppError('bad_input', `${what} is nested too deeply to be parsed.`);
    throw error;
  } finally {
    context.parse = null;
  }
}
