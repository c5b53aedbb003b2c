'use client';

import { useState, type ReactNode, type SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SelectField, TextArea } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import type { BrandView } from '@/lib/traffic/diagnosis/get-brand';
import type { SiteView } from '@/lib/accounts/sites/get-site';
import { BrandTerms } from './brand-terms';
import { SiteBasics } from './site-basics';

interface Props {
  site: SiteView;
  brand: BrandView;
  /** Named on the server, since browsers name some countries differently. */
  countries: [code: string, name: string][];
}

export function SettingsForm({ site, brand, countries }: Props): ReactNode {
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
          <SelectField
            label="Country"
            name="country"
            defaultValue={site.isCountrySet ? site.country! : ''}
            hint={
              <>
                Its public holidays are allowed for before a dip is called a drop. They come from{' '}
                <a href="https://github.com/commenthol/date-holidays" className="link underline">
                  date-holidays
                </a>{' '}
                (CC BY-SA 4.0).
              </>
            }
          >
            <option value="">
              From the data
              {!site.isCountrySet && `: ${countries.find(([code]) => code === site.country)?.[1] ?? 'not known yet'}`}
            </option>
            {countries.map(([code, name]) => (
              <option key={code} value={code}>
                {name}
              </option>
            ))}
          </SelectField>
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
        description="Queries with your name in them are kept apart in diagnoses and estimates. The terms are found in your queries, and misspellings count too."
      >
        <BrandTerms siteId={site.id} brand={brand} />
        <div className="mt-4 grid gap-4 sm:grid-cols-2">
          <TextArea
            label="Also brand"
            {...lines('brandTerms')}
            hint="One term a line: product names or a former name. In [square brackets], only that very query counts."
          />
          <TextArea
            label="Never brand"
            {...lines('brandExclusions')}
            hint="One term a line. A query that holds one of these is not brand."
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
