'use client';

import { Sparkles } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useStartedJob } from '@/components/client/use-started-job';
import type { ClusterDraft } from '@/components/clusters/cluster-fields';
import { SuggestionReview } from '@/components/clusters/suggestion-review';
import { Button } from '@/components/ui/button';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice } from '@/components/ui/notice';
import type { Suggestions } from '@/lib/traffic/clusters/suggest-clusters';

interface Props {
  siteId: string;
  hasClusters: boolean;
  hasPageData: boolean;
  runningJobId: string | null;
}

function pitch({ hasClusters, hasPageData }: Props): [title: string, text: string] {
  if (!hasPageData)
    return [
      'Analyze what is here',
      'This data has no pages, so it cannot be split into clusters yet. The briefing will cover the site as a whole.',
    ];
  if (hasClusters)
    return ['Analyze this site', 'Analyze with the clusters you have, or see whether there are more worth adding.'];
  return [
    'See how each part of your site is doing',
    'Pagetide suggests clusters from your pages. You review them, then get your dashboard and briefing.',
  ];
}

/** From data to dashboard: suggest clusters, let the user review them, save them and analyze. */
export function AutoConfigure(props: Props): ReactNode {
  const { siteId, hasClusters, hasPageData, runningJobId } = props;
  const [offer, setOffer] = useState<Suggestions | null>(null);
  const [asking, setAsking] = useState({ busy: false, error: null as string | null });
  const analysis = useStartedJob(() => `/sites/${siteId}`, runningJobId);

  function suggest(): void {
    setAsking({ busy: true, error: null });
    callApi<Suggestions>('POST', `/sites/${siteId}/clusters/suggest`).then(
      (suggestions) => {
        setOffer(suggestions);
        setAsking({ busy: false, error: null });
      },
      (error: Error) => setAsking({ busy: false, error: error.message }),
    );
  }

  function analyze(clusters: ClusterDraft[]): void {
    analysis.start(async () => {
      if (clusters.length > 0) await callApi('POST', `/sites/${siteId}/clusters/bulk`, { clusters });
      setOffer(null);
      return callApi('POST', `/sites/${siteId}/analyses`);
    });
  }

  const [title, text] = offer
    ? ['Review the suggested clusters', 'Untick or edit any of them. Nothing is saved until you accept.']
    : pitch(props);
  const mayAnalyzeAsIs = hasClusters || !hasPageData;
  return (
    <section aria-label="Analysis" className="grid grid-cols-1 gap-4 rounded-lg border border-accent/40 bg-surface p-4">
      <div className="flex flex-wrap items-center gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-64">
          <h2 className="font-semibold">{title}</h2>
          <p className="mt-0.5 text-[13px] text-muted">{text}</p>
        </div>
        {!offer && !analysis.busy && (
          <div className="flex flex-wrap gap-2">
            {hasPageData && (
              <Button
                variant={hasClusters ? 'secondary' : 'primary'}
                icon={<Sparkles aria-hidden />}
                busy={asking.busy}
                onClick={suggest}
              >
                Auto-configure &amp; analyze
              </Button>
            )}
            {mayAnalyzeAsIs && (
              <Button variant="primary" onClick={() => analyze([])}>
                Analyze
              </Button>
            )}
          </div>
        )}
      </div>
      {offer && (
        <SuggestionReview
          siteId={siteId}
          offer={offer}
          busy={analysis.busy}
          onAccept={analyze}
          onCancel={() => setOffer(null)}
        />
      )}
      {!offer && analysis.busy && <JobProgress job={analysis.job} />}
      <ErrorNotice message={asking.error ?? analysis.error} />
    </section>
  );
}
