import { iso31661 } from 'iso-3166/1.js';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { visibilityProjects } from '@/db/schema/visibility';
import { text } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { termList } from '@/lib/accounts/sites/site-input';
import { refreshReadings } from './answers/reread';
import { projectView, type ProjectView } from './get-project';
import { loadProject, lockProject, saveProject } from './project';
import { engineList, refuseSample, repeatsField } from './scans/plan-scan';

export const countryCodes = iso31661.map(({ alpha2 }) => alpha2);

const MAX_ALIASES = 20;
const languageNames = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** The language's English name, or undefined for a code that is none. */
export function languageName(code: string): string | undefined {
  return /^[a-z]{2,3}(?:-[a-z]{2}|-[a-z]{4})?$/i.test(code) ? languageNames.of(code) : undefined;
}

export const aliasList = termList.refine(
  (names) => names.length <= MAX_ALIASES,
  `may hold at most ${MAX_ALIASES} names`,
);

const fields = z.object({
  aliases: aliasList,
  country: text(20)
    .toUpperCase()
    .refine((code) => !code || countryCodes.includes(code), 'must be a two-letter country code, such as US or GB')
    .nullable()
    .transform((code) => code || null),
  language: text(20)
    .refine((code) => !code || languageName(code), 'must be a language code, such as en or pt-BR')
    .nullable()
    .transform((code) => code || null),
  focus: text(1000),
  disabledEngines: engineList,
  repeats: repeatsField,
  schedule: z.enum(visibilityProjects.schedule.enumValues, 'must be off, daily or weekly'),
});

/** Changes only the fields sent. A new schedule's first scan starts within minutes. */
export const updateProject = siteVerb({
  access: 'write',
  audit: 'Changed the AI visibility settings',
  input: fields.partial(),
  async run(change, { site }): Promise<ProjectView> {
    if (change.schedule && change.schedule !== 'off') refuseSample(site);
    const given = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
    await transaction(async (tx) => {
      await lockProject(tx, site);
      const saved = await loadProject(tx, site);
      const { schedule = saved.schedule } = change;
      const restart = { nextScanAt: schedule === 'off' ? null : new Date(), scheduleProblem: null };
      await saveProject(tx, { ...saved, ...given, ...(schedule !== saved.schedule && restart) });
    });
    if (change.aliases) await refreshReadings(site);
    return projectView(site);
  },
});
