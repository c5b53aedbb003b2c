import { OperatorError } from '@/lib/platform/operator-error';
import { isKnownEncoding } from '@/lib/data/reader/files/encoding';
import type { ReadOptions } from '@/lib/data/reader/types';

/** The flags of every command that reads files. */
export const readFlags = {
  json: { type: 'boolean' },
  'date-order': { type: 'string' },
  encoding: { type: 'string' },
} as const;

export function readOptionsOf({
  'date-order': dateOrder,
  encoding,
}: {
  'date-order'?: string;
  encoding?: string;
}): ReadOptions {
  if (dateOrder !== undefined && dateOrder !== 'dmy' && dateOrder !== 'mdy') {
    throw new OperatorError('--date-order must be dmy or mdy.');
  }
  if (encoding !== undefined && !isKnownEncoding(encoding)) {
    throw new OperatorError('--encoding must name a code page, such as windows-1252 or shift_jis.');
  }
  return { dateOrder, encoding };
}
