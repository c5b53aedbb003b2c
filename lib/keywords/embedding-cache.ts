import { createHash } from 'node:crypto';
import { and, eq, sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { keywordEmbeddings } from '@/db/schema/keyword-runs';
import type { Site } from '@/db/schema/sites';
import { embeddingsSource } from '@/lib/services/embeddings';
import type { EmbeddingCache } from './embedder';

export function embeddingCache(site: Site): EmbeddingCache {
  const source = embeddingsSource();
  const hashOf = (text: string): string => createHash('sha256').update(`${source}\n${text}`).digest('base64url');
  return {
    async read(texts) {
      const textByHash = new Map(texts.map((text) => [hashOf(text), text]));
      const isWanted = sql`${keywordEmbeddings.hash} = any(${sql.param([...textByHash.keys()])}::text[])`;
      const rows = await database()
        .select()
        .from(keywordEmbeddings)
        .where(and(eq(keywordEmbeddings.siteId, site.id), isWanted));
      return new Map(rows.map(({ hash, vector }) => [textByHash.get(hash)!, vector]));
    },
    async write(vectors) {
      const rows = [...vectors].map(([text, vector]) => ({ siteId: site.id, hash: hashOf(text), vector }));
      await database().insert(keywordEmbeddings).values(rows).onConflictDoNothing();
    },
  };
}
