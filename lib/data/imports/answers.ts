import { z } from 'zod';
import { providers, searchTypes } from '@/lib/analysis/slices';
import { checkRange, isoDate, rangeFields, text } from '@/lib/platform/input';
import { fields } from '@/lib/data/reader/fields';
import { isKnownEncoding } from '@/lib/data/reader/files/encoding';

/** What a user may say about their files, with the upload or when asked. */
export const answersSchema = z
  .object({
    ...rangeFields,
    compareStart: isoDate.optional(),
    compareEnd: isoDate.optional(),
    dateOrder: z.enum(['dmy', 'mdy'], 'must be dmy or mdy').optional(),
    encoding: text(40).refine(isKnownEncoding, 'must name a code page, such as windows-1252 or shift_jis').optional(),
    provider: z.enum(providers, `must be one of ${providers.join(', ')}`).optional(),
    searchType: z.enum(searchTypes, `must be one of ${searchTypes.join(', ')}`).optional(),
    allowOtherDomain: z.union([z.boolean(), z.stringbool()], 'must be true or false').optional(),
    columns: z
      .record(
        text(1000),
        z.array(z.enum(fields, 'must be null or a column meaning, such as page or clicks').nullable()).max(500),
        'must be JSON such as {"report.csv": ["page", null, "clicks"]}',
      )
      .optional(),
  })
  .superRefine((answers, context) => {
    checkRange(answers, context);
    checkRange({ start: answers.compareStart, end: answers.compareEnd }, context);
  });

export type Answers = z.output<typeof answersSchema>;
