import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { periodChoices, type PeriodChoice } from '@/lib/analysis/period-choices';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { prepared } from '@/lib/data/facts/prepared';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';

/** Every screen with a date picker asks, and the answer changes only with the data. */
const preparedChoices = prepared<PeriodChoice[]>('period choices');

const loadChoices = async (site: Site): Promise<PeriodChoice[]> => periodChoices(await loadSlices(database(), site));

export async function preparePeriods(site: Site): Promise<void> {
  await preparedChoices.store(site, await loadChoices(site));
}

/** The periods that the stored data can answer for: the last days, months and quarters, and every imported one. */
export const listPeriods = siteVerb({
  access: 'read',
  input: z.object(listFields(50)),
  async run(input, { site }): Promise<List<PeriodChoice>> {
    const choices = (await preparedChoices.load(site)) ?? (await loadChoices(site));
    return sliceList(choices, input);
  },
});
