'use client';

import { useState, type ReactNode, type SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { TextArea } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import type { SiteView } from '@/lib/sites/get-site';
import { SiteBasics } from './site-basics';

export function SettingsForm({ site }: { site: SiteView }): ReactNode {
  const { run, busy, error } = useAction();
  const [isSaved, setSaved] = useState(false);
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget));
    run(() => callApi('PUT', `/sites/${site.id}`, fields).then(() => setSaved(true)));
  }
  // Keyed by their saved text, so that a pasted address shows as the path that was stored.
  const lines = (name: 'conversionPages' | 'vanityFilters') => ({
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
            hint="Exact paths, one a line. Each is reported with its views, bounce rate and landings by source."
          />
          <TextArea
            label="Vanity filters"
            {...lines('vanityFilters')}
            placeholder="/careers/*"
            hint="Patterns, one a line. Their pages raise no red flags, yet stay in every total. A conversion page overrides them."
          />
        </div>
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
