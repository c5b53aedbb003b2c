import type { Site } from '@/db/schema/sites';
import { applyDraft, type PageMaterial } from '@/lib/advice/pure/briefing/apply-draft';
import type { BriefingContent } from '@/lib/advice/pure/briefing/briefing';
import type { LastBriefing } from '@/lib/advice/pure/briefing/since-last';
import { writeByRules } from '@/lib/advice/pure/briefing/write-by-rules';
import type { Finding } from '@/lib/advice/pure/findings/finding';
import type { Report } from '@/lib/analysis/report';
import { reasonToSaveCredit } from '@/lib/accounts/billing/automatic-briefings';
import type { Charge } from '@/lib/accounts/billing/credits';
import { withCredits } from '@/lib/accounts/billing/metered-claude';
import type { ClaudeAnswer } from '@/lib/services/claude';
import { askForDraft } from './ask-for-draft';

export interface WrittenBriefing {
  writer: 'claude' | 'rules';
  fallbackReason: string | null;
  content: BriefingContent;
}

export interface BriefingMaterial {
  site: Site;
  report: Report;
  findings: Finding[];
  last: LastBriefing | null;
  /** Called only if Claude is asked. */
  loadPages: () => Promise<PageMaterial[]>;
}

async function draftByClaude(material: BriefingMaterial): Promise<ClaudeAnswer<BriefingContent>> {
  const { site, report, findings, last } = material;
  const pages = await material.loadPages();
  const answer = await askForDraft(site, report, findings, pages);
  if (!answer.ok) return answer;
  const names = [site.name, site.host, ...report.clusters.map((cluster) => cluster.name)];
  const content = applyDraft(answer.value, findings, { siteHost: site.host, names, pages, last });
  return content
    ? { ok: true, value: content }
    : { ok: false, failure: 'malformed', reason: 'Claude added nothing but measurements of its own' };
}

/** Claude's briefing, which is charged only if it is used. Otherwise the rules' own, with the reason. */
export async function writeBriefing(
  material: BriefingMaterial,
  { jobId, part, afterSync }: Pick<Charge, 'jobId' | 'part'> & { afterSync?: boolean | 'midway' } = {},
): Promise<WrittenBriefing> {
  const { site, findings, last } = material;
  const byRules = (fallbackReason: string): WrittenBriefing => ({
    writer: 'rules',
    fallbackReason,
    content: writeByRules(findings, last),
  });
  if (findings.length === 0) return byRules('there were no findings to write up');
  const saving = afterSync && jobId && (await reasonToSaveCredit(site, jobId, afterSync === 'midway'));
  if (saving) return byRules(saving);

  const charge: Charge = { workspaceId: site.workspaceId, siteId: site.id, action: 'briefing', jobId, part };
  const answer = await withCredits(charge, () => draftByClaude(material));
  return answer.ok ? { writer: 'claude', fallbackReason: null, content: answer.value } : byRules(answer.reason);
}
