import { isUnspaced } from './words';

const MIN_ROOT = 3;
const MAX_ENDING = 3;
/** A root with more forms than this is only a common beginning. */
const MAX_FORMS = 12;
const MIN_EVIDENCE = 3;
const SHARE_OF_COMMONEST = 0.04;

/**
 * Stands in for a stemmer. Two endings that alternate on many roots of this very list are taken for inflections, and
 * each word maps to its commonest form.
 */
export function learnEndings(wordCounts: Map<string, number>): (word: string) => string {
  const endingsByRoot = new Map<string, string[]>();
  for (const word of wordCounts.keys()) {
    if (/\P{L}/u.test(word.replace(/\p{M}/gu, '')) || isUnspaced(word)) continue;
    for (let cut = Math.max(MIN_ROOT, word.length - MAX_ENDING); cut <= word.length; cut++) {
      const root = word.slice(0, cut);
      const endings = endingsByRoot.get(root);
      if (endings) endings.push(word.slice(cut));
      else endingsByRoot.set(root, [word.slice(cut)]);
    }
  }

  const pairs: { change: string; forms: [string, string] }[] = [];
  const evidence = new Map<string, number>();
  let commonest = 0;
  for (const [root, endings] of endingsByRoot) {
    if (endings.length > MAX_FORMS) continue;
    for (const one of endings) {
      for (const other of endings) {
        // Short roots meet by chance, so they count only where one form is the root itself.
        if (one >= other || one[0] === other[0] || (root.length === MIN_ROOT && one !== '')) continue;
        const change = `${one} ${other}`;
        evidence.set(change, (evidence.get(change) ?? 0) + 1);
        commonest = Math.max(commonest, evidence.get(change)!);
        pairs.push({ change, forms: [root + one, root + other] });
      }
    }
  }

  const needed = Math.max(MIN_EVIDENCE, commonest * SHARE_OF_COMMONEST);
  const byUse = (a: string, b: string): number => wordCounts.get(b)! - wordCounts.get(a)! || (a < b ? -1 : 1);
  const commoner = new Map<string, string>();
  for (const { change, forms } of pairs) {
    if (evidence.get(change)! < needed) continue;
    const [common, rare] = forms.sort(byUse);
    if (byUse(common, commoner.get(rare) ?? rare) < 0) commoner.set(rare, common);
  }
  return (word) => {
    const form = commoner.get(word) ?? word;
    return commoner.get(form) ?? form;
  };
}
