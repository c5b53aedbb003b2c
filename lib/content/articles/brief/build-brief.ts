import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { inferIntent } from '@/lib/keywords/pure/intent';
import { demandOf } from '@/lib/keywords/pure/keyword';
import { indexPages } from '@/lib/keywords/pure/plan/page-index';
import { readPhrases } from '@/lib/analysis/text/read-phrases';
import type { Note } from '@/lib/analysis/notes';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { loadDictionary } from '@/lib/keywords/dictionary';
import { languageFinder } from '@/lib/analysis/text/languages';
import { searchWindows } from '@/lib/keywords/load-inputs';
import type { Brief, BriefRequest } from './brief';
import { chooseLinks, pagesMatching } from './choose-links';
import { rivalArticles, rivalPages } from './find-rivals';
import { latestRun, leadingGroups, loadSearches, searchTextOf, topicOf } from './load-demand';
import { loadSitePages } from './site-pages';

const limits = { keywords: 20, neighbours: 8 };

const notes = {
  noGroup: {
    code: 'no_keyword_group',
    message: 'No group of the keyword plan holds this keyword, so the brief has only searches that contain its words.',
  },
  noPages: {
    code: 'no_pages',
    message:
      'No pages of the site are known, so there are no links to suggest and none to warn of. Run an audit or connect Google.',
  },
  noCluster: {
    code: 'unknown_cluster',
    message: 'The site has no cluster of this name, so it serves only as a label.',
  },
} satisfies Record<string, Note>;

/** From the site's own data alone: no model is asked. */
export async function buildBrief(site: Site, { cluster: clusterName, ...request }: BriefRequest): Promise<Brief> {
  const db = database();
  const { focusKeyword, topic } = request;
  const [windows, run, dictionary] = [
    await searchWindows(db, site),
    await latestRun(site),
    await loadDictionary(db, site),
  ];
  const { pages, urlById } = await loadSitePages(db, site, windows.searchPages?.slices);
  const search = searchTextOf(focusKeyword);
  const searches = await loadSearches(db, site, windows, search, urlById);
  const groups = run
    ? [...(await leadingGroups(run, { search: focusKeyword })), ...(await leadingGroups(run, { search }))]
    : [];

  const language = languageFinder(dictionary.language ?? run?.language);
  const reading = readPhrases([focusKeyword, topic, ...searches.map(({ text }) => text)], language, dictionary);
  const [focus, subject] = [reading.phrases[0]!.terms, reading.phrases[1]!.terms];
  const holdsFocus = (text: string): boolean => focus.every((term) => reading.read(text).terms.includes(term));
  const isSameSearch = (text: string): boolean => holdsFocus(text) && reading.read(text).terms.length === focus.length;
  const group = groups.find(({ keywords }) => keywords.some(({ keyword }) => isSameSearch(keyword)));
  const related = searches
    .filter(({ text }) => holdsFocus(text))
    .map(({ text, ...figures }) => ({ keyword: text, ...figures }));
  const keywords = (group?.keywords ?? related).toSorted((a, b) => demandOf(b) - demandOf(a)).slice(0, limits.keywords);
  const neighbours = run && group ? await leadingGroups(run, { topic: group.topicId }, limits.neighbours + 1) : [];

  const cluster = (await loadClusters(db, site)).find(
    ({ id, name }) => id === clusterName || name.toLowerCase() === clusterName?.toLowerCase(),
  );
  const inCluster = pagesMatching(pages, cluster?.patterns ?? []);
  const findPages = indexPages(pages, reading);
  const texts = findPages(focus);
  const sharingAWord = focus.flatMap((term) => findPages([term]).slice(0, 2));
  const inTopic = run && group ? topicOf(run, group).pages : [];
  const rankings = [
    ...related.filter(({ keyword }) => isSameSearch(keyword)).flatMap((own) => own.rankings),
    ...(group?.pages ?? []),
  ];
  const earlier = await rivalArticles(db, site, isSameSearch);
  const rivals = rivalPages(site, focusKeyword, rankings, texts).filter(
    ({ url }) => !earlier.some((own) => own.url === url),
  );

  return {
    ...request,
    cluster: cluster?.name ?? (clusterName || null),
    intent: group?.intent ?? inferIntent(focusKeyword, { isBrand: false }),
    group: group?.name ?? null,
    keywords: keywords.map(({ keyword, volume, impressions, position }) => ({
      keyword,
      volume,
      impressions,
      position,
    })),
    neighbours: neighbours.flatMap(({ id, name }) => (id === group?.id ? [] : name)).slice(0, limits.neighbours),
    internalLinks: chooseLinks(site, pages, [texts, inCluster, inTopic, findPages(subject), sharingAWord]),
    site: { name: site.name, url: site.url, businessContext: site.businessContext, goals: site.goals },
    warnings: [...rivals, ...earlier],
    notes: [
      !group && notes.noGroup,
      pages.length === 0 && notes.noPages,
      clusterName && !cluster && notes.noCluster,
    ].flatMap((note) => note || []),
  };
}
