import { z } from 'zod';
import { addDays } from '@/lib/analysis/periods';
import { webAddress } from '@/lib/traffic/pure/citations';
import { today } from '@/lib/platform/clock';
import { isoDate, requiredText, text } from '@/lib/platform/input';
import { categoryField, promptContent, topicName } from '../prompts/store-prompts';

export const MAX_ANSWER_LENGTH = 100_000;

export const engineField = requiredText(40).transform((name) => name.toLowerCase().replace(/\s+/g, ' '));

const citation = z.preprocess(
  (given) => (typeof given === 'string' ? { url: given } : given),
  z.object(
    {
      url: requiredText(2000).refine(
        (url) => webAddress(url) !== null,
        'must be a web address like https://example.com/page',
      ),
      title: text(1000).nullable().default(null),
    },
    'must be a web address, or an object with its url',
  ),
);

/** An answer got elsewhere. `topic` and `category` matter only for a prompt that is new. */
export const pastedAnswer = z.object({
  prompt: promptContent,
  engine: engineField,
  text: requiredText(MAX_ANSWER_LENGTH),
  citations: z.array(citation, 'must be a list of web addresses').max(100, 'may hold at most 100 addresses').nullish(),
  model: text(100).nullish(),
  // East of Greenwich it is already tomorrow.
  date: isoDate.refine((date) => date <= addDays(today(), 1), 'must not lie in the future').nullish(),
  topic: topicName.nullish(),
  category: categoryField.nullish(),
});

export type PastedAnswer = z.output<typeof pastedAnswer>;
