import { listOf, plural } from '@/lib/analysis/format';
import { fold, splitWords } from '@/lib/analysis/text/words';
import { wordsOf } from '@/lib/traffic/pure/suggestions/slug-words';

/** What the answers to one prompt show. */
export interface PromptEvidence {
  brand: string;
  prompt: string;
  answers: number;
  mentions: number;
  negativeMentions: number;
  /** Null where no answer's sources are known. */
  citedAnswers: number | null;
  /** Those named more often than the brand. */
  rivalsAhead: string[];
  /** Other people's pages, most cited first. */
  sources: { url: string; domain: string; isCompetitor: boolean }[];
  /** The site's pages that are cited for it, or else that seem to be about it. */
  ownPages: string[];
}

type Level = 'low' | 'medium' | 'high';

export const actionKinds = ['publish', 'improve', 'outreach', 'reputation', 'maintain'] as const;

export interface DraftAction {
  kind: (typeof actionKinds)[number];
  title: string;
  detail: string;
  guide: string;
  priority: Level;
  effort: Level;
  impact: number;
  page: string | null;
}

const NAMED_SOURCES = 3;

/** Whether a prompt has most of the words in a page's address. */
export function isAbout(prompt: string, page: { spellings: string[] }): boolean {
  const stem = (word: string): string => word.replace(/(?<=.{3})e?s$|(?<=.{3})e$/, '');
  const asked = new Set(splitWords(prompt).map(stem));
  const words = [...wordsOf(page)]
    .map((word) => stem(fold(word)))
    .filter((word) => !/^(?:the|and|for|how|with|best|what)$/.test(word));
  return words.filter((word) => asked.has(word)).length > words.length / 2;
}

/** Other people's text, made inert in Markdown. */
const plain = (text: string): string => text.replace(/[\\`*_[\]<>#|!]/g, '\\$&').replace(/\s+/g, ' ');
const steps = (lines: (string | false)[]): string =>
  lines
    .filter(Boolean)
    .map((line, index) => `${index + 1}. ${line}`)
    .join('\n');

function standing({ brand, answers, mentions, rivalsAhead }: PromptEvidence): string {
  if (answers === 0) return 'This prompt has no recent answers, so scan it to see where you stand.';
  const ahead = rivalsAhead.length > 0 ? `, behind ${listOf(rivalsAhead.slice(0, NAMED_SOURCES))}` : '';
  return `${brand} is named in ${mentions} of ${plural(answers, 'answer')}${ahead}.`;
}

/** Impact is the share of answers still to win, times a rough chance that this kind of work wins them. */
export function actionsByRules(evidence: PromptEvidence): DraftAction[] {
  const { prompt, answers, mentions, negativeMentions, citedAnswers, sources, ownPages } = evidence;
  const quoted = `“${prompt.length > 90 ? `${prompt.slice(0, 89).toWellFormed()}…` : prompt}”`;
  const gap = answers > 0 ? 1 - mentions / answers : 0.5;
  const rated = (impact: number): Pick<DraftAction, 'impact' | 'priority'> => ({
    impact: Math.round(impact * 100) / 100,
    priority: impact >= 0.45 ? 'high' : impact >= 0.2 ? 'medium' : 'low',
  });
  const links = (pages: PromptEvidence['sources']): string =>
    listOf(pages.slice(0, NAMED_SOURCES).map(({ url }) => `<${url}>`));
  const study =
    sources.length > 0 &&
    `Read what the assistants cite now, and note what it answers that you do not: ${links(sources)}.`;
  const finish = [
    `Answer “${plain(prompt)}” in the first two sentences under a heading that asks it.`,
    'Add what can be quoted: prices, measurements, a comparison table and the date of the last check.',
    'Check that robots.txt lets in OAI-SearchBot, Claude-SearchBot and PerplexityBot.',
  ];
  const [page = null] = ownPages;
  const independent = sources.filter(({ isCompetitor }) => !isCompetitor);
  const drafts: DraftAction[] = [];

  if (page && (gap > 0.25 || citedAnswers === 0)) {
    const cited = citedAnswers === 0 ? ' No answer cites your site.' : '';
    const guide = steps([study, ...finish]);
    drafts.push({
      kind: 'improve',
      title: `Make ${page} the page to cite for ${quoted}`,
      detail: standing(evidence) + cited,
      guide,
      effort: 'medium',
      ...rated(0.15 + 0.55 * gap),
      page,
    });
  } else if (gap > 0.25) {
    const detail = `${standing(evidence)} No page of yours seems to be about it.`;
    const guide = steps([study, 'Write one page for this question, and link to it from related pages.', ...finish]);
    drafts.push({
      kind: 'publish',
      title: `Publish a page that answers ${quoted}`,
      detail,
      guide,
      effort: 'high',
      ...rated(0.6 * gap),
      page,
    });
  }
  if (gap > 0.25 && independent.length > 0) {
    const domains = listOf([...new Set(independent.map(({ domain }) => domain))].slice(0, NAMED_SOURCES));
    const guide = steps([
      `See whether these pages name you, and whether they are right: ${links(independent)}.`,
      'Offer each author something new: a product to test, your own data or a correction.',
      'In a forum, answer under your own name and say whom you work for.',
    ]);
    drafts.push({
      kind: 'outreach',
      title: `Get onto the sources cited for ${quoted}`,
      detail: `Assistants draw on ${domains} for this question.`,
      guide,
      effort: 'medium',
      ...rated(0.4 * gap),
      page: null,
    });
  }
  if (negativeMentions > 0) {
    const detail = `Rated as negative: ${negativeMentions} of ${plural(mentions, 'mention')}.`;
    const guide = steps([
      'Read the negative answers and list each claim with its source.',
      'Mend what is true, and say so on your site.',
      'Ask the source to correct what is false or out of date.',
    ]);
    drafts.push({
      kind: 'reputation',
      title: `Answer the criticism in replies to ${quoted}`,
      detail,
      guide,
      effort: 'medium',
      ...rated(0.15 + (0.7 * negativeMentions) / answers),
      page: null,
    });
  }
  if (drafts.length > 0) return drafts;
  const guide = steps([
    'Check that what the answers say of you is still true.',
    'Keep prices and dates current on the pages that they cite.',
  ]);
  return [
    {
      kind: 'maintain',
      title: `Keep your lead for ${quoted}`,
      detail: standing(evidence),
      guide,
      effort: 'low',
      ...rated(0.05),
      page,
    },
  ];
}
