import { resolveAddress } from '../crawl/addresses';
import type { Alternate } from '../crawl/types';
import { isHreflang } from '../pure/language-tags';
import { findingsOfUses, redirectCause, type FaultyUse } from './causes';
import type { Finding } from './checks';
import { shortAddress, type SiteGraph } from './site-graph';

function faultOf({ language, url }: Alternate, graph: SiteGraph): Pick<FaultyUse, 'fault' | 'cause'> | null {
  if (!isHreflang(language)) {
    const fault = `“${language}” is no language or region code`;
    return { fault, cause: { key: language, summary: `${fault}.` } };
  }
  const [visit, failure] = [graph.visitOf(url), graph.failureOf(url)];
  if (failure) return { fault: failure };
  // The default is often an address that sends each visitor on to their language.
  if (language.toLowerCase() === 'x-default') return null;
  if (visit?.outcome === 'redirect')
    return {
      fault: `redirects to ${shortAddress(visit.to, url)}`,
      cause: redirectCause('The hreflang addresses', url, visit.to),
    };
  if (visit?.outcome !== 'page') return null;
  if (visit.facts.noindex) return { fault: 'set to noindex' };
  const canonical = visit.facts.canonicals[0] && resolveAddress(visit.facts.canonicals[0], url);
  const isCopy = canonical && graph.identityOf(canonical) !== graph.identityOf(url);
  return isCopy ? { fault: `its canonical is ${shortAddress(canonical, url)}` } : null;
}

export function checkHreflang(graph: SiteGraph): Finding[] {
  const [broken, unanswered]: [FaultyUse[], FaultyUse[]] = [[], []];
  for (const page of [...graph.distinct, ...graph.shells].filter((each) => graph.isIndexable(each))) {
    const { url, facts } = page;
    const isThisPage = (other: Alternate): boolean =>
      graph.keyOf(other.url) === graph.keyOf(url) || graph.endOf(other.url).url === url;
    for (const alternate of facts.alternates ?? []) {
      const { language, url: target } = alternate;
      const [fault, visit] = [faultOf(alternate, graph), graph.visitOf(target)];
      const theirs = visit?.outcome === 'page' ? visit.facts.alternates : undefined;
      if (fault) broken.push({ url, target, ...fault });
      else if (theirs && language.toLowerCase() !== 'x-default' && ![alternate, ...theirs].some(isThisPage))
        unanswered.push({ url, target, fault: language });
    }
  }
  const lead = 'Scripts were not run, and sitemaps’ hreflang is not read. No hreflang leads back to it from';
  return [
    ...findingsOfUses('hreflang_broken', broken, 'Its hreflang names'),
    ...findingsOfUses('hreflang_no_return', unanswered, lead),
  ];
}
