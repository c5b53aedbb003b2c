import { database } from '@/db/connection';
import { fallAction } from '@/lib/advice/pure/falls/fall-action';
import { fallDetails } from '@/lib/advice/pure/falls/fall-details';
import { headline } from '@/lib/advice/pure/falls/headline';
import { inWordsOfPhrase, textOf, type Phrase } from '@/lib/advice/pure/findings/phrase';
import type { OutsideLink } from '@/lib/analysis/search-console-link';
import { siteVerb } from '@/lib/platform/verb';
import { diagnosisInput, getDiagnosis, type DiagnosisView } from '@/lib/traffic/diagnosis/get-diagnosis';
import { loadFallEvidence } from './load-fall-evidence';

export interface DiagnosisAdvice {
  headline: string;
  /** For a fall: who lost, what changed on those pages, and what Google says of them. */
  details: string[];
  /** Null where nothing needs doing. */
  action: string | null;
  link: OutsideLink | null;
}

/** The diagnosis, with the verdict and the action that a briefing would give. `advice` is null like `previous`. */
export const getAdvisedDiagnosis = siteVerb({
  access: 'read',
  input: diagnosisInput,
  async run(input, { site, actor }): Promise<DiagnosisView & { advice: DiagnosisAdvice | null }> {
    const diagnosis = await getDiagnosis(actor, { ...input, siteId: site.id });
    if (!diagnosis.previous) return { ...diagnosis, advice: null };
    const evidence = await loadFallEvidence(database(), site, diagnosis);
    const step = fallAction(evidence);
    const worded = (parts: Phrase): string => textOf(inWordsOfPhrase(diagnosis.surfaces, parts));
    const isFall = diagnosis.verdict === 'real' && diagnosis.change! < 0;
    const advice = {
      headline: headline(diagnosis),
      details: isFall
        ? fallDetails(evidence, { page: Boolean(input.page), query: Boolean(input.query) }).map(worded)
        : [],
      action: step && worded(step.action),
      link: step?.link ?? null,
    };
    return { ...diagnosis, advice };
  },
});
