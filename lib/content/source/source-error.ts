import { AppError } from '@/lib/platform/errors';

/** Names the file, the line and what the parser found there. */
export function sourceError(what: string, line: number | undefined, reason: string): AppError {
  const cause = reason.split('\n')[0]!.replace(/[.:\s]+$/, '');
  return new AppError('bad_input', `${what} could not be parsed${line ? ` at line ${line}` : ''}: ${cause}.`, { line });
}

/** In lower case, without the dot. Empty where there is none. */
export function extensionOf(filePath: string): string {
  return /\.(\w+)$/.exec(filePath)?.[1]?.toLowerCase() ?? '';
}

/** Without a byte order mark, and with one kind of line ending. */
export function plainLines(fileContent: string): string {
  return fileContent.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}
