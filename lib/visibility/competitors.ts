import { and, eq, sql } from 'drizzle-orm';
import { parse } from 'tldts';
import { domainToUnicode } from 'node:url';
import { z } from 'zod';
import { database, transaction, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityCompetitors as competitors, type Competitor } from '@/db/schema/visibility';
import { isWithin } from '@/lib/traffic/pure/citations';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf, requiredText, text } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { siteFields } from '@/lib/accounts/sites/site-input';
import { loadCompetitors } from './answers/reader';
import { refreshReadings } from './answers/reread';
import { lockProject, textKey } from './project';
import { aliasList } from './update-project';

export interface CompetitorView extends Pick<Competitor, 'id' | 'name' | 'aliases'> {
  website: string;
}

const MAX_COMPETITORS = 30;

const toView = ({ id, name, host, aliases }: Competitor): CompetitorView => ({ id, name, website: host, aliases });

const isThis = (site: Site, id: string) =>
  and(eq(competitors.siteId, site.id), eq(competitors.id, idOf('Competitor', id)));

export async function activeCompetitors(db: Database, site: Site): Promise<Competitor[]> {
  return (await loadCompetitors(db, site)).filter(({ removedAt }) => !removedAt);
}

/** "Trail Forge" for shop.trail-forge.co.uk. */
function nameFromHost(host: string): string {
  const label = domainToUnicode(parse(host, { allowPrivateDomains: true }).domainWithoutSuffix ?? '') || host;
  if (label.length <= 2) return label.toUpperCase();
  return label.replaceAll('-', ' ').replace(/(?<=^| )./gu, (letter) => letter.toUpperCase());
}

/** Two brands of one name could never be told apart in an answer. */
function checkName(name: string, site: Site, others: Competitor[]): void {
  if ([site, ...others].some((other) => textKey(other.name) === textKey(name))) {
    throw new AppError(
      'bad_input',
      `“${name}” is already the name of your brand or of a competitor. Give another name.`,
    );
  }
}

export const listCompetitors = siteVerb({
  access: 'read',
  input: z.object(listFields()),
  run: async (input, { site }): Promise<List<CompetitorView>> =>
    sliceList((await activeCompetitors(database(), site)).map(toView), input),
});

/** Stored answers are read again, so it has a history at once. Adding a removed one brings it back. */
export const addCompetitor = siteVerb({
  access: 'write',
  audit: ({ website }) => `Added the competitor ${website.host}`,
  input: z.object({ website: siteFields.url, name: text(100).nullish(), aliases: aliasList.optional() }),
  async run({ website: { host }, aliases, ...input }, { site }): Promise<CompetitorView> {
    if (isWithin(host, site.host)) throw new AppError('bad_input', `${host} is your own site.`);
    const added = await transaction(async (tx) => {
      await lockProject(tx, site);
      const all = await loadCompetitors(tx, site);
      const active = all.filter(({ removedAt }) => !removedAt);
      const earlier = all.find((other) => other.host === host);
      if (earlier && !earlier.removedAt) throw new AppError('bad_input', `${host} is already a competitor.`);
      if (active.length >= MAX_COMPETITORS) {
        throw new AppError('bad_input', `A site may have at most ${MAX_COMPETITORS} competitors.`);
      }
      const name = input.name || (earlier?.name ?? nameFromHost(host));
      checkName(name, site, active);
      const fields = { name, aliases: aliases ?? earlier?.aliases ?? [], removedAt: null };
      const [row] = await tx
        .insert(competitors)
        .values({ siteId: site.id, host, ...fields })
        .onConflictDoUpdate({ target: [competitors.siteId, competitors.host], set: fields })
        .returning();
      return row!;
    });
    await refreshReadings(site);
    return toView(added);
  },
});

export const updateCompetitor = siteVerb({
  access: 'write',
  audit: 'Changed a competitor',
  input: z.object({ competitorId: z.string(), name: requiredText(100).optional(), aliases: aliasList.optional() }),
  async run({ competitorId, ...change }, { site }): Promise<CompetitorView> {
    const updated = await transaction(async (tx) => {
      await lockProject(tx, site);
      const [saved] = await tx.select().from(competitors).where(isThis(site, competitorId));
      if (!saved) throw notFound('Competitor');
      const { name = saved.name, aliases = saved.aliases } = change;
      checkName(
        name,
        site,
        (await activeCompetitors(tx, site)).filter(({ id }) => id !== saved.id),
      );
      await tx.update(competitors).set({ name, aliases }).where(isThis(site, competitorId));
      return { ...saved, name, aliases };
    });
    await refreshReadings(site);
    return toView(updated);
  },
});

/** Answers stored until now keep its mentions; later ones are not read for it. */
export const removeCompetitor = siteVerb({
  access: 'write',
  input: z.object({ competitorId: z.string() }),
  async run({ competitorId }, { site, auditAs }): Promise<void> {
    const [removed] = await database()
      .update(competitors)
      .set({ removedAt: sql`coalesce(${competitors.removedAt}, now())` })
      .where(isThis(site, competitorId))
      .returning();
    if (!removed) throw notFound('Competitor');
    auditAs(`Removed the competitor ${removed.host}`);
    await refreshReadings(site);
  },
});
