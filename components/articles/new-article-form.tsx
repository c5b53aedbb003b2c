'use client';

import { NotebookPen } from 'lucide-react';
import { useState, type ChangeEvent, type ReactNode, type SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { usePreview } from '@/components/client/use-preview';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { SelectField, TextField } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import type { Brief } from '@/lib/content/articles/brief/brief';
import type { ArticleTicket } from '@/lib/content/articles/generate-article';
import { BriefCard, BriefWarnings } from './brief-card';

const toneLabels: Record<Brief['tone'], string> = {
  professional: 'Professional',
  conversational: 'Conversational',
  technical: 'Technical',
  casual: 'Casual',
};

interface Props {
  siteId: string;
  clusters: string[];
  /** From the link that led here. */
  given: { keyword?: string; date?: string; action?: string };
  hasClaude: boolean;
  /** What it costs, or why there will be no draft. */
  terms: string;
}

export function NewArticleForm({
  siteId,
  clusters,
  given: { keyword = '', date = '', action },
  hasClaude,
  terms,
}: Props): ReactNode {
  const topic = keyword.replace(/^./u, (first) => first.toUpperCase());
  const [fields, setFields] = useState({
    topic,
    focusKeyword: keyword,
    cluster: '',
    tone: 'professional',
    words: '2000',
    date,
  });
  const { run, busy, error } = useAction();
  const bind = (name: keyof typeof fields) => ({
    value: fields[name],
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLSelectElement>) =>
      setFields({ ...fields, [name]: target.value }),
  });
  const { focusKeyword, cluster, tone } = fields;
  const subject = { topic: fields.topic.trim() || focusKeyword, focusKeyword, cluster };
  const manner = { tone: tone as Brief['tone'], wordCountTarget: Number(fields.words) };
  const path = `/sites/${siteId}/articles`;
  const brief = usePreview<Brief>(`${path}/preview`, focusKeyword.trim() ? subject : null, 700);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    run(async () => {
      const body = { ...subject, ...manner, scheduledDate: fields.date || null, actionId: action };
      return `/sites/${siteId}/content/articles/${(await callApi<ArticleTicket>('POST', path, body)).articleId}`;
    });
  }

  return (
    <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[3fr_2fr]">
      <Card>
        <form onSubmit={submit} className="grid gap-4">
          <TextField
            label="Topic"
            required
            maxLength={500}
            placeholder="How to choose a tent for winter"
            {...bind('topic')}
          />
          <TextField
            label="Focus keyword"
            required
            maxLength={200}
            hint="The search that it should rank for."
            {...bind('focusKeyword')}
          />
          <BriefWarnings warnings={brief.preview?.warnings ?? []} />
          <div className="grid gap-4 sm:grid-cols-2">
            <SelectField label="Tone" {...bind('tone')}>
              {Object.entries(toneLabels).map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </SelectField>
            <TextField label="Words" type="number" required min={300} max={6000} {...bind('words')} />
            <SelectField label="Cluster" hint="Its pages are suggested as links." {...bind('cluster')}>
              <option value="">None</option>
              {clusters.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </SelectField>
            <TextField label="Publish on" type="date" hint="You can decide later." {...bind('date')} />
          </div>
          <ErrorNotice message={error} />
          <div className="flex flex-wrap items-center gap-3">
            <Button type="submit" variant="primary" busy={busy}>
              {hasClaude ? 'Write the draft' : 'Make the brief'}
            </Button>
            <p className="flex-1 basis-56 text-[13px] text-muted">{terms}</p>
          </div>
        </form>
      </Card>
      <div aria-busy={brief.isStale} className="grid grid-cols-1 gap-3 transition aria-busy:opacity-60">
        <ErrorNotice message={brief.error} />
        {brief.preview ? (
          <BriefCard brief={{ ...brief.preview, ...manner }} />
        ) : (
          <Card>
            <EmptyState icon={<NotebookPen />} title={brief.isStale ? 'Building the brief' : 'The brief appears here'}>
              It holds the searches to answer and the pages to link to, from this site’s own data.
            </EmptyState>
          </Card>
        )}
      </div>
    </div>
  );
}
