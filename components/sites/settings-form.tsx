'use client';

import { useState, type ReactNode, type SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { TextArea } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import { listOf } from '@/lib/analysis/format';
import type { BrandView } from '@/lib/traffic/diagnosis/get-brand';
import type { SiteView } from '@/lib/accounts/sites/get-site';
import { SiteBasics } from './site-basics';

export function SettingsForm({ site, brand }: { site: SiteView; brand: BrandView }): ReactNode {
  const { run, busy, error } = useAction();
  const [isSaved, setSaved] = useState(false);
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget));
    run(() => callApi('PUT', `/sites/${site.id}`, fields).then(() => setSaved(true)));
  }
  // Keyed by their saved text, so that a pasted address shows as the path that was stored.
  const lines = (name: 'conversionPages' | 'vanityFilters' | 'brandTerms' | 'brandExclusions') => ({
    name,
    defaultValue: site[name].join('\n'),
    spellCheck: false,
    rows: 4,
    className: 'font-mono text-[13px]',
  });
  return (
    <form onSubmit={submit} onChange={() => setSaved(false)} className="grid gap-5">
      <Card title="The site">
        <div className="grid gap-4">
          <SiteBasics site={site} />
        </div>
      </Card>
      <Card title="Pages that matter more, or less">
        <div
          key={[...site.conversionPages, '', ...site.vanityFilters].join('\n')}
          className="grid gap-4 sm:grid-cols-2"
        >
          <TextArea
            label="Conversion pages"
            {...lines('conversionPages')}
            placeholder={'/pricing\n/contact'}
            hint="Paths, one a line; * stands for anything. Each is reported with its views, bounce rate and landings by source."
          />
          <TextArea
            label="Vanity filters"
            {...lines('vanityFilters')}
            placeholder="/careers/*"
            hint="Patterns, one a line. Their pages raise no red flags, yet stay in every total. A conversion page overrides them."
          />
        </div>
      </Card>
      <Card
        id="brand"
        title="Brand queries"
        description={`Queries with your name in them are kept apart in diagnoses and estimates. Found by itself, typos included: ${listOf(brand.automaticTerms)}.`}
      >
        <div className="grid gap-4 sm:grid-cols-2">
          <TextArea
            label="Also brand"
            {...lines('brandTerms')}
            hint="One term a line: product names, a former name, or a name that is an ordinary word."
          />
          <TextArea
            label="Never brand"
            {...lines('brandExclusions')}
            hint="One term a line. A query that holds one of these is not brand."
          />
        </div>
        <p className="mt-3 text-[13px] text-muted wrap-anywhere">
          {brand.queries.length > 0
            ? `Counted as brand now: ${brand.queries.map(({ query }) => query).join(' · ')}`
            : 'None of your top queries counts as brand now.'}
        </p>
      </Card>
      <Card title="For the writer" description="Claude reads these when it writes the briefing.">
        <div className="grid gap-4 sm:grid-cols-2">
          <TextArea
            label="Goals"
            name="goals"
            maxLength={4000}
            defaultValue={site.goals}
            placeholder="More demo requests from search."
          />
          <TextArea
            label="Notes"
            name="writerNotes"
            maxLength={4000}
            defaultValue={site.writerNotes}
            placeholder="We redesigned the blog in spring. Keep it brief."
          />
        </div>
      </Card>
      <ErrorNotice message={error} />
      <div className="flex items-center gap-3">
        <Button type="submit" variant="primary" busy={busy}>
          Save settings
        </Button>
        <span role="status" className="text-good">
          {isSaved && !busy && 'Saved'}
        </span>
      </div>
    </form>
  );
}
