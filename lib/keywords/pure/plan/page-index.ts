import type { PhraseReading } from '@/lib/analysis/text/read-phrases';
import { pathOf, type KnownPage } from './types';

export interface TextMatch {
  url: string;
  /** How much of the keyword the page names, from 0 to 1. */
  coverage: number;
  /** How much of the page's tightest heading the keyword is, from 0 to 1. */
  focus: number;
  standing: number;
  /** False where nothing but the address is known. */
  isRead: boolean;
}

/** The pages whose text is most like a keyword, best first. */
export type PageSearch = (terms: number[]) => TextMatch[];

const trust = { title: 1, h1: 1, slug: 0.9, folders: 0.7, description: 0.6 };
const CANDIDATES = 60;
/** Of pages that match about as well, the one that searchers are shown more is likelier to be the one that ranks. */
const STANDING = 0.25;

function indexPage(
  { url, title, h1, description, impressions }: KnownPage,
  { read }: PhraseReading,
): { url: string; trustByTerm: Map<number, number>; headings: number[][]; standing: number; isRead: boolean } {
  const termsOf = (text?: string | null): number[] => (text ? read(text).terms : []);
  const folders = pathOf(url)
    .replace(/\.\w{2,5}$/, '')
    .split('/')
    .filter(Boolean);
  const slug = termsOf(folders.pop());
  const fields = {
    title: termsOf(title),
    h1: termsOf(h1),
    slug,
    folders: termsOf(folders.join(' ')),
    description: termsOf(description),
  };
  const trustByTerm = new Map<number, number>();
  for (const [field, terms] of Object.entries(fields)) {
    for (const term of terms)
      trustByTerm.set(term, Math.max(trustByTerm.get(term) ?? 0, trust[field as keyof typeof trust]));
  }
  // What follows a bar or a dash in a title is the site's name.
  const headings = [termsOf(title?.split(/ [|–—-] /)[0]), fields.h1, slug].filter((terms) => terms.length > 0);
  return {
    url,
    trustByTerm,
    headings,
    standing: STANDING * Math.log10(1 + (impressions ?? 0)),
    isRead: Boolean(title || h1 || description),
  };
}

/** Searches titles, H1s, descriptions and URLs. A word counts for more the fewer keywords have it. */
export function indexPages(known: KnownPage[], reading: PhraseReading): PageSearch {
  const pages = known.map((page) => indexPage(page, reading)).sort((a, b) => a.trustByTerm.size - b.trustByTerm.size);
  const holders = reading.terms.map((): typeof pages => []);
  for (const page of pages) {
    for (const term of page.trustByTerm.keys()) if (holders[term]!.length < CANDIDATES) holders[term]!.push(page);
  }
  const uses = new Int32Array(reading.terms.length);
  for (const { terms } of reading.phrases) for (const term of terms) uses[term]!++;
  const weights = Array.from(uses, (count) => Math.log(1 + (reading.phrases.length + 20) / (count + 5)));
  const weigh = (terms: number[], share: (term: number) => number): number =>
    terms.reduce((sum, term) => sum + weights[term]! * share(term), 0) /
    terms.reduce((sum, term) => sum + weights[term]!, 0);

  return (terms) => {
    const rarestFirst = terms
      .map((term) => holders[term]!)
      .filter(({ length }) => length > 0)
      .sort((a, b) => a.length - b.length);
    return [...new Set(rarestFirst.slice(0, 2).flat())]
      .map((page) => ({ page, coverage: weigh(terms, (term) => page.trustByTerm.get(term) ?? 0) }))
      .filter(({ coverage }) => coverage >= 0.5)
      .map(({ page: { url, headings, standing, isRead }, coverage }) => ({
        url,
        isRead,
        standing,
        coverage,
        focus: Math.max(0, ...headings.map((heading) => weigh(heading, (term) => Number(terms.includes(term))))),
      }))
      .sort((a, b) => 3 * (b.coverage - a.coverage) + b.focus - a.focus + b.standing - a.standing);
  };
}
