'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useStartedJob } from '@/components/client/use-started-job';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice } from '@/components/ui/notice';
import type { BlogAnswer } from '@/lib/content/competitors/types';

interface Props {
  siteId: string;
  /** The latest analysis's job, if it is under way. */
  runningJobId: string | null;
  /** Whether Claude is set up, and what a search costs where credits are counted. */
  search: { isAvailable: boolean; credits: number | null };
}

export function BlogForm({ siteId, runningJobId, search }: Props): ReactNode {
  const [url, setUrl] = useState('');
  const [includeSerpAnalysis, setIncludeSerp] = useState(false);
  const [jobId, setJobId] = useState(runningJobId);
  const here = `/sites/${siteId}/content/competitors`;
  const request = useAction();
  const followed = useStartedJob(() => here, jobId);

  async function analyze(): Promise<string | void> {
    setJobId(null);
    const answer = await callApi<BlogAnswer>('POST', '/content/analyze-blog', { siteId, url, includeSerpAnalysis });
    return answer.status === 'done' ? here : setJobId(answer.jobId);
  }

  if (followed.busy) return <JobProgress job={followed.job} />;
  return (
    <form
      className="grid gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        request.run(analyze);
      }}
    >
      <div className="grid items-end gap-3 sm:grid-cols-[minmax(0,28rem)_auto] sm:justify-start">
        <TextField
          label="Blog address"
          required
          placeholder="competitor.com/blog"
          value={url}
          onChange={({ target }) => setUrl(target.value)}
        />
        <Button type="submit" variant="primary" className="mb-px" busy={request.busy}>
          {request.busy ? 'Reading the blog' : 'Analyze blog'}
        </Button>
      </div>
      <label className="flex items-start gap-2 text-[13px] text-muted">
        <input
          type="checkbox"
          className="mt-0.5 accent-accent"
          disabled={!search.isAvailable}
          checked={includeSerpAnalysis}
          onChange={({ target }) => setIncludeSerp(target.checked)}
        />
        Ask Claude’s web search who else shows for the largest gaps
        {!search.isAvailable ? ' (needs ANTHROPIC_API_KEY)' : search.credits !== null && ` (${search.credits} credits)`}
      </label>
      <ErrorNotice message={request.error ?? followed.error} />
    </form>
  );
}
