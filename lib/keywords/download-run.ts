import { Readable } from 'node:stream';
import { z } from 'zod';
import type { GroupWithKeywords } from './pure/plan/build-plan';
import type { PlannedTopic } from './pure/plan/types';
import { siteVerb } from '@/lib/platform/verb';
import { csvStream, type CsvCell } from '@/lib/platform/csv';
import { zipDownload, type Download } from '@/lib/traffic/downloads/download';
import { findRun, type KeywordRun } from './find-run';
import { eachGroup, type GroupFilter } from './list-groups';
import { writeRecommendations } from './recommendations';

type Members = Record<string, () => Readable>;

function csvFiles(run: KeywordRun, protocol: string): Members {
  const address = (url?: string | null): CsvCell => url && `${protocol}//${url}`;
  const topicOf = ({ topicId }: GroupWithKeywords): string => run.topics[topicId - 1]!.name;
  const file =
    (filter: GroupFilter, header: string, rowsOf: (group: GroupWithKeywords) => CsvCell[][]) => (): Readable => {
      async function* rows(): AsyncGenerator<CsvCell[]> {
        for await (const group of eachGroup(run.id, filter)) {
          for (const cells of rowsOf(group)) yield [group.id, group.name, topicOf(group), ...cells];
        }
      }
      return csvStream(`group_id group topic ${header}`.split(' '), rows());
    };
  const totalsHeader = 'keywords volume clicks impressions position';
  const totals = (of: GroupWithKeywords | PlannedTopic): CsvCell[] => [
    of.keywordCount,
    of.volume,
    of.clicks,
    of.impressions,
    of.position,
  ];

  return {
    'clustered_keywords.csv': file(
      {},
      'keyword intent intent_source volume difficulty clicks impressions position url url_confidence',
      ({ keywords }) =>
        keywords.map((row) => [
          row.keyword,
          row.intent,
          row.intentSource,
          row.volume,
          row.difficulty,
          row.clicks,
          row.impressions,
          row.position,
          address(row.url),
          row.confidence ?? null,
        ]),
    ),
    'cluster_summary.csv': () =>
      csvStream(
        `topic_id topic groups ${totalsHeader} strong weak gaps top_url`.split(' '),
        run.topics.map((topic) => [
          topic.id,
          topic.name,
          topic.groupCount,
          ...totals(topic),
          topic.mapped.strong,
          topic.mapped.weak,
          topic.mapped.gap,
          address(topic.pages[0]?.url),
        ]),
      ),
    'page_map.csv': file({}, `url mapping basis reason decision intent ${totalsHeader}`, (group) => [
      [address(group.url), group.mapping, group.basis, group.reason, group.decision, group.intent, ...totals(group)],
    ]),
    'gap_report.csv': file(
      { mapping: 'gap' },
      `decision intent difficulty estimated_clicks ${totalsHeader}`,
      (group) => [[group.decision, group.intent, group.difficulty, group.estimatedClicks, ...totals(group)]],
    ),
    'cannibalization_report.csv': file(
      { conflict: 'true' },
      'url role overlap remedy basis clicks impressions position',
      ({ conflict }) =>
        conflict!.pages.map((page, rank) => [
          address(page.url),
          rank === 0 ? 'keep' : 'competing',
          page.overlap,
          conflict!.remedy,
          conflict!.basis,
          page.clicks,
          page.impressions,
          page.position,
        ]),
    ),
  };
}

export const downloadKeywordRun = siteVerb({
  access: 'read',
  input: z.object({ runId: z.string() }),
  async run({ runId }, { site }): Promise<Download> {
    const run = await findRun(site, runId);
    const textFile = (text: string) => (): Readable => Readable.from([Buffer.from(text)], { objectMode: false });
    const files = {
      ...csvFiles(run, new URL(site.url).protocol),
      'recommendations.md': textFile(await writeRecommendations(site.name, run)),
    };
    const slug = site.host.replace(/[^a-z\d]+/g, '-');
    const handoff = {
      slug,
      method: run.method,
      clusterCount: run.counts.topics,
      groupCount: run.counts.groups,
      files: Object.keys(files),
      createdAt: run.createdAt,
    };
    return zipDownload(`${slug}-keywords-${run.createdAt.slice(0, 10)}.zip`, {
      ...files,
      'handoff.json': textFile(JSON.stringify(handoff, null, 2)),
    });
  },
});
