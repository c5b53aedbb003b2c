'use client';

import { Play } from 'lucide-react';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useStartedJob } from '@/components/client/use-started-job';
import { Button } from '@/components/ui/button';
import { SelectField, TextArea, TextField } from '@/components/ui/field';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice } from '@/components/ui/notice';
import { plural } from '@/lib/analysis/format';
import { MAX_TOPICS, type Method } from '@/lib/keywords/pure/methods';
import type { RunOptions } from '@/lib/keywords/run-options';
import type { KeywordSources } from '@/lib/keywords/start-run';
import { linesOf } from './lines-of';

const methodLabels: Record<Method, string> = {
  auto: 'Automatic',
  graph: 'Graph communities',
  kmeans: 'K-means',
  agglomerative: 'Agglomerative',
  hdbscan: 'HDBSCAN',
};

interface Props {
  siteId: string;
  siteUrl: string;
  sources: KeywordSources;
  /** Those of the last run. */
  options?: RunOptions;
  runningJobId: string | null;
}

export function RunForm({ siteId, siteUrl, sources, options, runningJobId }: Props): ReactNode {
  const { start, job, busy, error } = useStartedJob(() => `/sites/${siteId}/keywords`, runningJobId);
  const [readsSitemap, setReadsSitemap] = useState(Boolean(options?.sitemapUrl));
  const list = `imported list (${plural(sources.listed, 'keyword')})`;

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const { topics, seeds, ...fields } = Object.fromEntries(new FormData(event.currentTarget));
    start(() =>
      callApi('POST', `/sites/${siteId}/keywords/runs`, {
        ...fields,
        topics: topics ? Number(topics) : null,
        seeds: linesOf(seeds),
      }),
    );
  }
  return (
    <form onSubmit={submit} className="grid gap-4">
      <fieldset disabled={busy} className="grid min-w-0 gap-4">
        <div className="grid gap-4 sm:grid-cols-[2fr_1fr_1fr]">
          <SelectField label="Keywords from" name="source" defaultValue={options?.source}>
            {sources.hasQueries && sources.listed > 0 && <option value="both">Your queries and {list}</option>}
            {sources.hasQueries && <option value={sources.listed > 0 ? 'queries' : 'both'}>Your queries</option>}
            {sources.listed > 0 && <option value={sources.hasQueries ? 'list' : 'both'}>Your {list}</option>}
          </SelectField>
          <SelectField label="Method" name="method" defaultValue={options?.method}>
            {Object.entries(methodLabels).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </SelectField>
          <TextField
            label="Number of topics"
            name="topics"
            type="number"
            min={1}
            max={MAX_TOPICS}
            placeholder="Automatic"
            defaultValue={options?.topics ?? ''}
          />
        </div>
        <TextArea
          label="Seed topics"
          name="seeds"
          rows={2}
          defaultValue={options?.seeds.join('\n')}
          hint="Optional, one a line. Keywords that are like a seed gather under its name."
        />
        <label className="flex items-center gap-2">
          <input
            type="checkbox"
            className="size-4 accent-accent"
            checked={readsSitemap}
            onChange={({ target }) => setReadsSitemap(target.checked)}
          />
          Read the sitemap, to find pages that do not rank yet
        </label>
        {readsSitemap && (
          <TextField
            label="Sitemap address"
            name="sitemapUrl"
            type="url"
            required
            defaultValue={options?.sitemapUrl ?? new URL('/sitemap.xml', siteUrl).href}
          />
        )}
      </fieldset>
      <ErrorNotice message={error} />
      {busy ? (
        <JobProgress job={job} />
      ) : (
        <Button type="submit" variant="primary" icon={<Play aria-hidden />} className="justify-self-start">
          Build keyword plan
        </Button>
      )}
    </form>
  );
}
